package dev.tierstar.engine.search;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.lattice.Problem;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;

/** What a search has to show: its best alignment, its proved bound, its counts. Thread safe. */
public final class SearchStatus {
  public final LongAdder expanded = new LongAdder();
  public final LongAdder generated = new LongAdder();
  private final AtomicLong peakNodes = new AtomicLong();
  private final Problem problem;
  private volatile long[] path;
  private volatile long[] runningCosts;
  private volatile long lowerBound;
  private volatile boolean external;
  private volatile Phase phase = new Phase("starting", 0, 0, Double.NaN);

  /**
   * What the search is doing.
   *
   * @param name a format with places for the step and the last step, if it shows them
   * @param secondsLeft an estimate, or NaN
   */
  public record Phase(String name, long step, long lastStep, double secondsLeft) {}

  public SearchStatus(Problem problem, long[] path, long lowerBound) {
    this.problem = problem;
    this.path = path;
    this.runningCosts = problem.runningCosts(path);
    this.lowerBound = lowerBound;
  }

  /** Takes an alignment if it is cheaper than the best so far, and says whether it was. */
  public synchronized boolean offer(long[] candidate) {
    long[] priced = problem.runningCosts(candidate);
    long candidateCost = priced[candidate.length];
    if (candidateCost >= cost()) {
      return false;
    }
    checkOrder(lowerBound, candidateCost);
    path = candidate;
    runningCosts = priced;
    return true;
  }

  /** Takes the alignment that a finished search found, and checks it against that search's g. */
  public synchronized void prove(long[] optimal, long claimedCost) {
    long[] priced = problem.runningCosts(optimal);
    if (priced[optimal.length] != claimedCost || claimedCost > cost()) {
      throw new IllegalStateException("the path found does not cost what the search proved");
    }
    checkOrder(lowerBound, claimedCost);
    path = optimal;
    runningCosts = priced;
    lowerBound = claimedCost;
  }

  /** Notes that no alignment costs less than this. */
  public synchronized void raise(long bound) {
    checkOrder(bound, cost());
    lowerBound = Math.max(lowerBound, bound);
  }

  /** Notes how many nodes the search holds now. */
  public void holding(long nodes) {
    if (nodes > peakNodes.get()) {
      peakNodes.accumulateAndGet(nodes, Math::max);
    }
  }

  /**
   * Notes that a best-first search has its lists in the store, and goes on in its external form.
   */
  public void goExternal() {
    external = true;
  }

  public boolean isExternal() {
    return external;
  }

  public void enter(String name) {
    enter(new Phase(name, 0, 0, Double.NaN));
  }

  public void enter(Phase next) {
    phase = next;
  }

  public Phase phase() {
    return phase;
  }

  /**
   * Spells out the best alignment. One that is to be called optimal is first priced again, from its
   * rows and by code that no search uses.
   */
  public synchronized Alignment checkedAlignment() {
    Alignment alignment = problem.alignment(path);
    if (isProved() && (!problem.isWhole(path) || problem.cost(alignment) != lowerBound)) {
      throw new IllegalStateException(
          "the alignment does not cost the " + lowerBound + " that was proved");
    }
    return alignment;
  }

  public long[] path() {
    return path;
  }

  public long cost() {
    long[] costs = runningCosts;
    return costs[costs.length - 1];
  }

  /** Returns the cost of so many columns of the best alignment. */
  public long costOfFirst(int columns) {
    return runningCosts[columns];
  }

  public long lowerBound() {
    return lowerBound;
  }

  public long peakNodes() {
    return peakNodes.get();
  }

  public synchronized boolean isProved() {
    return lowerBound == cost();
  }

  private static void checkOrder(long lower, long upper) {
    if (lower > upper) {
      throw new IllegalStateException(
          "a lower bound of " + lower + " is above an alignment that costs " + upper);
    }
  }
}
