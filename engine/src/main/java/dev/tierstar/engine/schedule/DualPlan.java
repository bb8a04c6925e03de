package dev.tierstar.engine.schedule;

import static dev.tierstar.engine.config.Setting.DUAL_WARM_UP;
import static dev.tierstar.engine.config.Setting.DUAL_WORK;
import static java.util.Objects.requireNonNull;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.checkpoint.SavedBound;
import dev.tierstar.engine.proof.OpenSubproblems;
import dev.tierstar.engine.proof.Proof;
import dev.tierstar.engine.proof.Subproblem;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.upperbound.PrimalHeuristic;
import dev.tierstar.heuristics.dual.Decomposition;
import dev.tierstar.heuristics.dual.DualSolver;
import dev.tierstar.heuristics.dual.ReducedBound;
import dev.tierstar.heuristics.dual.ReducedCostFixing;
import dev.tierstar.heuristics.dual.SavedDuals;
import dev.tierstar.heuristics.dual.SavedSubproblem;
import dev.tierstar.model.lattice.Problem;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Shares the whole problem's costs between triples, round by round, until it can be reduced or
 * searched. A {@link ReducedPlan} works on what a fixing pass leaves.
 */
final class DualPlan {
  private final Proof proof;
  private final Subproblem whole;
  private final RunSettings run;
  private final Stepper steps;
  private final PrimalHeuristic primal;
  private final Covers covers;
  private final UnreducedTrials unreduced;
  private final OpenSubproblems subproblems;
  private boolean possible;
  private boolean inUse;

  /** Null once the problem has been reduced under the cost of a known alignment. */
  private @Nullable DualRounds rounds;

  private @Nullable ReducedPlan reduced;

  DualPlan(Proof proof, RunSettings run, Stepper steps, PrimalHeuristic primal) {
    this.proof = proof;
    this.whole = proof.whole();
    this.run = run;
    this.steps = steps;
    this.primal = primal;
    this.covers = new Covers(proof, run);
    this.unreduced = new UnreducedTrials(whole, run, steps);
    this.subproblems = new OpenSubproblems(proof);
    this.possible =
        !run.isCounted()
            && whole.problem().isPlain()
            && Set.of(Heuristic.AUTO, Heuristic.SHARED, Heuristic.ORDER)
                .contains(run.settings().heuristic())
            && Decomposition.suits(whole.problem());
  }

  /** Whether the dual decomposition may be used, and has not run out of room. */
  boolean isPossible() {
    return possible;
  }

  boolean isInUse() {
    return inUse;
  }

  /** Returns about the least that dual ascent will cost. */
  long expectedWork() {
    Problem problem = whole.problem();
    long residues = (long) covers.firstSize() * problem.lastLayer() / problem.size();
    return (long) run.policy().of(DUAL_WARM_UP) + run.policy().times(DUAL_WORK, residues);
  }

  /** Takes over from a weaker bound, and what the search under that was projected to cost. */
  void takeOver(UnreducedTrials.Projection projection) {
    inUse = true;
    unreduced.expect(projection);
  }

  /** Says whether it has proved the optimum. If not, it has run out of room. */
  boolean prove() {
    while (inUse) {
      if (advance()) {
        return true;
      }
    }
    steps.release();
    return false;
  }

  /** Takes up a checkpoint's tables, unless they need more memory than there is now. */
  void restore(Checkpoint checkpoint) {
    SavedBound saved = checkpoint.dual();
    Covers.Restored restored = saved == null ? null : covers.restore(saved).orElse(null);
    if (saved != null && restored != null) {
      rounds = restored.dual().map(dual -> new DualRounds(whole, run, dual)).orElse(null);
      for (SavedSubproblem subproblem : saved.subproblems()) {
        subproblems.add(
            subproblem.stretch(), ReducedBound.restore(restored.decomposition(), subproblem));
      }
      turnToSubproblems(restored.decomposition());
    }
    ResumePoint point = checkpoint.position();
    // A position in the whole problem holds under any bound.
    if (point != null
        && point.beamWidth() == 0
        && (!subproblems.isEmpty() || checkpoint.stretch() == null)) {
      steps.hold(checkpoint);
    }
  }

  /** Puts the dual variables in the store, unless they are there. */
  @Nullable SavedBound save() {
    SavedDuals duals = rounds == null ? null : rounds.dual.save();
    if (reduced != null && !subproblems.isEmpty()) {
      return reduced.save(duals);
    }
    return rounds == null ? null : SavedBound.of(rounds.decomposition.cover(), duals, List.of());
  }

