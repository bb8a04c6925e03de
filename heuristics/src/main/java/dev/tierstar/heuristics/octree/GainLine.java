package dev.tierstar.heuristics.octree;

import dev.tierstar.heuristics.fill.Row;
import dev.tierstar.heuristics.triple.Triple;

/** The gains of the cells along one line, for each incoming move. Beyond its ends they are zero. */
final class GainLine {
  static final GainLine EMPTY = new GainLine(0, 0);

  final int from;
  final int length;

  /** By {@link #slot}, then along the line. */
  final int[] values;

  GainLine(int from, int length) {
    this.from = from;
    this.length = length;
    this.values = new int[Triple.ALL * length];
  }

  /** As {@link Row#slot}, with the move along z after the others. */
  static int slot(int move) {
    return move == 4 ? Row.STATES : Row.slot(move);
  }

  int get(int position, int move) {
    return position >= from && position < from + length
        ? values[slot(move) * length + position - from]
        : 0;
  }

  void set(int position, int move, int gain) {
    values[slot(move) * length + position - from] = gain;
  }

  /** Copies one move's gains at some positions into an array that holds zeros. */
  void copy(int move, int first, int count, int[] target, int at) {
    int low = Math.max(first, from);
    int high = Math.min(first + count, from + length);
    if (low < high) {
      System.arraycopy(
          values, slot(move) * length + low - from, target, at + low - first, high - low);
    }
  }

  long bytes() {
    return length == 0 ? Integer.BYTES : 48 + (long) Integer.BYTES * values.length;
  }
}
