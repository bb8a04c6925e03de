package dev.tierstar.heuristics.triple;

import dev.tierstar.heuristics.pair.Corridor;
import dev.tierstar.model.Sequence;
import java.io.Serializable;

/** Some cells of a three-way table: one interval of z for each (x, y) of a corridor. */
public final class TripleBand implements Serializable {
  private static final long serialVersionUID = 1;
  public static final int ROW_BYTES = 3 * Integer.BYTES;

  public final Corridor rows;

  /** For each row: its first z, its length, and the number of its first cell. */
  private final int[] spans;

  private final long cells;

  /**
   * Takes the rows' first z and length in {@code spans}, and numbers the cells in filling order.
   */
  TripleBand(Corridor rows, int[] spans) {
    this.rows = rows;
    this.spans = spans;
    long count = 0;
    for (int row = rows.cells() - 1; row >= 0; row--) {
      // Past the size of any table, numbers only have to stay clear of OUTSIDE.
      spans[3 * row + 2] = (int) Math.min(count, Integer.MAX_VALUE - Sequence.MAX_LENGTH - 1);
      count += spans[3 * row + 1];
    }
    this.cells = count;
  }

  public int from(int row) {
    return spans[3 * row];
  }

  public int length(int row) {
    return spans[3 * row + 1];
  }

  int firstCell(int row) {
    return spans[3 * row + 2];
  }

  /** Returns a cell's number, or {@link Corridor#OUTSIDE}. */
  public int cell(int x, int y, int z) {
    int row = rows.cell(x, y);
    if (row == Corridor.OUTSIDE) {
      return Corridor.OUTSIDE;
    }
    int along = z - spans[3 * row];
    return along >= 0 && along < spans[3 * row + 1] ? spans[3 * row + 2] + along : Corridor.OUTSIDE;
  }

  public long cells() {
    return cells;
  }

  long indexBytes() {
    return (long) ROW_BYTES * rows.cells();
  }
}
