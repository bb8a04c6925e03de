package dev.tierstar.heuristics.order;

import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.lattice.Band;

/**
 * Narrows a pair's grid before it is scanned, in a time that goes by its weights and charges.
 *
 * <p>No path costs less than one that could take the cheapest slot of every row. A path through a
 * cell cannot have those of earlier rows that lie to its right, nor those of later rows that lie to
 * its left. Where that loses more than a known path does, the cell is out.
 */
final class RowBound {
  private static final long NONE = Long.MAX_VALUE / 4;

  private final SlotCosts costs;
  private final int width;

  /** Each column pays this for a gap at the least, and so a pairing saves it. */
  private final long passing;

  // By row: its cheapest slot, and how much dearer the next best is before it and after it.
  private final int[] cheapest;
  private final long[] lossBefore;
  private final long[] lossAfter;

  private RowBound(SlotCosts costs) {
    CostModel gaps = costs.pair().problem().costs();
    this.costs = costs;
    this.width = costs.pair().columns();
    this.passing = costs.unit() * Math.min(gaps.gapExtend(), gaps.endGapExtend());
    this.cheapest = new int[costs.pair().rows()];
    this.lossBefore = new long[cheapest.length];
    this.lossAfter = new long[cheapest.length];
  }

  /**
   * Returns a band with every path that costs at most a slack more than the one with some slots.
   */
  static Band around(SlotCosts costs, int[] slots, long slack) {
    if (!costs.areLinear()) {
      return Band.whole(costs.pair().rows(), costs.pair().columns());
    }
    RowBound bound = new RowBound(costs);
    long allowed = slack;
    for (int x = 0; x < slots.length; x++) {
      int passed = (x + 1 < slots.length ? (slots[x + 1] - 1) / 2 : bound.width - 1) - slots[x] / 2;
      allowed += passed * (costs.cost(EventCosts.SECOND, x, 0) - bound.passing);
      allowed += x == 0 ? 0 : bound.loss(x, slots[x]);
    }
    return new Band(bound.starts(allowed), bound.ends(allowed));
  }

  /** Finds a row's cheapest slot, and returns how much dearer another is. */
  private long loss(int x, int other) {
    SlotCosts.Span span = costs.span(x, other / 2);
    costs.fill(x, span.from(), span.to());
    int best = 2 * span.from() - 1;
    long least = span.from() > 0 ? span.before() - passing : NONE;
    long before = NONE;
    long after = NONE;
    int last = 2 * span.to() - (span.to() < width ? 0 : 1);
    for (int slot = Math.max(1, best + 1); slot <= last; slot++) {
      long cost = slot == 2 * span.to() ? span.after() - passing : costOf(slot);
      if (cost < least) {
        best = slot;
        before = least;
        least = cost;
        after = NONE;
      } else {
        after = Math.min(after, cost);
      }
    }
    // The first and the last slot may each stand for many.
    cheapest[x] = best;
    lossBefore[x] = before == NONE ? 0 : before - least;
    lossAfter[x] = after == NONE ? 0 : after - least;
    return costOf(other) - least;
  }

  private long costOf(int slot) {
    return costs.row[slot] - (slot % 2 == 0 ? passing : 0);
  }

  private int[] starts(long allowed) {
    int[] starts = new int[cheapest.length];
    long[] regained = new long[width];
    long lost = 0;
    for (int x = 1, y = 0; x < starts.length; x++) {
      if (cheapest[x] / 2 > y) {
        regained[cheapest[x] / 2] += lossBefore[x];
        lost += lossBefore[x];
      }
      while (lost > allowed) {
        lost -= regained[++y];
      }
      starts[x] = y;
    }
    return starts;
  }

  private int[] ends(long allowed) {
    int[] ends = new int[cheapest.length];
    long[] regained = new long[width];
    long lost = 0;
    for (int x = ends.length - 1, y = width - 1; x >= 0; x--) {
      while (lost > allowed) {
        lost -= regained[--y];
      }
      ends[x] = y + 1;
      if (x > 0 && (cheapest[x] - 1) / 2 < y) {
        regained[(cheapest[x] - 1) / 2] += lossAfter[x];
        lost += lossAfter[x];
      }
    }
    return ends;
  }
}
