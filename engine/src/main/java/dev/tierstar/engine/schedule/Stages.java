package dev.tierstar.engine.schedule;

import static dev.tierstar.engine.config.Setting.BEAM_SHARE;
import static dev.tierstar.engine.config.Setting.BOUND_SHARE;
import static dev.tierstar.engine.config.Setting.FAR_TRIPLES;
import static dev.tierstar.engine.config.Setting.FIRST_REFINEMENT_SHARE;
import static dev.tierstar.engine.config.Setting.NEAR_GAP;
import static dev.tierstar.engine.config.Setting.NEAR_TRIPLES;
import static dev.tierstar.engine.config.Setting.REFINEMENT_SHARE;
import static dev.tierstar.engine.config.Setting.REFINEMENT_WITHOUT_PROOF;
import static dev.tierstar.engine.config.Setting.TIE_BREAKING;
import static dev.tierstar.engine.config.Setting.TRIAL_REST;
import static dev.tierstar.engine.config.Setting.UNPROJECTED_WEIGHT;
import static dev.tierstar.engine.config.Setting.WIDER_BEAM_SHARE;
import static java.util.Objects.requireNonNull;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.config.Setting;
import dev.tierstar.engine.config.UpperBound;
import dev.tierstar.engine.proof.Piece;
import dev.tierstar.engine.proof.Proof;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.sweep.Sweep;
import dev.tierstar.engine.upperbound.UpperBoundSearch;
import dev.tierstar.heuristics.Bound;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Works on the whole problem in stages, under the pairs' tables and then the triples'.
 *
 * <p>Each stage tries the search, and gives up as soon as that is projected to cost more than the
 * next bound would; then it spends about as much again as it has so far. So easy inputs never pay
 * for hard ones, and hard ones waste a constant part. The last bound is the shared one. A run that
 * ends by itself takes only steps whose work is known: trials, and tables that it can afford.
 */
final class Stages implements Plan {
  final Trials trials;
  private final Piece whole;
  private final RunSettings run;
  private final Policy policy;
  private final Agenda agenda;
  private final Effort effort;
  private final UpperBoundSearch upperBounds;
  private final SharedPlan shared;
  private final BoundBuilder bounds;
  private final WorkBudget budget;
  private boolean warned;
  private boolean spared;

  /** The cost at this stage's trial, if a better bound is yet to come. */
  private long costAtTrial;

  Stages(
      Proof proof,
      RunSettings run,
      Agenda agenda,
      Effort effort,
      UpperBoundSearch upperBounds,
      SharedPlan shared) {
    this.whole = proof.whole();
    this.trials = new Trials(whole, run);
    this.run = run;
    this.policy = run.policy();
    this.agenda = agenda;
    this.effort = effort;
    this.upperBounds = upperBounds;
    this.shared = shared;
    this.bounds = new BoundBuilder(proof, run.settings().heuristic(), run);
    this.budget = trials.budget;
  }

  Heuristic level() {
    return bounds.level();
  }

  /** Whether a bound was left unbuilt because the gap had closed. */
  boolean sparedABound() {
    return spared;
  }

  /** Returns about the least that the shared bound would cost, or 0 if it cannot be had. */
  long sharingWork() {
    return shared.isPossible() ? shared.expectedWork() : 0;
  }

  void restore(Checkpoint checkpoint) {
    bounds.restore(checkpoint.heuristic());
    if (checkpoint.heuristic() == Heuristic.SHARED && shared.isPossible()) {
      shared.takeOver(UnfilteredTrials.Projection.NONE);
    } else {
      trials.restore(checkpoint);
    }
  }

  /** Returns what comes before the first stage. */
  Plan opening() {
    return Plan.once(
        () -> Action.SOLVE_PAIRS.on(whole, "their optima are the first bound", bounds::solvePairs),
        () -> refine(budget.times(FIRST_REFINEMENT_SHARE) * whole.problem().size()),
        () -> isWorthBuilding(bounds.pairsWork()) ? cover(bounds.firstCoverage(policy)) : null);
  }

  /** Returns the plan that takes up a checkpoint's search or beam. */
  Plan resuming(Checkpoint checkpoint) {
    ResumePoint point = requireNonNull(checkpoint.position());
    agenda.hold(checkpoint);
    return Plan.once(
        () -> cover(Math.max(trials.limit(), point.limit())), () -> takeUp(checkpoint, point));
  }

