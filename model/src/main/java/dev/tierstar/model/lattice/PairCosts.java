package dev.tierstar.model.lattice;

import dev.tierstar.model.Alignment;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * What it costs to put two residues in one column. This is all that bounds and searches know of the
 * residues, so a cost may depend on their letters, their positions, or both.
 *
 * <p>Sequences and positions count from 0. Costs are symmetric, and never change. Any number of
 * threads may ask at once.
 */
public interface PairCosts {
  /** No cost is further from zero, so that the 2,016 pairings of one column fit an int. */
  int LIMIT = 1_010_000;

  /** The same for two columns of blocks, whose sums are kept in longs. */
  int BLOCK_LIMIT = 1 << 30;

  /** The positions from {@code from} up to, but without, {@code to}. */
  record Range(int from, int to) {
    static final Range ALL = new Range(0, Integer.MAX_VALUE);
  }

  /** Returns the cost of residue x of one sequence against residue y of another. */
  int cost(int first, int x, int second, int y);

  /** Returns a range of another sequence outside which residue x pairs at no cost. */
  default Range priced(int first, int x, int second) {
    return Range.ALL;
  }

  /** Returns a cost that no pairing is below. */
  int least();

  /** Returns a cost that no pairing is above. */
  int largest();

  /**
   * Returns about what a small detour loses beside its gap, if gap costs are not to scale with
   * these.
   */
  default int reducedCost() {
    return 0;
  }

  /**
   * Writes the costs of residue x against the residues from {@code from} up to, but without, {@code
   * to}.
   */
  default void row(int first, int x, int second, int from, int to, int[] costs, int at) {
    for (int y = from; y < to; y++) {
      costs[at + y - from] = cost(first, x, second, y);
    }
  }

  /** Returns what the residues of a column, of which there may be any number, cost each other. */
  default long column(BitSet rows, IntUnaryOperator position) {
    int[] own = rows.stream().toArray();
    int[] at = Arrays.stream(own).map(position).toArray();
    long total = 0;
    for (int i = 0; i < own.length; i++) {
      for (int j = i + 1; j < own.length; j++) {
        total += cost(own[i], at[i], own[j], at[j]);
      }
    }
    return total;
  }

  /** Returns the same for each column of an alignment from the start. */
  default long[] byColumn(Profile alignment) {
    long[] costs = new long[alignment.columns()];
    int[] point = new int[alignment.sequences()];
    for (int column = 0; column < costs.length; column++) {
      costs[column] = column(alignment.column(column), row -> point[row]);
      alignment.visit(column, point, (row, position) -> {});
    }
    return costs;
  }

  /** Returns their sum from the text of all rows, by code that no search uses. */
  default long of(Alignment alignment) {
    long total = 0;
    for (int j = 1; j < alignment.rows().size(); j++) {
      for (int i = 0; i < j; i++) {
        int first = i;
        int second = j;
        total += Pairings.sum(alignment, first, second, (x, y) -> cost(first, x, second, y));
      }
    }
    return total;
  }

  /**
   * Returns what the residues of one clade's columns cost against those of another's. It is
   * quickest if the first is the smaller.
   *
   * @param origin by sequence, the position of its first residue in the clades
   */
  default ColumnCosts between(Clade first, Clade second, int[] origin) {
    return (column, from, to, costs) -> {
      Arrays.fill(costs, from, to, 0);
      first.visit(
          column,
          (own, x) ->
              IntStream.range(from, to)
                  .forEach(
                      at ->
                          second.visit(
                              at,
                              (other, y) ->
                                  costs[at] +=
                                      cost(own, origin[own] + x, other, origin[other] + y))));
    };
  }

  /** The costs of pairing the columns of two clades. One thread asks for each column in turn. */
  interface ColumnCosts {
    /** Writes a column's cost against each of a range of the second clade's, at that index. */
    void row(int column, int from, int to, long[] costs);
  }
}
