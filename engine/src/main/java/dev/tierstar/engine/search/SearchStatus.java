package dev.tierstar.engine.search;

import dev.tierstar.engine.status.Status;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.lattice.Pricing;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** What a search for an alignment has to show: its best one, and its proved bound. Thread safe. */
public final class SearchStatus extends Status {
  private final Listener listener;
  private final @Nullable SearchStatus whole;
  private final Problem problem;
  private volatile Profile best;
  private volatile long[] runningCosts;
  private volatile long lowerBound;

  /** The layers at which the columns start that are proved to be in every optimal alignment. */
  private final BitSet certain = new BitSet();

  /** Hears of each change to the status of a subproblem. */
  public interface Listener {
    Listener NONE = new Listener() {};

    /** Takes the subproblem's new alignment, which costs no more than the last. */
    default void aligned(Profile alignment) {}

    default void entered(Phase phase) {}
  }

  /** Starts with nothing proved. */
  public SearchStatus(Problem problem, Profile alignment) {
    this(problem, alignment, Long.MIN_VALUE);
  }

  public SearchStatus(Problem problem, Profile alignment, long lowerBound) {
    this(problem, alignment, lowerBound, null, Listener.NONE);
  }

  /** Starts the status of a subproblem of a problem, which adds to the counts of the whole's. */
  public SearchStatus(
      Problem problem,
      Profile alignment,
      long lowerBound,
      @Nullable SearchStatus whole,
      Listener listener) {
    super(whole);
    this.whole = whole;
    this.listener = listener;
    this.problem = problem;
    this.best = alignment;
    this.runningCosts = Pricing.runningCosts(problem, alignment);
    this.lowerBound = lowerBound;
  }

  /** Takes an alignment if it is cheaper than the best so far, and says whether it was. */
  public synchronized boolean offer(Profile candidate) {
    long[] priced = Pricing.runningCosts(problem, candidate);
    long candidateCost = priced[candidate.columns()];
    if (candidateCost >= cost()) {
      return false;
    }
    take(candidate, priced);
    return true;
  }

  /** Takes an alignment that costs no more than the best so far. */
  public synchronized void replace(Profile candidate) {
    take(candidate, Pricing.runningCosts(problem, candidate));
  }

  /** Shows the bound that the proof has reached. */
  public synchronized void raise(long bound) {
    checkOrder(bound, cost());
    lowerBound = Math.max(lowerBound, bound);
  }

  /** Notes that every optimal alignment has the best one's columns that start at some layers. */
  public synchronized void markCertain(BitSet layers) {
    certain.or(layers);
  }

  public synchronized BitSet certainLayers() {
    return (BitSet) certain.clone();
  }

  /** Returns the columns of the best alignment that are proved to be in every optimal one. */
  public synchronized BitSet certainColumns() {
    BitSet columns = new BitSet();
    for (int column = 0, layer = 0; column < best.columns(); layer += best.residuesIn(column++)) {
      columns.set(column, certain.get(layer));
    }
    return columns;
  }

  /** The f of a subproblem is counted with the cost of the best alignment outside it. */
  @Override
  protected long costOutside() {
    return whole == null ? 0 : whole.cost() - cost();
  }

  @Override
  public void enter(Phase next) {
    super.enter(next);
    listener.entered(next);
  }

  /**
   * Spells out the best alignment. One that is to be called optimal is first priced again, from its
   * rows and by code that no search uses.
   */
  public synchronized Alignment checkedAlignment() {
    Alignment alignment = problem.alignment(best);
    if (isProved() && (!problem.isWhole(best) || Pricing.cost(problem, alignment) != lowerBound)) {
      throw new IllegalStateException(
          "the alignment does not cost the " + lowerBound + " that was proved");
    }
    return alignment;
  }

  public Profile alignment() {
    return best;
  }

  /** Returns the best alignment of a problem that has a lattice. */
  public long[] path() {
    return best.path();
  }

  @Override
  public long cost() {
    long[] costs = runningCosts;
    return costs[costs.length - 1];
  }

  /** Returns the cost of so many columns of the best alignment. */
  public long costOfFirst(int columns) {
    return runningCosts[columns];
  }

  @Override
  public long lowerBound() {
    return lowerBound;
  }

  public synchronized boolean isProved() {
    return lowerBound == cost();
  }

  private void take(Profile candidate, long[] priced) {
    if (priced[candidate.columns()] > cost()) {
      throw new IllegalStateException("the path found costs more than the best one known");
    }
    checkOrder(lowerBound, priced[candidate.columns()]);
    best = candidate;
    runningCosts = priced;
    listener.aligned(candidate);
  }

  private static void checkOrder(long lower, long upper) {
    if (lower > upper) {
      throw new IllegalStateException(
          "a lower bound of " + lower + " is above an alignment that costs " + upper);
    }
  }
}
