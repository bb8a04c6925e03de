package dev.tierstar.engine.schedule;

import static dev.tierstar.engine.config.Setting.EDGE_WORK;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.proof.Proof;
import dev.tierstar.engine.proof.Subproblem;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.upperbound.PrimalHeuristic;
import dev.tierstar.heuristics.Relaxation;
import dev.tierstar.model.lattice.Problem;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a run spends its time on: a better alignment, a better bound, or the search. It is
 * only policy, and all that it finds goes through a {@link Proof}.
 */
public final class Schedule {
  private final Subproblem whole;
  private final RunSettings run;
  private final Stepper steps;
  private final Effort effort;
  private final PrimalHeuristic primal;
  private final OrderingPlan order;
  private final DualPlan dual;
  private final Stages stages;
  private final Plan plan;

  /** {@code kind} is the relaxation that comes first, if any does. */
  public Schedule(Proof proof, RunSettings run, Optional<Relaxation.Kind> kind) {
    this.whole = proof.whole();
    this.run = run;
    this.steps = new Stepper(whole, run, this::save);
    this.effort = new Effort(whole, run);
    this.primal = new PrimalHeuristic(whole.context(), run.policy());
    this.order = new OrderingPlan(proof, run, steps, effort, primal, kind);
    this.dual = new DualPlan(proof, run, steps, primal);
    this.stages = new Stages(proof, run, steps, effort, primal, dual);
    this.plan =
        whole.problem().isPlain() ? stages : new PairPlan(proof, run, steps, effort, primal);
  }

  /** Takes the ordering bound first where that pays. */
  public Schedule(Proof proof, RunSettings run) {
    this(proof, run, OrderingPlan.kindFor(proof.whole().context(), run));
  }

  /** Takes the bound of a checkpoint. */
  public void restore(Checkpoint checkpoint) {
    plan.restore(checkpoint);
    order.restore(checkpoint);
  }

  /** Proves the optimum unless it is stopped: from the start, or from a restored checkpoint. */
  public void solve(@Nullable Checkpoint from) {
    if (from != null && dual.isInUse()) {
      dual.restore(from);
    }
    steps.dropScratch();
    if (from != null && !order.isInUse() && (from.position() != null || dual.isInUse())) {
      plan.prove(from);
    } else {
      if (!order.isInUse()) {
        refineTheFirstAlignment(from != null);
      }
      if (!order.prove()) {
        plan.prove(null);
      } else if (whole.problem().isPlain() && run.settings().heuristic() == Heuristic.ORDER) {
        stages.breakTies();
      }
    }
    steps.dropScratch();
    if (end() == null) {
      whole.context().store().clear();
    }
  }

  /** Returns what a checkpoint needs of the schedule, once all that it names is in the store. */
  public SavedSchedule save() {
    Checkpoint pending = steps.pending();
    Trials trials = plan.trials();
    return pending != null
        ? new SavedSchedule(
            pending.effort(), pending.committed(), pending.stretch(), dual.save(), null)
        : new SavedSchedule(
            trials.budget.work(),
            trials.isCommitted(),
            trials.stretch(),
            dual.save(),
            order.save());
  }

  /** Returns where the search that gave the proof ended, which says how to read the store. */
  public @Nullable ResumePoint end() {
    return plan.trials().end();
  }

  /** Returns the bound that is in use. */
  public Heuristic level() {
    return order.isInUse() ? Heuristic.ORDER : plan.level();
  }

  /** Whether the bound that was asked for was needed, and could not be built. */
  public boolean fellBack() {
    Heuristic wanted = run.settings().heuristic();
    return !stages.sparedABound()
        && whole.problem().size() > 2
        && wanted != Heuristic.AUTO
        && level() != wanted;
  }

  /** Returns fields for the report. */
  public Map<String, Long> figures() {
    return dual.isInUse() ? dual.figures() : order.figures();
  }

  /**
   * The ordering bound's first hints do more than a second pass would, and a large family can
   * afford none.
   */
  private void refineTheFirstAlignment(boolean resumed) {
    Problem problem = whole.problem();
    if (resumed) {
      steps.take(
          Action.ALIGN,
          "a stop may have come before the weights' own alignment",
          primal::alignProgressively);
    }
    if (!primal.refinesLast()
        && effort.affords(run.policy().of(EDGE_WORK) * 2 * problem.size() * problem.lastLayer())) {
      int passes = order.isWanted() || !problem.isPlain() ? 1 : 2;
      steps.take(
          Action.REFINE,
          "the first alignment is made without a bound",
          () -> primal.refineAlongTheTree(passes));
    }
  }
}
