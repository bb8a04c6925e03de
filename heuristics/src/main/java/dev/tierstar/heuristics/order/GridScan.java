package dev.tierstar.heuristics.order;

import static dev.tierstar.heuristics.pair.EventCosts.FIRST;
import static dev.tierstar.heuristics.pair.EventCosts.OPEN_FIRST;
import static dev.tierstar.heuristics.pair.EventCosts.OPEN_SECOND;
import static dev.tierstar.heuristics.pair.EventCosts.SECOND;

import dev.tierstar.heuristics.order.margin.ReducedCosts;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Workers;

/**
 * Solves a pair exactly over its whole grid, and finds the cells near its optimum. It is a thread's
 * scratch space, and serves one pair after another.
 */
final class GridScan {
  private static final long NOWHERE = Long.MAX_VALUE / 4;

  /** The backward scan asks for the costs of so many cells at a time. */
  private static final int STRIDE = 16;

  final SlotCosts costs;

  /**
   * By cell: the least cost of reaching it, and after the backward scan that of a path through it.
   */
  private long[] reached = {};

  // By y: the cost of a gap's opening, and the values of the row that was last scanned.
  private long[] openings = {};
  private long[] inGap = {};
  private long[] byPairing = {};

  private long optimum;

  /** By row: the cells that the backward scan found within its slack. */
  private int[] from = {};

  private int[] to = {};

  GridScan(SlotCosts costs) {
    this.costs = costs;
  }

  /** Returns the least cost of a path. */
  long solve(Workers workers) {
    EventCosts pair = costs.pair();
    int width = pair.columns();
    reached = reached.length < pair.rows() * width ? new long[pair.rows() * width] : reached;
    if (inGap.length < width) {
      openings = new long[width];
      inGap = new long[width];
      byPairing = new long[width];
    }

    int open = pair.before();
    long along = open == SECOND ? 0 : costs.cost(OPEN_SECOND, 0, 0);
    long step = costs.cost(SECOND, 0, 0);
    for (int y = 0; y < width; y++) {
      openings[y] = costs.cost(OPEN_FIRST, 0, y);
      inGap[y] = y == 0 && open == FIRST ? 0 : NOWHERE;
      reached[y] = y == 0 ? 0 : along + y * step;
    }
    for (int x = 1; x < pair.rows(); x++) {
      if (x % STRIDE == 1) {
        workers.poll();
      }
      if (costs.areLinear()) {
        advanceLinear(x, width, costs.cost(SECOND, x, 0));
      } else {
        costs.fill(x, 0, width);
        advance(x * width, width, costs.cost(OPEN_SECOND, x, 0), costs.cost(SECOND, x, 0));
      }
    }
    optimum = reached[pair.rows() * width - 1];
    return optimum;
  }

  private void advance(int origin, int width, long opening, long step) {
    long[] slots = costs.row;
    long diagonal = NOWHERE;
    long along = NOWHERE;
    for (int y = 0; y < width; y++) {
      long above = reached[origin - width + y];
      long down = least(inGap[y], above + openings[y]) + slots[2 * y + 1];
      long entered = least(down, diagonal + slots[2 * y]);
      inGap[y] = down;
      reached[origin + y] = least(entered, along);
      along = least(along, entered + opening) + step;
      diagonal = above;
    }
  }

  /** A row's charges change within a short span. On either side of that, no slot need be priced. */
  private void advanceLinear(int x, int width, long step) {
    int origin = x * width;
    SlotCosts.Span span = costs.span(x);
    long[] slots = costs.row;
    if (span.from() < span.to()) {
      costs.fill(x, span.from(), span.to());
    }
    costs.fillPairings(x, 0, width);
    reached[origin] = reached[origin - width] + span.atStart() + costs.gaps[0];
    advanceEvenly(origin, width, 1, span.from(), span.before(), step);
    for (int y = span.from(), cell = origin + y; y < span.to(); y++, cell++) {
      long entered =
          least(reached[cell - width - 1] + slots[2 * y], reached[cell - width] + slots[2 * y + 1]);
      reached[cell] = least(entered, reached[cell - 1] + step);
    }
    advanceEvenly(origin, width, span.to(), width, span.after(), step);
  }

