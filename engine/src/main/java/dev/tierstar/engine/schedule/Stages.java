package dev.tierstar.engine.schedule;

import static dev.tierstar.engine.config.Setting.BEAM_SHARE;
import static dev.tierstar.engine.config.Setting.FIRST_REFINEMENT_SHARE;
import static dev.tierstar.engine.config.Setting.NEAR_GAP;
import static dev.tierstar.engine.config.Setting.NEAR_TRIPLES;
import static dev.tierstar.engine.config.Setting.REFINEMENT_SHARE;
import static dev.tierstar.engine.config.Setting.TIE_BREAKING;
import static dev.tierstar.engine.config.Setting.TRIAL_REST;
import static dev.tierstar.engine.config.Setting.UNPROJECTED_WEIGHT;
import static java.util.Objects.requireNonNull;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.options.UpperBound;
import dev.tierstar.engine.proof.Proof;
import dev.tierstar.engine.proof.Subproblem;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.sweep.Sweep;
import dev.tierstar.engine.upperbound.PrimalHeuristic;
import dev.tierstar.heuristics.Bound;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The plan for a plain problem. It works in stages, under the pairs' tables and then the triples'.
 *
 * <p>Each stage tries the search, and gives up as soon as that is projected to cost more than the
 * next bound would; then it spends about as much again as it has so far. So easy inputs never pay
 * for hard ones, and hard ones waste a constant part. The last bound is the shared one. A run that
 * ends by itself takes only steps whose work is known: trials, and tables that it can afford.
 *
 * <p>A method that takes steps and returns a boolean says whether the proof is complete.
 */
final class Stages implements Plan {
  private final Subproblem whole;
  private final RunSettings run;
  private final Policy policy;
  private final Stepper steps;
  private final Effort effort;
  private final PrimalHeuristic primal;
  private final DualPlan dual;
  private final BoundBuilder bounds;
  private final Trials trials;
  private final WorkBudget budget;
  private boolean warned;
  private boolean spared;

  Stages(
      Proof proof,
      RunSettings run,
      Stepper steps,
      Effort effort,
      PrimalHeuristic primal,
      DualPlan dual) {
    this.whole = proof.whole();
    this.run = run;
    this.policy = run.policy();
    this.steps = steps;
    this.effort = effort;
    this.primal = primal;
    this.dual = dual;
    this.bounds = new BoundBuilder(proof, run.settings().heuristic(), run);
    this.trials = new Trials(whole, run);
    this.budget = trials.budget;
  }

  @Override
  public void restore(Checkpoint checkpoint) {
    bounds.restore(checkpoint.heuristic());
    if (checkpoint.heuristic() == Heuristic.SHARED && dual.isPossible()) {
      dual.takeOver(UnreducedTrials.Projection.NONE);
    } else {
      trials.restore(checkpoint);
    }
  }

  @Override
  public void prove(@Nullable Checkpoint resumed) {
    boolean done = false;
    if (resumed == null) {
      open();
    } else {
      done = dual.isInUse() ? dual.prove() : takeUp(resumed);
    }
    while (!done && isWorthBuilding(bounds.exists() ? 0 : bounds.pairsWork())) {
      done = stage();
    }
  }

  @Override
  public Heuristic level() {
    return dual.isInUse() ? Heuristic.SHARED : bounds.level();
  }

  @Override
  public Trials trials() {
    return dual.isInUse() ? dual.trials() : trials;
  }

  /** Whether a bound was left unbuilt because the gap had closed. */
  boolean sparedABound() {
    return spared;
  }

  /**
   * As under any bound that is named, the algorithm picks among proved optima if that takes little.
   */
  void breakTies() {
    if (isLittleForTies(bounds.pairsWork())) {
      cover(whole.cost());
    }
    if (bounds.exists()) {
      search();
    }
  }