  /** Returns the plan that has the algorithm pick among proved optima, if that takes little. */
  Plan breakingTies() {
    return Plan.once(
        () -> isLittleForTies(bounds.pairsWork()) ? cover(whole.cost()) : null,
        () -> bounds.exists() ? search() : null);
  }

  @Override
  public List<Choice> round() {
    if (!isWorthBuilding(bounds.exists() ? 0 : bounds.pairsWork())) {
      return List.of();
    } else if (effort.isSpent() && !whole.isProved()) {
      return List.of(() -> effort.stop("the counted effort is spent"));
    }
    costAtTrial = Long.MIN_VALUE;
    return List.of(
        () -> bounds.exists() ? refine(budget.times(REFINEMENT_SHARE)) : null,
        () -> bounds.exists() ? beam(BEAM_SHARE, "a cheaper alignment prunes more") : null,
        () -> cover(trials.limit()),
        this::buildWantedBound,
        this::search,
        this::widenBeam,
        this::searchAgain,
        this::improveBound);
  }

  private @Nullable Decision refine(long work) {
    return whole.isProved()
        ? null
        : Action.REFINE.on(
            whole, "a cheaper alignment prunes more", () -> upperBounds.refine(work, false));
  }

  private @Nullable Decision beam(Setting share, String reason) {
    Runnable beam =
        run.isCounted()
            ? () -> trials.beam(bounds.current(), share)
            : () -> upperBounds.beam(bounds.current(), budget.times(share));
    return whole.isProved() ? null : Action.BEAM.on(whole, reason, beam);
  }

  private @Nullable Decision cover(long cost) {
    if (bounds.covers(cost)) {
      return null;
    } else if (run.isCounted() && !whole.isProved()) {
      long work = bounds.coverWork(cost);
      effort.add(work);
      // Narrow tables are of no use unless those for the whole gap can follow.
      if (effort.isSpent()
          || !effort.affords(work + (cost < whole.cost() ? bounds.coverWork(whole.cost()) : 0.0))) {
        return effort.stop("the tables would take more than the counted effort");
      }
    }
    return Action.BUILD_TABLES.on(
        whole, "the tables must cover a cost of " + cost, () -> bounds.cover(cost));
  }

  private @Nullable Decision takeUp(Checkpoint checkpoint, ResumePoint point) {
    agenda.release();
    if (bounds.exists() && point.beamWidth() > 0) {
      return Action.BEAM.on(
          whole,
          "the checkpoint is of a beam",
          () -> upperBounds.finish(Sweep.resume(whole.context(), bounds.current(), point)));
    } else if (bounds.exists() && whole.canResume(bounds.current(), point)) {
      return search(
          Action.RESUME_SEARCH,
          "the checkpoint is of a search",
          tables -> trials.resume(tables, checkpoint));
    } else if (shared.isPossible()) {
      return null;
    }
    throw bounds.shortage();
  }

  /** The shared bound keeps no table for each pair, so it may fit where the others do not. */
  private @Nullable Decision buildWantedBound() {
    boolean cramped = !bounds.exists() || bounds.isNarrowed();
    if (shared.isPossible()
        && (cramped || run.settings().heuristic() == Heuristic.SHARED)
        && isWorthBuilding(shared.expectedWork())) {
      return share(cramped ? "the pairs' tables lack room" : "it was asked for");
    } else if (!bounds.exists()) {
      return giveUpTheProof();
    } else if (bounds.fallsShort() && isWorthBuilding(bounds.triplesWork())) {
      return Action.CHANGE_BOUND.on(
          whole,
          "it was asked for",
          () -> {
            bounds.improve(trials.limit());
            budget.atLeast(bounds.triplesWork());
            agenda.endRound();
          });
    }
    if (!warned
        && !run.isCounted()
        && !shared.isPossible()
        && bounds.isCramped()
        && !whole.isProved()) {
      warned = true;
      run.warn(
          "the bound's tables were narrowed to fit; --memory "
              + bounds.budgetWanted()
              + " would hold them");
    }
    return null;
  }