  /** Away from the best paths, one kind of step wins for long stretches, so this does branch. */
  private void advanceEvenly(int origin, int width, int from, int to, long charge, long step) {
    long[] cells = reached;
    long[] gaps = costs.gaps;
    int[] pairings = costs.pairings;
    long unit = costs.unit();
    long ofPairing = costs.ofAnyPairing();
    long diagonal = cells[origin - width + from - 1] + charge;
    long cost = cells[origin + from - 1];
    for (int y = from; y < to; y++) {
      long above = cells[origin - width + y] + charge;
      cost =
          Math.min(
              cost + step, Math.min(diagonal + ofPairing + unit * pairings[y], above + gaps[y]));
      cells[origin + y] = cost;
      diagonal = above;
    }
  }

  /**
   * Scans back over the paths within some slack of the optimum just found. Such a path never leaves
   * the cells that pass the test, so the scan need not visit the others.
   *
   * @param reducedCosts hears of every step of those paths, and of some others
   */
  void scanBack(long slack, ReducedCosts reducedCosts) {
    EventCosts pair = costs.pair();
    int width = pair.columns();
    from = new int[pair.rows()];
    to = new int[pair.rows()];
    long floor = floor();
    int low = width - 1;
    int high = low;
    // What it costs to finish from each cell of the row in hand, by a step to the row below.
    long[] byGap = inGap;
    byGap[high] = NOWHERE;
    byPairing[high] = 0;
    for (int x = pair.rows() - 1; x >= 0; x--) {
      long opening = costs.cost(OPEN_SECOND, x, 0);
      long step = costs.cost(SECOND, x, 0);
      long along = NOWHERE;
      long handedUp = NOWHERE;
      int y = high;
      for (int filled = high + 1, cell = x * width + y; y >= 0; y--, cell--) {
        long down = y < low ? NOWHERE : byGap[y];
        long left = least(y < low ? NOWHERE : byPairing[y], down + openings[y]);
        long rest = least(left, along + opening);
        along = least(along, left) + step;
        reached[cell] += rest;
        boolean near = reached[cell] - floor <= slack;
        if (!near && y < low) {
          break;
        } else if (x > 0 && y < filled) {
          filled = Math.max(0, Math.min(low, y + 1 - STRIDE));
          costs.fill(x, filled, y + 1);
        }
        byGap[y] = least(rest, down) + costs.row[2 * y + 1];
        byPairing[y] = handedUp;
        handedUp = rest + costs.row[2 * y];
        if (near) {
          from[x] = y;
          to[x] = Math.max(to[x], y + 1);
          reducedCosts.enter(
              x,
              y,
              x > 0 && y > 0 ? reached[cell - width - 1] + handedUp - floor : NOWHERE,
              x > 0 ? reached[cell - width] + byGap[y] - floor : NOWHERE,
              y > 0 ? reached[cell - 1] + along - floor : NOWHERE);
        }
      }
      if (y >= 0) {
        byGap[y] = NOWHERE;
        byPairing[y] = handedUp;
      }
      low = Math.max(0, from[x] - 1);
      high = to[x] - 1;
    }
  }

  /** Returns a band that holds every path within a slack no wider than the backward scan's. */
  Band within(long slack) {
    int width = costs.pair().columns();
    long limit = floor() + slack;
    int[] low = from.clone();
    int[] high = to.clone();
    for (int x = 0; x < low.length; x++) {
      while (reached[x * width + low[x]] > limit) {
        low[x]++;
      }
      while (reached[x * width + high[x] - 1] > limit) {
        high[x]--;
      }
    }
    return Band.monotone(low, high);
  }

  /**
   * A gap that runs through a cell is opened by both scans, so their sum may be too high by that.
   */
  private long floor() {
    return optimum + costs.unit() * costs.pair().problem().largestOpening();
  }

  /** Which of two costs is less is a coin toss, so this does without a branch. */
  private static long least(long a, long b) {
    long difference = a - b;
    return b + (difference & (difference >> 63));
  }
}
