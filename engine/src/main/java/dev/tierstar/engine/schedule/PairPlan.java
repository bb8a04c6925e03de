package dev.tierstar.engine.schedule;

import static dev.tierstar.engine.config.Setting.PAIRS_PORTION;
import static dev.tierstar.engine.config.Setting.REFINEMENT_SHARE;
import static java.util.Objects.requireNonNull;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.proof.Proof;
import dev.tierstar.engine.proof.Subproblem;
import dev.tierstar.engine.upperbound.Beams;
import dev.tierstar.engine.upperbound.PrimalHeuristic;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.order.OrderingBounds;
import dev.tierstar.model.lattice.Problem;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The plan for a problem that has blocks, or too many sequences for a lattice. Only pairs bound
 * those. The blocks are searched if they are few enough. Otherwise the pairs are solved, and what
 * is left of the run refines the alignment.
 */
final class PairPlan implements Plan {
  private final Proof proof;
  private final Subproblem whole;
  private final RunSettings run;
  private final Stepper steps;
  private final Effort effort;
  private final PrimalHeuristic primal;
  private final Trials trials;

  PairPlan(Proof proof, RunSettings run, Stepper steps, Effort effort, PrimalHeuristic primal) {
    this.proof = proof;
    this.whole = proof.whole();
    this.run = run;
    this.steps = steps;
    this.effort = effort;
    this.primal = primal;
    this.trials = new Trials(whole, run);
  }

  @Override
  public void restore(Checkpoint checkpoint) {
    trials.restore(checkpoint);
  }

  @Override
  public void prove(@Nullable Checkpoint resumed) {
    Optional.ofNullable(resumed).ifPresent(steps::hold);
    if (!goesOn()) {
      return;
    }
    Bound tables =
        steps
            .get(
                Action.BUILD_TABLES,
                whole,
                "a search needs them, if the blocks are few enough",
                this::tables)
            .orElse(null);
    steps.release();
    if (tables != null && resumed != null && requireNonNull(resumed.position()).beamWidth() == 0) {
      steps.take(
          Action.RESUME_SEARCH,
          "the checkpoint is of a search",
          () -> trials.resume(tables, resumed));
    }
    while (goesOn()) {
      if (tables != null) {
        search(tables);
      } else if (proof.hasUnsolvedPairs()) {
        long portion = (long) run.policy().of(PAIRS_PORTION);
        steps.take(
            Action.SOLVE_PAIRS,
            "their optima are the bound",
            () -> effort.add(proof.solveMorePairs(portion)));
      } else {
        giveUpTheProof();
      }
    }
  }

  @Override
  public Heuristic level() {
    return Heuristic.PAIRS;
  }

  @Override
  public Trials trials() {
    return trials;
  }

  private boolean goesOn() {
    if (!whole.isProved() && effort.isSpent()) {
      throw steps.stop("the counted effort is spent");
    }
    return !whole.isProved();
  }

  private Optional<Bound> tables() {
    whole.context().status().enter("solving the pairs");
    Optional<Bound> tables = proof.blockTables(run.memory().tables());
    run.tablesTaken().accept(tables.map(Bound::bytes).orElse(0L));
    return tables;
  }

  private void search(Bound tables) {
    trials.budget.twice();
    effort.add(trials.budget.work());
    if (whole.problem().size() > Beams.MOST_SEQUENCES) {
      steps.take(
          Action.REFINE,
          "a cheaper alignment prunes more",
          () -> primal.refine(trials.budget.times(REFINEMENT_SHARE)));
    } else {
      steps.take(Action.BEAM, "a cheaper alignment prunes more", () -> trials.beam(tables));
    }
    steps.take(Action.TRY_SEARCH, "no better bound takes blocks", () -> trials.tryToFinish(tables));
  }

  /** A time limit says that a good alignment will do, so that is refined until the time is up. */
  private void giveUpTheProof() {
    String reason = "the bound can rise no further";
    if (Double.isFinite(run.secondsLeft().getAsDouble())) {
      steps.take(Action.GIVE_UP_THE_PROOF, reason, primal::refineUntilStopped);
      return;
    } else if (!run.isCounted()) {
      run.warn(
          "the pairs' bound can rise no further, and "
              + OrderingBounds.refusal(whole.problem())
                  .filter(why -> whole.problem().size() > Problem.LATTICE)
                  .map(why -> "the ordering bound " + why)
                  .orElse("no other takes this family in this memory")
              + "; with --time-limit, the run goes on refining the alignment");
    }
    throw steps.stop(reason);
  }
}
