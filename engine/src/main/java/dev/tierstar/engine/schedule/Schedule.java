package dev.tierstar.engine.schedule;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.proof.Piece;
import dev.tierstar.engine.proof.Proof;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.upperbound.UpperBoundSearch;
import dev.tierstar.heuristics.Relaxation;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a plain problem spends time on: a better alignment, a better bound, or the search.
 * It is only policy, and all that it finds goes through a {@link Proof}.
 *
 * <p>The alignment is refined first. An {@link OrderPlan} follows where the order bound suits, and
 * otherwise {@link Stages}, whose last bound is that of a {@link SharedPlan}.
 */
public final class Schedule implements Scheduler {
  private final Piece whole;
  private final RunSettings run;
  private final Agenda agenda;
  private final UpperBoundSearch upperBounds;
  private final SharedPlan shared;
  private final Stages stages;
  private final OrderPlan order;

  /** {@code kind} is the relaxation that comes before the stages, if any does. */
  public Schedule(Proof proof, RunSettings run, Optional<Relaxation.Kind> kind) {
    this.whole = proof.whole();
    this.run = run;
    this.agenda = new Agenda(whole, run, this::save);
    this.upperBounds = new UpperBoundSearch(whole.context(), run.policy());
    this.shared = new SharedPlan(proof, run, agenda, upperBounds);
    Effort effort = new Effort(whole, run);
    this.stages = new Stages(proof, run, agenda, effort, upperBounds, shared);
    this.order = new OrderPlan(proof, run, agenda, effort, kind, stages);
  }

  /** Takes the order bound first where that pays. */
  public Schedule(Proof proof, RunSettings run) {
    this(proof, run, OrderPlan.kindFor(proof.whole().context(), run));
  }

  @Override
  public Heuristic level() {
    return order.isInUse() ? Heuristic.ORDER : shared.isInUse() ? Heuristic.SHARED : stages.level();
  }

  @Override
  public boolean fellBack() {
    Heuristic wanted = run.settings().heuristic();
    return !stages.sparedABound()
        && whole.problem().size() > 2
        && wanted != Heuristic.AUTO
        && level() != wanted;
  }

  @Override
  public SavedSchedule save() {
    Checkpoint pending = agenda.pending();
    Trials trials = trials();
    return pending != null
        ? new SavedSchedule(
            pending.effort(), pending.committed(), pending.stretch(), shared.save(), null)
        : new SavedSchedule(
            trials.budget.work(),
            trials.isCommitted(),
            trials.stretch(),
            shared.save(),
            order.save());
  }

  @Override
  public @Nullable ResumePoint end() {
    return trials().end();
  }

  @Override
  public Map<String, Long> figures() {
    return shared.isInUse() ? shared.figures() : order.figures();
  }

  @Override
  public void restore(Checkpoint checkpoint) {
    stages.restore(checkpoint);
    order.restore(checkpoint);
  }

  @Override
  public void solve(@Nullable Checkpoint from) {
    agenda.turnTo(stages);
    if (from != null && shared.isInUse()) {
      agenda.turnTo(shared);
      shared.resume(from);
    } else if (from != null && from.position() != null && !order.isInUse()) {
      agenda.turnTo(stages.resuming(from));
    } else {
      agenda.turnTo(stages.opening());
      agenda.turnTo(order);
      if (!order.isInUse()) {
        agenda.turnTo(
            from == null ? Plan.once(this::refine) : Plan.once(this::align, this::refine));
      }
    }
    agenda.run(this::end);
  }

  private Decision align() {
    return Action.ALIGN.on(
        whole,
        "a stop may have come before the weights' own alignment",
        upperBounds::alignProgressively);
  }

  /** The order bound's first hints do more than a second pass would. */
  private Decision refine() {
    return Action.REFINE.on(
        whole,
        "the first alignment is made without a bound",
        () -> upperBounds.refineAlongTheTree(order.isWanted() ? 1 : 2));
  }

  private Trials trials() {
    return shared.isInUse() ? shared.trials() : stages.trials;
  }
}