  /** Returns the searches whose lists the store may hold. */
  Trials trials() {
    return reduced == null ? unreduced.trials : reduced.trials().orElse(unreduced.trials);
  }

  Map<String, Long> figures() {
    return subproblems.figures();
  }

  /**
   * Solves the subproblems if there are any, or else works on the whole. Says whether that has
   * ended in a proof.
   */
  private boolean advance() {
    if (!subproblems.isEmpty()) {
      return requireNonNull(reduced).prove();
    }
    DualRounds current = rounds;
    reduced = null;
    run.tablesTaken().accept(run.memory().dual());
    if (current == null) {
      steps.take(
          Action.CHOOSE_TRIPLES,
          "dual ascent has not begun",
          () -> covers.first().ifPresentOrElse(this::start, this::giveUp));
      return false;
    }
    boolean takesUpASearch = steps.pending() != null && current.isWarm() && unreduced.fit(current);
    return takesUpASearch ? search(current, "the checkpoint's search needs them") : round(current);
  }

  private boolean round(DualRounds current) {
    findCores(current);
    fixIfDue(current);
    if (!subproblems.isEmpty()) {
      return false;
    }
    steps.take(
        Action.IMPROVE_BOUND, "no fixing pass has made the rounds needless", current.dual::ascend);
    steps.take(
        Action.FOLLOW_THE_BOUND,
        "the dual variables have moved",
        () -> {
          primal.follow(current.dual::pairings);
          current.end();
        });
    if (steps.pending() == null && unreduced.isDue(current)) {
      if (search(current, "a search may now cost less than the rounds have")) {
        return true;
      }
    } else if (current.isStuck() && covers.hasLarger(current.decomposition)) {
      steps.take(
          Action.CHOOSE_TRIPLES,
          "the bound has stalled far from the best alignment",
          () -> covers.after(current.dual).ifPresent(this::start));
    }
    if (current.equals(rounds) && current.isOutOfRoom() && !unreduced.isLastResort()) {
      steps.take(
          Action.CHANGE_BOUND,
          "the bound has stalled, and its fixing pass lacks room",
          () -> doWithoutFixing(current));
    }
    return false;
  }

  private void findCores(DualRounds current) {
    if (current.isExactDue()) {
      steps.take(
          Action.BOUND,
          "quick rounds prove nothing",
          () -> current.findCores(() -> proof.bound(current.dual), true));
    } else {
      steps.take(
          Action.ESTIMATE_BOUND,
          "the dual variables need only the best paths",
          () -> current.findCores(() -> current.dual.estimate().cost(), false));
    }
  }

  private void fixIfDue(DualRounds current) {
    boolean resuming = steps.pending() != null;
    boolean canSearch = !resuming && current.isWarm() && unreduced.fit(current);
    current
        .nextCutoff(resuming, canSearch ? unreduced.projection(current) : Double.POSITIVE_INFINITY)
        .ifPresent(
            cutoff ->
                steps.take(
                    Action.FIX,
                    cutoff < whole.cost()
                        ? "the bound has stalled, so a cutoff of " + cutoff + " is tried"
                        : "the gap is small enough",
                    () -> fix(current, cutoff)));
  }

  private void fix(DualRounds current, long cutoff) {
    whole.context().status().enter("fixing");
    ReducedCostFixing.Result result = proof.fix(current.dual, cutoff);
    current.reduced(result);
    if (result.subproblem().isPresent()) {
      current.end();
      subproblems.add(whole.problem().stretch(), result.subproblem().get());
      turnToSubproblems(current.decomposition);
    }
  }

  private void turnToSubproblems(Decomposition decomposition) {
    decomposition.release();
    reduced =
        new ReducedPlan(
            subproblems,
            decomposition,
            run,
            steps,
            () -> rounds == null ? 0 : rounds.dual.bytes(),
            this::dropRounds);
  }

  private boolean search(DualRounds current, String reason) {
    boolean proved = unreduced.search(current, reason);
    if (proved) {
      dropRounds();
    }
    return proved;
  }

  private void doWithoutFixing(DualRounds current) {
    covers.warnOfRoom(current.decomposition);
    if (!unreduced.takeOver(current)) {
      giveUp();
    }
  }

  private void start(DualSolver dual) {
    dropRounds();
    rounds = new DualRounds(whole, run, dual);
  }

  private void giveUp() {
    possible = false;
    inUse = false;
    dropRounds();
  }

  private void dropRounds() {
    if (rounds != null) {
      rounds.dual.drop();
      rounds = null;
    }
  }
}
