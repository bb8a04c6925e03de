package dev.tierstar.engine.schedule;

import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.proof.Piece;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.Stopped;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The schedule's one loop. It takes the first plan's choices in turn, and does what they decide.
 */
final class Agenda {
  private final Piece whole;
  private final SearchContext context;
  private final @Nullable Consumer<String> trace;
  private final Supplier<SavedSchedule> saved;
  private final long began = System.nanoTime();
  private final Deque<Plan> plans = new ArrayDeque<>();
  private final Deque<Plan.Choice> choices = new ArrayDeque<>();

  /** A checkpoint whose lists are in the store, waiting for their search's tables. */
  private @Nullable Checkpoint pending;

  /** {@code saved} gives what a checkpoint would hold of the schedule now. */
  Agenda(Piece whole, RunSettings run, Supplier<SavedSchedule> saved) {
    this.whole = whole;
    this.context = whole.context();
    this.trace = run.observers().trace();
    this.saved = saved;
  }

  /** Runs until no plan is left. The store then keeps its lists only if a search has an end. */
  void run(Supplier<@Nullable ResumePoint> end) {
    dropScratch();
    while (!plans.isEmpty()) {
      if (!choices.isEmpty()) {
        Optional.ofNullable(choices.remove().decide()).ifPresent(this::perform);
      } else if (!choices.addAll(plans.element().round())) {
        plans.remove();
      }
    }
    dropScratch();
    if (end.get() == null) {
      context.store().clear();
    }
  }

  /** Ends the present round, and puts a plan before the others. */
  void turnTo(Plan plan) {
    endRound();
    plans.push(plan);
  }

  void endRound() {
    choices.clear();
  }

  /** Drops every plan, if the search is over. */
  void finishIf(boolean over) {
    if (over) {
      endRound();
      plans.clear();
    }
  }

  /** Keeps a checkpoint's lists in the store, and its position in later checkpoints. */
  void hold(Checkpoint checkpoint) {
    pending = checkpoint;
  }

  @Nullable Checkpoint pending() {
    return pending;
  }

  /** Stops holding a checkpoint, and returns it if there was one. */
  @Nullable Checkpoint release() {
    Checkpoint held = pending;
    pending = null;
    return held;
  }

  private void perform(Decision decision) {
    if (trace != null) {
      trace.accept(decision.toJson(whole, (System.nanoTime() - began) / 1e9));
    }
    if (decision.action().keepsLists()) {
      decision.work().run();
      return;
    }
    clearLists();
    try {
      decision.work().run();
    } catch (Stopped e) {
      dropScratch();
      checkpoint();
      throw e;
    }
    if (decision.action() == Action.IMPROVE_BOUND) {
      context.status().rounds.increment();
    }
    if (context.checkpoints().isDue()) {
      checkpoint();
    }
  }

  /** Removes the tables that neither the proof nor a checkpoint names. */
  private void dropScratch() {
    Set<Long> kept = new HashSet<>(whole.witnessTables());
    kept.addAll(context.checkpoints().areKept() ? saved.get().tables() : Set.of());
    context.store().tables().retainOnly(kept);
  }

  private void checkpoint() {
    clearLists();
    context.checkpoints().save(pending == null ? null : pending.position());
  }

  private void clearLists() {
    if (pending == null) {
      context.store().clear();
    }
  }
}
