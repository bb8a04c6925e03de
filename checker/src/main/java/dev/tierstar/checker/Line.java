package dev.tierstar.checker;

import java.util.Arrays;

/** A few numbers for each cell from one position up to another. Other cells have {@link #NONE}. */
@SuppressWarnings("ArrayRecordComponent")
record Line(int from, int to, int width, long[] values) {
  /** The cost of what cannot be done; no path comes near half of it. As a set, it is empty. */
  static final long NONE = 1L << 60;

  static final Line EMPTY = of(0, 0, 1, NONE);

  static Line of(int from, int to, int width, long initial) {
    long[] values = new long[Math.max(0, to - from) * width];
    Arrays.fill(values, initial);
    return new Line(from, Math.max(from, to), width, values);
  }

  long get(int cell, int index) {
    return cell >= from && cell < to ? values[(cell - from) * width + index] : NONE;
  }

  /** Copies out a cell's numbers, and says whether it has any. */
  boolean read(int cell, long[] target) {
    if (cell >= from && cell < to) {
      System.arraycopy(values, (cell - from) * width, target, 0, width);
    }
    return cell >= from && cell < to;
  }

  void set(int cell, int index, long value) {
    if (cell >= from && cell < to) {
      values[(cell - from) * width + index] = value;
    }
  }

  void add(int cell, int index, long value) {
    set(cell, index, get(cell, index) + value);
  }

  /** Whether a cell's number, as a set of moves, has one. Move 0 stands for the cell itself. */
  boolean allows(int cell, int move) {
    return (get(cell, 0) >> move & 1) == 1;
  }

  Line copy(int start, int end) {
    long[] part = Arrays.copyOfRange(values, (start - from) * width, (end - from) * width);
    return new Line(start, end, width, part);
  }

  /** Leaves out the cells at either end that it does not allow. */
  Line trimmed() {
    int start = from;
    int end = to;
    while (start < end && !(allows(start, 0) && allows(end - 1, 0))) {
      end -= allows(start, 0) ? 1 : 0;
      start += allows(start, 0) ? 0 : 1;
    }
    return copy(start, end);
  }
}
