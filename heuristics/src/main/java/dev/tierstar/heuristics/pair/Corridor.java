package dev.tierstar.heuristics.pair;

import java.io.Serializable;

/** Some cells of a two-way table: one interval of y for each x, numbered row by row. */
public final class Corridor implements Serializable {
  private static final long serialVersionUID = 1;
  public static final int OUTSIDE = -1;

  /** For each row: its first y, its length, and the number that its cell y = 0 would have. */
  private final int[] rows;

  private final int cells;

  /** Takes each row's first y, and the y after its last. */
  public Corridor(int[] from, int[] to) {
    rows = new int[3 * from.length];
    int count = 0;
    for (int x = 0; x < from.length; x++) {
      rows[3 * x] = from[x];
      rows[3 * x + 1] = Math.max(0, to[x] - from[x]);
      rows[3 * x + 2] = count - from[x];
      count += rows[3 * x + 1];
    }
    cells = count;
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
    return cells;
  }
}
