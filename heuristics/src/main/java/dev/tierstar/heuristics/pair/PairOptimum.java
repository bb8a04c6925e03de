package dev.tierstar.heuristics.pair;

import dev.tierstar.model.CostModel;
import dev.tierstar.model.lattice.Workers;

/**
 * One pair's least cost, found in diagonal bands that widen until no path that leaves the band
 * could be cheaper (Ukkonen 1985). For similar sequences that takes far less than the whole table.
 */
public final class PairOptimum {
  private static final int FIRST_MARGIN = 32;
  private static final int SMALL_TABLE = 1 << 18;

  private final EventCosts costs;
  private final int whole;
  private final int lengths;
  private final int skew;

  /** Twice the cost of a path with g gap columns is at least {@code floor + g * perGap}. */
  private final long floor;

  private final long perGap;
  private volatile long lowerBound;

  public PairOptimum(EventCosts costs) {
    CostModel model = costs.problem().costs();
    long pairing = costs.seen(costs.problem().pairCosts().least());
    this.costs = costs;
    this.whole = Math.min(costs.rows(), costs.columns());
    this.lengths = costs.rows() + costs.columns() - 2;
    this.skew = Math.abs(costs.rows() - costs.columns());
    this.floor = pairing * lengths;
    this.perGap = 2L * costs.seen(Math.min(model.gapExtend(), model.endGapExtend())) - pairing;
    this.lowerBound = leastWithGaps(skew);
  }

  /** Returns the optimum once {@link #solve} has ended, and until then something no higher. */
  public long lowerBound() {
    return lowerBound;
  }

  public void solve(Workers workers) {
    boolean small = (long) costs.rows() * costs.columns() <= SMALL_TABLE;
    for (int margin = small || perGap <= 0 ? whole : FIRST_MARGIN; ; ) {
      int found = new DiagonalScan(costs, margin, false).optimum(workers);
      int enough = marginFor(found);
      if (margin >= enough) {
        lowerBound = found;
        return;
      }
      lowerBound = Math.min(found, leastWithGaps(skew + 2L * (margin + 1)));
      margin = Math.min(enough, 8 * margin);
    }
  }

  /** Returns the cells of the band that holds every path within some slack of the lower bound. */
  long cellsWithin(long slack) {
    return whole * Math.min(whole + skew, skew + 2L * marginFor(lowerBound + slack) + 1);
  }

  /** Returns a margin whose band holds every path that costs this much or less. */
  int marginFor(long cost) {
    return perGap <= 0
        ? whole
        : (int) Math.min(whole, Math.max(0, ((2 * cost - floor) / perGap - skew) / 2));
  }

  /** The least that a path with at least this many gap columns can cost. */
  private long leastWithGaps(long gaps) {
    return Math.floorDiv(floor + perGap * (perGap > 0 ? gaps : lengths), 2);
  }
}