  private void open() {
    steps.take(Action.SOLVE_PAIRS, "their optima are the first bound", bounds::solvePairs);
    refine(budget.times(FIRST_REFINEMENT_SHARE) * whole.problem().size());
    if (isWorthBuilding(bounds.pairsWork())) {
      cover(bounds.firstCoverage(policy));
    }
  }

  /** Takes up a checkpoint's search or beam. */
  private boolean takeUp(Checkpoint checkpoint) {
    ResumePoint point = requireNonNull(checkpoint.position());
    steps.hold(checkpoint);
    cover(Math.max(trials.limit(), point.limit()));
    steps.release();
    if (bounds.exists() && point.beamWidth() > 0) {
      steps.take(
          Action.BEAM,
          "the checkpoint is of a beam",
          () -> primal.finish(Sweep.resume(whole.context(), bounds.current(), point)));
    } else if (bounds.exists() && whole.canResume(bounds.current(), point)) {
      return search(
          Action.RESUME_SEARCH,
          "the checkpoint is of a search",
          tables -> trials.resume(tables, checkpoint));
    } else if (!dual.isPossible()) {
      throw bounds.shortage();
    }
    return false;
  }

  private boolean stage() {
    if (effort.isSpent() && !whole.isProved()) {
      throw steps.stop("the counted effort is spent");
    } else if (bounds.exists()) {
      refine(budget.times(REFINEMENT_SHARE));
      beam();
    }
    cover(trials.limit());
    // The dual decomposition keeps no table for each pair, so it may fit where the others do not.
    boolean cramped = !bounds.exists() || bounds.isNarrowed();
    if (dual.isPossible()
        && (cramped || run.settings().heuristic() == Heuristic.SHARED)
        && isWorthBuilding(dual.expectedWork())) {
      return share(cramped ? "the pairs' tables lack room" : "it was asked for");
    } else if (!bounds.exists()) {
      return giveUpTheProof();
    } else if (bounds.fallsShort() && isWorthBuilding(bounds.triplesWork())) {
      steps.take(Action.CHANGE_BOUND, "it was asked for", () -> bounds.improve(trials.limit()));
      budget.atLeast(bounds.triplesWork());
      return false;
    }
    warnIfCramped();
    return search() || improveBound();
  }

  private void refine(long work) {
    if (!whole.isProved() && !primal.leavesItToBeams()) {
      steps.take(Action.REFINE, "a cheaper alignment prunes more", () -> primal.refine(work));
    }
  }

  private void beam() {
    if (!whole.isProved()) {
      steps.take(
          Action.BEAM,
          "a cheaper alignment prunes more",
          run.isCounted()
              ? () -> trials.beam(bounds.current())
              : () -> primal.beam(bounds.current(), budget.times(BEAM_SHARE)));
    }
  }

  private void cover(long cost) {
    if (bounds.covers(cost)) {
      return;
    } else if (run.isCounted() && !whole.isProved()) {
      long work = bounds.coverWork(cost);
      effort.add(work);
      // Narrow tables are of no use unless those for the whole gap can follow.
      double toFollow = cost < whole.cost() ? (double) bounds.coverWork(whole.cost()) : 0;
      if (effort.isSpent() || !effort.affords(work + toFollow)) {
        throw steps.stop("the tables would take more than the counted effort");
      }
    }
    steps.take(
        Action.BUILD_TABLES, "the tables must cover a cost of " + cost, () -> bounds.cover(cost));
  }

  private void warnIfCramped() {
    if (!warned
        && !run.isCounted()
        && !dual.isPossible()
        && bounds.isCramped()
        && !whole.isProved()) {
      warned = true;
      run.warn(
          "the bound's tables were narrowed to fit; --memory "
              + bounds.budgetWanted()
              + " would hold them");
    }
  }

