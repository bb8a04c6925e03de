package dev.tierstar.heuristics.fill;

import java.util.Arrays;

/**
 * The states of the rows with one x, while the rows beside them are being filled. Each row is
 * padded with the value of all that lies outside, so a kernel needs no edge cases.
 */
public final class Plane {
  private static final int PAD = Row.PAD;

  int[] values = new int[0];

  /** The least and the greatest y of a row that has live cells. */
  public int lowest;

  public int highest;

  // By y: the live cells' first z and the z after their last; the first z that is stored, the
  // number stored, and where they start.
  private int[] liveFrom = new int[0];
  private int[] liveTo = new int[0];
  private int[] from = new int[0];
  private int[] length = new int[0];
  private int[] start = new int[0];
  private int states;
  private int outside;
  private int blank;
  private int size;

  /** Makes room for a triple with so many values of y and z, and states to a cell. */
  void prepare(int ys, int zs, int statesOfCell, int valueOutside) {
    outside = valueOutside;
    states = statesOfCell;
    blank = zs + 2 * PAD;
    if (from.length <= ys) {
      liveFrom = new int[ys + 1];
      liveTo = new int[ys + 1];
      from = new int[ys + 1];
      length = new int[ys + 1];
      start = new int[ys + 1];
    }
    size = 0;
    grow(blank);
    Arrays.fill(values, 0, blank, outside);
    Arrays.fill(liveFrom, Integer.MAX_VALUE);
    Arrays.fill(liveTo, 0);
    highest = -1;
    clear();
  }

  void clear() {
    for (int y = Math.max(0, lowest); y <= highest; y++) {
      liveFrom[y] = Integer.MAX_VALUE;
      liveTo[y] = 0;
    }
    lowest = Integer.MAX_VALUE;
    highest = -1;
    size = blank;
  }

  public int liveFrom(int y) {
    return liveFrom[y];
  }

  public int liveTo(int y) {
    return liveTo[y];
  }

  /** Returns where the states of a new row go. Only {@link #keep} takes up that room. */
  int reserve(int cells) {
    grow(states * (cells + PAD));
    return size;
  }

  /** Takes the row last reserved, of some cells from z, of which an interval is live. */
  public void keep(int y, int z, int cells, int firstLive, int endOfLive) {
    from[y] = z;
    length[y] = cells;
    start[y] = size;
    liveFrom[y] = firstLive;
    liveTo[y] = endOfLive;
    lowest = y;
    highest = Math.max(highest, y);
    size += states * (cells + PAD);
  }

  /** Makes this the plane of one row with one cell, which costs this much to finish from. */
  public void seed(int y, int z, int cost) {
    int at = reserve(1);
    Arrays.fill(values, at, at + states * (1 + PAD), outside);
    values[at + (states - 1) * (1 + PAD)] = cost;
    keep(y, z, 1, z, z + 1);
  }

  /** Returns the state of the start, with no gap open, once this is the first plane. */
  public int atStart() {
    int at = locate(0, 7, 0, 1);
    return values[at];
  }

  /** Returns where a row's state after a move can be read, for some cells from z. */
  int locate(int y, int move, int z, int cells) {
    if (liveTo[y] == 0) {
      return 0;
    }
    int first = start[y] + (states == 1 ? 0 : Row.slot(move) * (length[y] + PAD));
    int along = z - from[y];
    return along >= -PAD && along + cells <= length[y] + PAD
        ? first + along
        : copy(first, along, length[y], cells);
  }

  /** Lays a row out again with longer pads. */
  private int copy(int first, int along, int stored, int cells) {
    grow(cells + PAD);
    int at = size;
    size += cells + PAD;
    Arrays.fill(values, at, size, outside);
    int skipped = Math.max(0, along);
    int shared = Math.min(stored, along + cells) - skipped;
    if (shared > 0) {
      System.arraycopy(values, first + skipped, values, at + skipped - along, shared);
    }
    return at;
  }

  private void grow(int more) {
    if (values.length < size + more + PAD) {
      values = Arrays.copyOf(values, (size + more + PAD) * 3 / 2);
    }
  }
}
