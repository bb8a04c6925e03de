package dev.tierstar.heuristics.pair;

import dev.tierstar.model.lattice.Workers;
import java.nio.IntBuffer;
import java.util.Arrays;

/**
 * Gotoh's recurrence over a diagonal band of one pair, a row at a time and in linear memory. It
 * runs from either corner: reversed, x and y count from the ends of the sequences.
 */
final class DiagonalScan {
  /** Above any true cost, and still so after one column: it is never carried further. */
  private static final int UNREACHED = Integer.MAX_VALUE / 2;

  /** A row that the scan can return to. */
  record Mark(int row, IntBuffer best, IntBuffer down) {}

  private final EventCosts costs;
  private final boolean reversed;
  private final int lastRow;
  private final int lastColumn;
  private final int lowest;
  private final int highest;

  /**
   * The current row's pairings: the one into cell y is at y, or if reversed at the last y less y.
   */
  private final int[] pairings;

  /** By y: the least cost of reaching the current row, and of reaching the next in a gap. */
  private final int[] best;

  private final int[] down;
  private int row = -1;

  /** The band holds the diagonals between the two corners, and {@code margin} more each side. */
  DiagonalScan(EventCosts costs, int margin, boolean reversed) {
    this.costs = costs;
    this.reversed = reversed;
    this.lastRow = costs.rows() - 1;
    this.lastColumn = costs.columns() - 1;
    this.lowest = Math.min(0, lastColumn - lastRow) - margin;
    this.highest = Math.max(0, lastColumn - lastRow) + margin;
    this.best = new int[lastColumn + 1];
    this.down = new int[lastColumn + 1];
    this.pairings = new int[lastColumn + 1];
    Arrays.fill(best, UNREACHED);
    Arrays.fill(down, UNREACHED);
  }

  /** Returns the least cost of the whole pair within the band. */
  int optimum(Workers workers) {
    while (row < lastRow) {
      workers.poll();
      advance();
    }
    return best[lastColumn];
  }

  int from(int x) {
    return Math.max(0, x + lowest);
  }

  int to(int x) {
    return Math.min(lastColumn, x + highest) + 1;
  }

  int widestRow() {
    return Math.min(lastColumn, highest - lowest) + 1;
  }

  /** Returns the current row's least costs, by y. Only those within the band mean anything. */
  int[] best() {
    return best;
  }

  /** Moves on to the next row; the first call gives row 0. */
  void advance() {
    int x = ++row;

    int from = from(x);
    int to = to(x);
    if (x > 0) {
      fetchPairings(x, Math.max(1, from), to);
    }
    int unit = costs.unit();
    int offset = costs.seen(0);
    int origin = reversed ? lastColumn : 0;
    int step = reversed ? -1 : 1;
    if (x > 0 && to > to(x - 1)) {
      down[to - 1] = UNREACHED;
    }
    int extend = costs.cost(EventCosts.SECOND, x, 0);
    int open = costs.cost(EventCosts.OPEN_SECOND, x, 0);
    int extendDown = costs.cost(EventCosts.FIRST, x, 1);
    int openDown = costs.cost(EventCosts.OPEN_FIRST, x, 1);
    int endExtend = costs.cost(EventCosts.FIRST, x, 0);
    int endOpen = costs.cost(EventCosts.OPEN_FIRST, x, 0);
    int diagonal = x == 0 ? -offset : from > 0 ? best[from - 1] : UNREACHED;
    int across = UNREACHED;
    int lastGap = down[to - 1];
    int firstGap = down[from];
    for (int y = from; y < to; y++) {
      int gap = down[y];
      int entering = Math.min(diagonal + unit * pairings[origin + step * y] + offset, gap);
      int value = Math.min(entering, across);
      diagonal = best[y];
      best[y] = value;
      down[y] = Math.min(gap, value + openDown) + extendDown;
      across = Math.min(across, entering + open) + extend;
    }
    if (from == 0) {
      down[0] = Math.min(firstGap, best[0] + endOpen) + endExtend;
    }
    if (to > lastColumn) {
      down[lastColumn] = Math.min(lastGap, best[lastColumn] + endOpen) + endExtend;
    }
  }

  Mark mark() {
    return new Mark(row, copy(best), copy(down));
  }

  void returnTo(Mark mark) {
    row = mark.row;
    mark.best.get(0, best, from(row), to(row) - from(row));
    mark.down.get(0, down, from(row), to(row) - from(row));
  }

  private void fetchPairings(int x, int from, int to) {
    int low = reversed ? lastColumn + 1 - to : from - 1;
    costs
        .problem()
        .pairings(
            costs.first(),
            reversed ? lastRow - x : x - 1,
            costs.second(),
            low,
            low + to - from,
            pairings,
            reversed ? low : from);
  }

  private IntBuffer copy(int[] values) {
    return IntBuffer.wrap(Arrays.copyOfRange(values, from(row), to(row)));
  }
}