  private @Nullable Decision search() {
    double weight = run.algorithm().projectsWork() ? 1 : policy.of(UNPROJECTED_WEIGHT);
    if (whole.isProved()) {
      return search(Action.BREAK_TIES, "the bounds have met", trials::tryToFinish);
    } else if (trials.isDeepening()) {
      return search(Action.DEEPEN, "a whole search looks hopeless", trials::deepen);
    } else if (shared.isPossible() || canImprove()) {
      budget.set(
          Math.max(
              budget.times(BOUND_SHARE),
              sharingIsNext() ? shared.expectedWork() : bounds.triplesWork()));
      costAtTrial = whole.cost();
      return search(Action.TRY_SEARCH, "it may cost less than the next bound", trials::tryToFinish);
    } else if (run.isCounted()) {
      return search(Action.TRY_SEARCH, "the effort allows no better bound", trials::tryToFinish);
    } else if (upperBounds.isSettled(weight * trials.projectedWork())) {
      return search(Action.SEARCH, "neither bound is likely to get better", trials::prove);
    } else if (run.settings().upperBound().source() != UpperBound.Source.BEAM) {
      return null;
    }
    budget.twice();
    return trials.areProofs()
        ? search(Action.TRY_SEARCH, "it may cost less than a wider beam", trials::tryToFinish)
        : Action.ESTIMATE_SEARCH.on(
            whole,
            "its size says what a wider beam is worth",
            () -> trials.estimate(bounds.current(), budget.whileEstimating()));
  }

  private @Nullable Decision widenBeam() {
    return whole.cost() == costAtTrial
            && budget.nearlyAffords(trials.projectedWork())
            && upperBounds.wouldWiden(budget.times(WIDER_BEAM_SHARE))
        ? beam(WIDER_BEAM_SHARE, "the search is nearly affordable")
        : null;
  }

  private @Nullable Decision searchAgain() {
    return whole.cost() < costAtTrial
        ? search(Action.TRY_SEARCH, "the beam found a cheaper alignment", trials::tryToFinish)
        : null;
  }

  private @Nullable Decision improveBound() {
    effort.add(budget.times(TRIAL_REST));
    budget.twice();
    if (whole.isProved()) {
      return null;
    } else if (sharingIsNext() && !trials.isDeepening()) {
      return share(tooDear());
    } else if (whole.lowerBound() > bounds.current().ceiling() && bounds.isNarrowed()) {
      return giveUpTheProof();
    }
    return canImprove() && !trials.isDeepening()
        ? Action.CHANGE_BOUND.on(whole, tooDear(), () -> bounds.improve(trials.limit()))
        : null;
  }

  private boolean canImprove() {
    return bounds.canImprove() && effort.affords((double) bounds.triplesWork());
  }

  private String tooDear() {
    return "the search would take a work of " + (long) trials.projectedWork();
  }

  private Decision search(Action action, String reason, Predicate<Bound> search) {
    return action.on(whole, reason, () -> agenda.finishIf(search.test(bounds.current())));
  }

  private Decision share(String reason) {
    return Action.CHANGE_BOUND.on(
        whole,
        reason,
        () -> {
          shared.takeOver(
              bounds.exists() && trials.projectedWork() > 0
                  ? new UnfilteredTrials.Projection(
                      trials.projectedWork(),
                      Math.max(1, whole.cost() - bounds.current().atStart()),
                      bounds.triplesBytes())
                  : UnfilteredTrials.Projection.NONE);
          bounds.release();
          agenda.turnTo(shared);
        });
  }

  /** A time limit says that a good alignment will do, so that is refined until the time is up. */
  private Decision giveUpTheProof() {
    if (!whole.isProved() && run.isCounted()) {
      return effort.stop("the bound's tables lack room");
    } else if (!whole.isProved() && !Double.isFinite(run.secondsLeft().getAsDouble())) {
      throw bounds.shortage();
    }
    return Action.GIVE_UP_THE_PROOF.on(
        whole,
        "the bound's tables lack room",
        () -> {
          while (!whole.isProved()) {
            upperBounds.refine(
                policy.times(REFINEMENT_WITHOUT_PROOF, whole.problem().size()), true);
            whole.context().pool().poll();
          }
          agenda.finishIf(true);
        });
  }

  private boolean sharingIsNext() {
    boolean near = whole.gap() <= policy.times(NEAR_GAP, whole.problem().typicalGap());
    return shared.isPossible()
        && !(bounds.canImprove()
            && bounds.triplesBytes() < policy.of(near ? NEAR_TRIPLES : FAR_TRIPLES));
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
