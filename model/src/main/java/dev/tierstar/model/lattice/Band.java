package dev.tierstar.model.lattice;

import java.io.Serializable;
import java.util.Arrays;

/** Some cells of a two-way table: one interval of y for each x, numbered row by row. */
public final class Band implements Serializable {
  private static final long serialVersionUID = 1;
  public static final int OUTSIDE = -1;

  /** For each row: its first y, its length, and the number that its cell y = 0 would have. */
  private final int[] rows;

  private final long cells;

  /** Takes each row's first y, and the y after its last. */
  public Band(int[] from, int[] to) {
    rows = new int[3 * from.length];
    long count = 0;
    for (int x = 0; x < from.length; x++) {
      rows[3 * x] = from[x];
      rows[3 * x + 1] = Math.max(0, to[x] - from[x]);
      rows[3 * x + 2] = (int) count - from[x];
      count += rows[3 * x + 1];
    }
    cells = count;
  }

  public static Band whole(int rows, int columns) {
    int[] ends = new int[rows];
    Arrays.fill(ends, columns);
    return new Band(new int[rows], ends);
  }

  /** Widens rows, in place, until both edges are monotone. Every cell is then on a whole path. */
  public static Band monotone(int[] from, int[] to) {
    for (int x = from.length - 2; x >= 0; x--) {
      from[x] = Math.min(from[x], from[x + 1]);
    }
    for (int x = 1; x < to.length; x++) {
      to[x] = Math.max(to[x], to[x - 1]);
    }
    return new Band(from, to);
  }

  public int rows() {
    return rows.length / 3;
  }

  public int from(int x) {
    return rows[3 * x];
  }

  public int to(int x) {
    return rows[3 * x] + rows[3 * x + 1];
  }

  /** Returns what to add to y to get the number of cell (x, y). */
  public int origin(int x) {
    return rows[3 * x + 2];
  }

  /** Returns a cell's number, or {@link #OUTSIDE}. */
  public int cell(int x, int y) {
    int along = y - rows[3 * x];
    return along >= 0 && along < rows[3 * x + 1] ? rows[3 * x + 2] + y : OUTSIDE;
  }

  public int cells() {
    return Math.toIntExact(cells);
  }

  /** Returns the number of cells, also where they are too many to be numbered. */
  public long area() {
    return cells;
  }
}
