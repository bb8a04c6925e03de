package dev.tierstar.engine.schedule;

import static dev.tierstar.engine.config.Setting.DEEPENING_GROWTH;
import static dev.tierstar.engine.config.Setting.HOPELESS_GROWTH;
import static java.util.Objects.requireNonNull;

import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.config.Setting;
import dev.tierstar.engine.options.UpperBound;
import dev.tierstar.engine.proof.OpenSubproblem;
import dev.tierstar.engine.proof.Subproblem;
import dev.tierstar.engine.search.Attempt;
import dev.tierstar.engine.search.Deepening;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchAlgorithm;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.StopRule;
import dev.tierstar.engine.sweep.Sweep;
import dev.tierstar.engine.upperbound.Beams;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.model.lattice.Stretch;
import org.jspecify.annotations.Nullable;

/**
 * The searches of one subproblem: under which limit each runs, and for how long. Each method that
 * searches says whether the subproblem needs no more.
 */
final class Trials {
  final WorkBudget budget;
  private final Subproblem subproblem;
  private final SearchContext context;
  private final RunSettings run;
  private final SearchAlgorithm algorithm;
  private final UpperBound upperBound;
  private final Beams beams;
  private double projectedWork;
  private boolean committed;
  private @Nullable Deepening deepening;
  private @Nullable ResumePoint end;

  Trials(Subproblem subproblem, RunSettings run) {
    UpperBound given = run.settings().upperBound();
    this.budget = new WorkBudget(run.policy());
    this.subproblem = subproblem;
    this.context = subproblem.context();
    this.run = run;
    this.algorithm = run.algorithm();
    this.upperBound = subproblem instanceof OpenSubproblem ? given.ofSubproblem() : given;
    this.beams = new Beams(context, run.policy());
  }

  /** Whether a trial that reaches the goal has done just what was asked for. */
  boolean areProofs() {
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

  /** Returns the stretch that they search, or null for the whole problem. */
  @Nullable Stretch stretch() {
    return subproblem instanceof OpenSubproblem ? subproblem.problem().stretch() : null;
  }

  @Nullable ResumePoint end() {
    return end;
  }

  void restore(Checkpoint checkpoint) {
    budget.set(checkpoint.effort());
    committed = checkpoint.committed();
  }

  /** Looks for a cheaper alignment with a share of the budget. */
  void beam(Bound tables) {
    if (!subproblem.isProved()) {
      beams.run(tables, budget.times(Setting.BEAM_SHARE), budget.whileBeamKeepsToIt());
    }
  }

  /** Proves the optimum if that turns out to be cheap, or breaks its ties if it is proved. */
  boolean tryToFinish(Bound tables) {
    if (subproblem.isProved()) {
      return breakTies(tables);
    } else if (areProofs()) {
      return isProved(search(tables, subproblem.cost(), budget.whileCheap()));
    }
    return estimate(tables, budget.whileCheap()) && prove(tables);
  }

  /** Projects the work by a sweep that proves nothing, and says whether the rule let it go on. */
  boolean estimate(Bound tables, StopRule stopRule) {
    long limit = Math.min(Math.min(limit(), subproblem.cost()), tables.cutoff());
    Sweep sweep = Sweep.estimate(context, tables, limit);
    Sweep.Outcome outcome = sweep.run(stopRule);
    projectedWork = sweep.work() + sweep.workLeft();
    return outcome != Sweep.Outcome.ABANDONED;
  }

  /** Runs the algorithm with the bound as it is. If that looks hopeless, deepening takes over. */
  boolean prove(Bound tables) {
    committed = true;
    if (upperBound.source() == UpperBound.Source.DEEPENING) {
      long first = subproblem.isProved() ? tables.atStart() : subproblem.lowerBound();
      return deepen(
          tables,
          new Deepening(first, run.policy().of(DEEPENING_GROWTH)),
          Long.MAX_VALUE,
          StopRule.NEVER);
    }
    long limit = Math.min(limit(), tables.cutoff());
    if (isProved(search(tables, limit, unlessHopeless()))) {
      return true;
    }
    deepening =
        subproblem.lowerBound() > limit
            ? null
            : new Deepening(subproblem.lowerBound(), run.policy().of(HOPELESS_GROWTH));
    return false;
  }

  /** Searches under rising limits until one reaches the goal, or the budget is spent. */
  boolean deepen(Bound tables) {
    return deepen(tables, requireNonNull(deepening), budget.work(), budget.whileDeepening());
  }

  /** Takes up a checkpoint of the algorithm. One of a mere estimate is not worth finishing. */
  boolean resume(Bound tables, Checkpoint checkpoint) {
    ResumePoint point = requireNonNull(checkpoint.position());
    restore(checkpoint);
    if (!algorithm.wrote(point) || !(committed || areProofs())) {
      return false;
    }
    StopRule stopRule = committed ? unlessHopeless() : budget.whileCheap();
    return isProved(noted(subproblem.resume(algorithm, tables, point, stopRule)));
  }

  /** Returns the greatest f that a proof is to keep. */
  long limit() {
    return upperBound.limit(context.status());
  }

  /**
   * The bounds have met. The algorithm still runs, so that it picks the alignment as in any run.
   */
  private boolean breakTies(Bound tables) {
    if (subproblem.cost() > tables.cutoff()) {
      return true;
    } else if (areProofs()) {
      search(tables, subproblem.cost(), budget.whileBreakingTies());
      return true;
    }
    return (tables.atStart() < subproblem.cost() && !estimate(tables, budget.whileBreakingTies()))
        || prove(tables);
  }

  private boolean deepen(Bound tables, Deepening limits, long work, StopRule stopRule) {
    for (long spent = 0; spent < work && subproblem.lowerBound() <= tables.cutoff(); ) {
      long limit = Math.min(Math.min(limits.limit(), subproblem.cost()), tables.cutoff());
      Attempt attempt = search(tables, limit, stopRule);
      if (isProved(attempt)) {
        return true;
      } else if (attempt.outcome() == Attempt.Outcome.ABANDONED) {
        limits.overshot(subproblem.lowerBound());
      } else {
        limits.completed(attempt.work(), limit + 1);
      }
      spent += attempt.work();
      context.pool().poll();
    }
    return false;
  }

  private Attempt search(Bound tables, long limit, StopRule stopRule) {
    return noted(subproblem.search(algorithm, tables, limit, stopRule));
  }

  private Attempt noted(Attempt attempt) {
    if (algorithm.projectsWork()) {
      projectedWork = attempt.work() + attempt.workLeft();
    }
    end = isProved(attempt) ? attempt.end() : null;
    return attempt;
  }

  private static boolean isProved(Attempt attempt) {
    return attempt.outcome() == Attempt.Outcome.PROVED;
  }

  /** With a store, a time limit is only a pause, and no reason to change course. */
  private StopRule unlessHopeless() {
    return budget.unlessHopeless(
        context.checkpoints().areKept()
            ? Double.POSITIVE_INFINITY
            : context.pool().threads() * run.secondsLeft().getAsDouble());
  }
}
