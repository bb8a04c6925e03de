package dev.tierstar.heuristics.pair;

import dev.tierstar.model.InputException;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import java.util.ArrayList;
import java.util.List;

/** All pairs of a problem's sequences: their optima, and from those their bands. */
public final class Pairs {
  private final Problem problem;
  private final List<EventCosts> costs;
  private final List<PairOptimum> optima = new ArrayList<>();
  private final int unit;
  private boolean solved;

  /** Throws {@link InputException} if the costs are too large for the sequences' lengths. */
  public Pairs(Problem problem) {
    this.problem = problem;
    this.unit = EventCosts.unit(problem);
    this.costs = EventCosts.of(problem, unit);
    costs.forEach(pair -> optima.add(new PairOptimum(pair)));
  }

  public Problem problem() {
    return problem;
  }

  /** Returns a bound on the optimum. It holds at any time, and rises as {@link #solve} runs. */
  public long lowerBound() {
    return -Math.floorDiv(-sumOfOptima(), unit);
  }

  /** Finds each pair's optimum. */
  public void solve(Workers workers) {
    if (!solved) {
      workers.forEach(optima.size(), pair -> optima.get(pair).solve(workers));
      solved = true;
    }
  }

  /**
   * Returns bands that hold every alignment that costs {@code upperBound} or less. A pair can
   * exceed its optimum only by what the upper bound leaves over the sum of all pairs' optima.
   *
   * @param bytes the room for their tables; if that is short, the bands are narrower and their
   *     cutoff is lower
   */
  public PairBands bands(long upperBound, long bytes, Workers workers) {
    solve(workers);
    long slack = slack(upperBound);
    long rows = costs.stream().mapToLong(EventCosts::rows).sum();
    double cellsPerRow = PairBands.cellsWithin(bytes, rows, costs.size()) / (double) rows;
    PairBandFinder.Found[] found = new PairBandFinder.Found[costs.size()];
    workers.forEach(
        found.length,
        pair -> {
          long maxCells = (long) Math.min(1 << 30, cellsPerRow * costs.get(pair).rows());
          found[pair] =
              PairBandFinder.find(costs.get(pair), optima.get(pair), slack, maxCells, workers);
        });
    long honoured = slack;
    double widest = 0;
    List<Band> bands = new ArrayList<>();
    for (int pair = 0; pair < found.length; pair++) {
      honoured = Math.min(honoured, found[pair].slack());
      widest = Math.max(widest, found[pair].wantedCells() / (double) costs.get(pair).rows());
      Band band = found[pair].band();
      if (band != null) {
        bands.add(band);
      }
    }
    long cutoff = honoured == slack ? upperBound : Math.floorDiv(sumOfOptima() + honoured, unit);
    long wanted = PairBands.bytesFor((long) Math.ceil(widest * rows), rows, costs.size());
    return new PairBands(problem, unit, costs, bands, cutoff, wanted, bytes);
  }

  /** Returns the cells that finding those bands would scan. */
  public long cellsToScan(long upperBound) {
    return optima.stream().mapToLong(optimum -> optimum.cellsWithin(slack(upperBound))).sum();
  }

  /**
   * No path of a pair is further than twice MAX_TOTAL above its optimum, so that covers them all.
   */
  private long slack(long upperBound) {
    return Math.min(2L * EventCosts.MAX_TOTAL, Math.max(0, upperBound * unit - sumOfOptima()));
  }

  private long sumOfOptima() {
    long sum = 0;
    for (PairOptimum optimum : optima) {
      sum += optimum.lowerBound();
    }
    return sum;
  }
}
