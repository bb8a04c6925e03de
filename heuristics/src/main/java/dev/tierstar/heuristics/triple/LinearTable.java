package dev.tierstar.heuristics.triple;

import static java.lang.Math.min;

import dev.tierstar.heuristics.pair.Corridor;
import dev.tierstar.heuristics.pair.PairTable;
import dev.tierstar.model.lattice.Workers;
import java.util.Arrays;
import java.util.List;

/**
 * A triple's table where gaps cost nothing to open. The way into a cell then makes no difference,
 * so a cell is one int: its gain over the three pairs. That is a fifth of the memory, and of the
 * work.
 */
public final class LinearTable extends TripleTable {
  private static final long serialVersionUID = 1;
  private final PairTable a;
  private final PairTable b;
  private final PairTable c;

  /** Fills the table into an array of at least {@link #ints}. */
  public LinearTable(
      Triple triple, List<Face> faces, TripleBand band, int[] cells, Workers workers) {
    super(triple, faces, band, cells);
    this.a = faces.get(0).table();
    this.b = faces.get(1).table();
    this.c = faces.get(2).table();
    int[][] neighbours = new int[3][0];
    for (int x = band.rows.rows() - 1; x >= 0; x--) {
      workers.poll();
      for (int y = band.rows.to(x) - 1; y >= band.rows.from(x); y--) {
        int row = band.rows.origin(x) + y;
        if (band.length(row) > 0) {
          for (int move = 1; move <= 3; move++) {
            neighbours[move - 1] = copy(x + (move & 1), y + (move >> 1), row, neighbours[move - 1]);
          }
          fillRow(x, y, row, neighbours[0], neighbours[1], neighbours[2]);
        }
      }
    }
  }

  @Override
  public int lookup(int x, int y, int z, int[] extra) {
    int base = pairs.lookup(x, y, z, extra);
    if (base == EXCLUDED || band.cell(x, y, z) == Corridor.OUTSIDE) {
      return base;
    }
    int least = Integer.MAX_VALUE;
    for (int move = 0; move < 4; move++) {
      int row = rowOf(x + (move & 1), y + (move >> 1));
      extra[move] += gain(row, z);
      extra[move + 4] += gain(row, z + 1);
      least = min(least, min(extra[move], extra[move + 4]));
    }
    for (int move = 0; move <= Triple.ALL; move++) {
      extra[move] = min(FAR, extra[move] - least);
    }
    return base + least;
  }

  @Override
  public int optimum() {
    return pairs.optimum() + gain(rowOf(0, 0), 0);
  }

  private int rowOf(int x, int y) {
    return x < band.rows.rows() ? band.rows.cell(x, y) : Corridor.OUTSIDE;
  }

  private int gain(int row, int z) {
    int along = row == Corridor.OUTSIDE ? -1 : z - band.from(row);
    return along >= 0 && along < band.length(row) ? cells[band.firstCell(row) + along] : 0;
  }

  /** Returns the gains at (x, y) beside another row and one place beyond it, with zeros outside. */
  private int[] copy(int x, int y, int beside, int[] spare) {
    int first = band.from(beside);
    int count = band.length(beside) + 1;
    int[] gains = spare.length < count ? new int[2 * count] : spare;
    Arrays.fill(gains, 0, count, 0);
    int row = rowOf(x, y);
    if (row != Corridor.OUTSIDE) {
      int from = Math.max(first, band.from(row));
      int to = min(first + count, band.from(row) + band.length(row));
      if (from < to) {
        System.arraycopy(
            cells, band.firstCell(row) + from - band.from(row), gains, from - first, to - from);
      }
    }
    return gains;
  }

  /** The names are those of {@link ScalarKernel}. */
  private void fillRow(int x, int y, int row, int[] after1, int[] after2, int[] after3) {
    int xy = a.corridor.origin(x) + y;
    int aRest = min(a.both[xy], min(a.first[xy], a.second[xy]));
    int a0 = a.neither[xy] - aRest;
    int a1 = a.first[xy] - aRest;
    int a2 = a.second[xy] - aRest;
    int a3 = a.both[xy] - aRest;
    int xz = b.corridor.origin(x) + band.from(row);
    int yz = c.corridor.origin(y) + band.from(row);
    int cell = band.firstCell(row);
    int gain = 0;
    for (int i = band.length(row) - 1; i >= 0; i--) {
      int b1 = b.first[xz + i];
      int b2 = b.second[xz + i];
      int b3 = b.both[xz + i];
      int c1 = c.first[yz + i];
      int c2 = c.second[yz + i];
      int c3 = c.both[yz + i];
      int rest = min(b3, min(b1, b2)) + min(c3, min(c1, c2));
      int by1 = a1 + min(b1 + c.neither[yz + i] + after1[i], b3 + c2 + after1[i + 1]);
      int by2 = a2 + min(b.neither[xz + i] + c1 + after2[i], b2 + c3 + after2[i + 1]);
      int by3 = a3 + min(b1 + c1 + after3[i], b3 + c3 + after3[i + 1]);
      gain = min(min(by1, min(by2, by3)) - rest, a0 + b2 + c2 - rest + gain);
      cells[cell + i] = gain;
    }
  }
}
