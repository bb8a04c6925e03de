package dev.tierstar.heuristics.order;

import static dev.tierstar.heuristics.pair.EventCosts.FIRST;
import static dev.tierstar.heuristics.pair.EventCosts.OPEN_FIRST;
import static dev.tierstar.heuristics.pair.EventCosts.OPEN_SECOND;
import static dev.tierstar.heuristics.pair.EventCosts.SECOND;

import dev.tierstar.heuristics.order.margin.ReducedCosts;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Workers;
import java.util.Arrays;

/**
 * Solves a pair exactly, and finds the cells near its optimum. It is a thread's scratch space, and
 * serves one pair after another.
 */
final class GridScan {
  private static final long NOWHERE = Long.MAX_VALUE / 4;

  /** The backward scan asks for the costs of so many cells at a time. */
  private static final int STRIDE = 4;

  private static final int ROWS_PER_POLL = 16;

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

  /** Returns the least cost of a path in a band, whose edges only move right. */
  long solve(Band band, Workers workers) {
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
      if (x % ROWS_PER_POLL == 1) {
        workers.poll();
      }
      int origin = x * width;
      // The scans look at the cells just beside the band.
      Arrays.fill(reached, origin + Math.max(0, band.from(x) - 2), origin + band.from(x), NOWHERE);
      Arrays.fill(reached, origin - width + band.to(x - 1), origin - width + band.to(x), NOWHERE);
      advance(x, band.from(x), band.to(x));
    }
    optimum = reached[pair.rows() * width - 1];
    return optimum;
  }

  private void advance(int x, int start, int end) {
    costs.fill(x, start, end);
    long[] slots = costs.row;
    int width = costs.pair().columns();
    int origin = x * width;
    long opening = costs.cost(OPEN_SECOND, x, 0);
    long step = costs.cost(SECOND, x, 0);
    long diagonal = start == 0 ? NOWHERE : reached[origin - width + start - 1];
    long along = NOWHERE;
    for (int y = start; y < end; y++) {
      long above = reached[origin - width + y];
      long down = least(inGap[y], above + openings[y]) + slots[2 * y + 1];
      long entered = least(down, diagonal + slots[2 * y]);
      inGap[y] = down;
      reached[origin + y] = least(entered, along);
      along = least(along, entered + opening) + step;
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
