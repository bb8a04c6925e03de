package dev.tierstar.heuristics.triple;

import dev.tierstar.model.lattice.Band;
import java.io.Serializable;
import java.util.stream.IntStream;

/** Some cells of a three-way table: one interval of z for each (x, y) of a band. */
public final class TripleBand implements Serializable {
  private static final long serialVersionUID = 1;
  public static final int ROW_BYTES = 3 * Integer.BYTES;

  public final Band rows;

  /** For each row: its first z, its length, and the number of its first cell in its tile. */
  private final int[] spans;

  private final long cells;

  /** Takes the rows' first z and length in {@code spans}. */
  TripleBand(Band rows, int[] spans) {
    this.rows = rows;
    this.spans = spans;
    this.cells = IntStream.range(0, rows.cells()).mapToLong(row -> spans[3 * row + 1]).sum();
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

  void place(int row, int firstCell) {
    spans[3 * row + 2] = firstCell;
  }

  /** Returns the row that holds a cell, or {@link Band#OUTSIDE}. */
  public int rowOf(int x, int y, int z) {
    int row = rows.cell(x, y);
    if (row == Band.OUTSIDE) {
      return Band.OUTSIDE;
    }
    int along = z - spans[3 * row];
    return along >= 0 && along < spans[3 * row + 1] ? row : Band.OUTSIDE;
  }

  public long cells() {
    return cells;
  }

  long indexBytes() {
    return (long) ROW_BYTES * rows.cells();
  }
}
