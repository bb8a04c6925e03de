package dev.tierstar.model.library;

import dev.tierstar.model.lattice.PairCosts;
import dev.tierstar.model.lattice.Profile;
import java.util.BitSet;

/** Takes a library's weights off the costs of pairing the columns of two profiles. */
final class ColumnWeights implements PairCosts.ColumnCosts {
  private final PairMatrices weights;
  private final Profile first;
  private final PairCosts.ColumnCosts letters;
  private final int[] point;

  /** Where each run of the second profile's sequences starts and ends. */
  private final int[] runs;

  /** By number, counted from {@link #least}: one more than its column in the second, or 0. */
  private final int[] columns;

  private final int least;

  ColumnWeights(
      PairMatrices weights,
      Profile first,
      Profile second,
      int[] origin,
      PairCosts.ColumnCosts letters) {
    BitSet rows = second.rows();
    this.weights = weights;
    this.first = first;
    this.letters = letters;
    this.point = origin.clone();
    int[] edges = Links.runs(rows);
    // Past so many runs, it is quicker to read a residue's entries through than to skip any.
    boolean scattered = edges.length > 2 && edges.length > weights.links().count() / origin.length;
    this.runs = scattered ? new int[] {edges[0], edges[edges.length - 1]} : edges;
    this.least = weights.offset(Math.max(0, rows.nextSetBit(0)));
    this.columns = new int[weights.offset(rows.length()) - least];
    int[] passed = origin.clone();
    for (int column = 0; column < second.columns(); column++) {
      int counted = column + 1;
      second.visit(column, passed, (row, y) -> columns[weights.offset(row) + y - least] = counted);
    }
  }

  @Override
  public void row(int column, int from, int to, long[] costs) {
    letters.row(column, from, to, costs);
    first.visit(column, point, (sequence, x) -> subtract(sequence, x, from, to, costs));
  }

  private void subtract(int sequence, int x, int from, int to, long[] costs) {
    int[] block = weights.block(sequence, x);
    for (int run = 0; run < runs.length; run += 2) {
      int end = weights.start(block, sequence, x, runs[run + 1]);
      for (int at = weights.start(block, sequence, x, runs[run]);
          at < end;
          at += PairMatrices.ENTRY) {
        int column = columns[block[at] - least] - 1;
        if (column >= from && column < to) {
          costs[column] -= block[at + 1];
        }
      }
    }
  }
}