  private boolean search() {
    double weight = run.algorithm().projectsWork() ? 1 : policy.of(UNPROJECTED_WEIGHT);
    if (whole.isProved()) {
      return search(Action.BREAK_TIES, "the bounds have met", trials::tryToFinish);
    } else if (trials.isDeepening()) {
      return search(Action.DEEPEN, "a whole search looks hopeless", trials::deepen);
    } else if (dual.isPossible() || canImprove()) {
      budget.set(dualIsNext() ? dual.expectedWork() : bounds.triplesWork());
      return search(Action.TRY_SEARCH, "it may cost less than the next bound", trials::tryToFinish);
    } else if (run.isCounted()) {
      return search(Action.TRY_SEARCH, "the effort allows no better bound", trials::tryToFinish);
    } else if (!run.settings().upperBound().needsAlignment(whole.context().status())) {
      return search(Action.SEARCH, "no cheaper alignment would prune more", trials::prove);
    } else if (primal.isSettled(weight * trials.projectedWork())) {
      return search(Action.SEARCH, "neither bound is likely to get better", trials::prove);
    } else if (run.settings().upperBound().source() != UpperBound.Source.BEAM) {
      return false;
    }
    budget.twice();
    if (trials.areProofs()) {
      return search(Action.TRY_SEARCH, "it may cost less than a wider beam", trials::tryToFinish);
    }
    steps.take(
        Action.ESTIMATE_SEARCH,
        "its size says what a wider beam is worth",
        () -> trials.estimate(bounds.current(), budget.whileEstimating()));
    return false;
  }

  private boolean search(Action action, String reason, Predicate<Bound> search) {
    return steps.get(action, whole, reason, () -> search.test(bounds.current()));
  }

  private boolean improveBound() {
    effort.add(budget.times(TRIAL_REST));
    budget.twice();
    String tooDear = "the search would take a work of " + (long) trials.projectedWork();
    if (whole.isProved()) {
      return false;
    } else if (dualIsNext() && !trials.isDeepening()) {
      return share(tooDear);
    } else if (whole.lowerBound() > bounds.current().cutoff() && bounds.isNarrowed()) {
      return giveUpTheProof();
    } else if (canImprove() && !trials.isDeepening()) {
      steps.take(Action.CHANGE_BOUND, tooDear, () -> bounds.improve(trials.limit()));
    }
    return false;
  }

  private boolean share(String reason) {
    UnreducedTrials.Projection projection =
        bounds.exists() && trials.projectedWork() > 0
            ? new UnreducedTrials.Projection(
                trials.projectedWork(),
                Math.max(1, whole.cost() - bounds.current().atStart()),
                bounds.triplesBytes())
            : UnreducedTrials.Projection.NONE;
    dual.takeOver(projection);
    steps.take(Action.CHANGE_BOUND, reason, bounds::release);
    return dual.prove();
  }

  /** A time limit says that a good alignment will do, so that is refined until the time is up. */
  private boolean giveUpTheProof() {
    String reason = "the bound's tables lack room";
    if (!whole.isProved() && run.isCounted()) {
      throw steps.stop(reason);
    } else if (!whole.isProved() && !Double.isFinite(run.secondsLeft().getAsDouble())) {
      throw bounds.shortage();
    }
    steps.take(Action.GIVE_UP_THE_PROOF, reason, primal::refineUntilStopped);
    return true;
  }

  private boolean canImprove() {
    return bounds.canImprove() && effort.affords((double) bounds.triplesWork());
  }

  private boolean dualIsNext() {
    boolean near = whole.gap() <= policy.times(NEAR_GAP, whole.problem().typicalGap());
    return dual.isPossible()
        && !(near && bounds.canImprove() && bounds.triplesBytes() < policy.of(NEAR_TRIPLES));
  }

  /** Once the gap has closed, a bound could only break ties. */
  private boolean isWorthBuilding(long work) {
    boolean worth = !whole.isProved() || isLittleForTies(work);
    spared |= !worth;
    return worth;
  }

  private boolean isLittleForTies(long work) {
    return work < 2 * policy.of(TIE_BREAKING);
  }
}
