package dev.tierstar.engine.schedule;

import static java.util.Objects.requireNonNull;

import dev.tierstar.engine.config.UpperBound;
import dev.tierstar.engine.search.Attempt;
import dev.tierstar.engine.search.Deepening;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchAlgorithm;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.search.StopRule;
import dev.tierstar.engine.sweep.Sweep;
import dev.tierstar.heuristics.Bound;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides how the algorithm is run: under which limit, and for how long. Each method that searches
 * says whether the search is over.
 */
final class ProofSearch {
  /** The bound that searches run under. */
  interface CurrentBound {
    Bound current();

    /** Hears that no alignment is within a limit. It may throw, to give up the proof. */
    default void exhausted(long limit) {}
  }

  private final SearchContext context;
  private final SearchStatus status;
  private final SearchAlgorithm algorithm;
  private final UpperBound upperBound;
  private final CurrentBound bounds;
  private final WorkBudget effort;
  private final DoubleSupplier secondsLeft;
  private double projectedWork;
  private boolean committed;
  private @Nullable Deepening deepening;
  private @Nullable ResumePoint end;

  /** {@code secondsLeft} gives the time until the limit, or infinity. */
  ProofSearch(
      SearchContext context,
      SearchAlgorithm algorithm,
      UpperBound upperBound,
      CurrentBound bounds,
      WorkBudget effort,
      DoubleSupplier secondsLeft) {
    this.context = context;
    this.status = context.status();
    this.algorithm = algorithm;
    this.upperBound = upperBound;
    this.bounds = bounds;
    this.effort = effort;
    this.secondsLeft = secondsLeft;
  }

  /** Whether a trial that reaches the goal has done just what was asked for. */
  boolean trialsAreProofs() {
    return algorithm.projectsWork() && upperBound.source() == UpperBound.Source.BEAM;
  }

  /** Whether the algorithm has been started with the intent to finish. */
  boolean isCommitted() {
    return committed;
  }

  boolean isDeepening() {
    return deepening != null;
  }

  /** Returns the work of a whole sweep, as the last one that ran projects it. */
  double projectedWork() {
    return projectedWork;
  }

  @Nullable ResumePoint end() {
    return end;
  }

  /** Proves the optimum if that turns out to be cheap. */
  boolean proveIfCheap() {
    if (trialsAreProofs()) {
      return attempt(withinTables(status.cost()), effort.whileCheap());
    }
    return estimate(effort.whileCheap()) && prove();
  }

  /** Projects the work by a sweep that proves nothing, and says whether the rule let it go on. */
  boolean estimate(StopRule stopRule) {
    Sweep sweep =
        Sweep.estimate(
            context,
            bounds.current(),
            withinTables(Math.min(upperBound.limit(status), status.cost())));
    Sweep.Outcome outcome = sweep.run(stopRule);
    projectedWork = sweep.work() + sweep.workLeft();
    return outcome != Sweep.Outcome.ABANDONED;
  }

  /** Runs the algorithm with the bound as it is. If that looks hopeless, deepening takes over. */
  boolean prove() {
    committed = true;
    if (upperBound.source() == UpperBound.Source.DEEPENING) {
      Deepening limits =
          new Deepening(
              status.isProved() ? bounds.current().atStart() : status.lowerBound(),
              WorkBudget.DEEPENING_GROWTH);
      while (deepenOnce(limits, StopRule.NEVER).outcome() != Attempt.Outcome.PROVED) {
        if (status.lowerBound() > bounds.current().ceiling()) {
          return false;
        }
        context.pool().poll();
      }
      return true;
    }
    long limit = withinTables(upperBound.limit(status));
    if (attempt(limit, unlessHopeless())) {
      return true;
    }
    deepening =
        status.lowerBound() > limit
            ? null
            : new Deepening(status.lowerBound(), WorkBudget.HOPELESS_GROWTH);
    return false;
  }

  /** Searches under rising limits until one reaches the goal, or the stage's effort is spent. */
  boolean deepen() {
    for (long spent = 0; spent < effort.work(); ) {
      Attempt attempt = deepenOnce(requireNonNull(deepening), effort.whileDeepening());
      if (attempt.outcome() == Attempt.Outcome.PROVED) {
        return true;
      }
      spent += attempt.work();
    }
    return false;
  }

  /**
   * The bounds have met. The algorithm still runs, so that it picks the alignment as in any run.
   */
  boolean confirm() {
    boolean searchable = status.cost() <= bounds.current().ceiling();
    if (searchable && !trialsAreProofs()) {
      return prove();
    }
    if (!searchable || !attempt(status.cost(), effort.whileBreakingTies())) {
      context.store().clear();
    }
    return true;
  }

  /** Takes up a checkpoint of the algorithm. One of a mere estimate is not worth finishing. */
  boolean resume(ResumePoint point) {
    if (!algorithm.wrote(point) || !(committed || trialsAreProofs())) {
      return false;
    }
    Attempt attempt =
        algorithm.resume(
            context, bounds.current(), point, committed ? unlessHopeless() : effort.whileCheap());
    return take(attempt, point.limit()).outcome() == Attempt.Outcome.PROVED;
  }

  void restore(boolean wasCommitted) {
    committed = wasCommitted;
  }

  private Attempt deepenOnce(Deepening limits, StopRule stopRule) {
    long limit = withinTables(Math.min(limits.limit(), status.cost()));
    Attempt attempt = run(limit, stopRule);
    if (attempt.outcome() == Attempt.Outcome.ABANDONED) {
      limits.overshot(status.lowerBound());
    } else {
      limits.completed(attempt.work(), limit + 1);
    }
    return attempt;
  }

  private boolean attempt(long limit, StopRule stopRule) {
    return run(limit, stopRule).outcome() == Attempt.Outcome.PROVED;
  }

  private Attempt run(long limit, StopRule stopRule) {
    context.store().clear();
    return take(algorithm.solve(context, bounds.current(), limit, stopRule), limit);
  }

  private Attempt take(Attempt attempt, long limit) {
    if (algorithm.projectsWork()) {
      projectedWork = attempt.work() + attempt.workLeft();
    }
    if (attempt.outcome() == Attempt.Outcome.PROVED) {
      end = attempt.end();
    } else if (attempt.outcome() == Attempt.Outcome.EXHAUSTED) {
      status.raise(limit + 1);
      bounds.exhausted(limit);
    }
    return attempt;
  }

  private long withinTables(long limit) {
    return Math.min(limit, bounds.current().ceiling());
  }

  /** With a store, a time limit is only a pause, and no reason to change course. */
  private StopRule unlessHopeless() {
    return effort.unlessHopeless(
        context.checkpoints().areKept()
            ? Double.POSITIVE_INFINITY
            : context.pool().threads() * secondsLeft.getAsDouble());
  }
}
