package dev.tierstar.engine.schedule;

import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.checkpoint.Json;
import dev.tierstar.engine.options.Option;
import dev.tierstar.engine.proof.Subproblem;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.Stopped;
import dev.tierstar.model.lattice.Problem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes the steps that a schedule decides on. It traces each, and between them keeps the store
 * ready for a checkpoint.
 */
final class Stepper {
  private final Subproblem whole;
  private final SearchContext context;
  private final @Nullable Consumer<String> trace;
  private final Supplier<SavedSchedule> saved;
  private final long began = System.nanoTime();

  /** A checkpoint whose lists are in the store, waiting for their search's tables. */
  private @Nullable Checkpoint pending;

  /** A line of the trace. Its cost and bound are those of the whole problem. */
  private record Line(
      double seconds,
      String action,
      String reason,
      long cost,
      long lowerBound,
      @Nullable Part subproblem) {}

  private record Part(int firstLayer, int residues, long gap) {}

  /** {@code saved} gives what a checkpoint would hold of the schedule now. */
  Stepper(Subproblem whole, RunSettings run, Supplier<SavedSchedule> saved) {
    this.whole = whole;
    this.context = whole.context();
    this.trace = run.observers().trace();
    this.saved = saved;
  }

  /** Takes a step on the whole problem. */
  void take(Action action, String reason, Runnable work) {
    take(action, whole, reason, work);
  }

  void take(Action action, Subproblem subproblem, String reason, Runnable work) {
    trace(action, subproblem, reason);
    if (action.keepsLists()) {
      work.run();
      return;
    }
    clearLists();
    try {
      work.run();
    } catch (Stopped e) {
      dropScratch();
      checkpoint();
      throw e;
    }
    if (action == Action.IMPROVE_BOUND) {
      context.status().rounds.increment();
    }
    if (context.checkpoints().isDue()) {
      checkpoint();
    }
  }

  /** Takes a step that has an outcome, such as whether a search has reached its goal. */
  <T> T get(Action action, Subproblem subproblem, String reason, Supplier<T> work) {
    List<T> outcome = new ArrayList<>();
    take(action, subproblem, reason, () -> outcome.add(work.get()));
    return outcome.get(0);
  }

  /** Saves the run, and returns what ends it with its best alignment. */
  Stopped stop(String reason) {
    trace(Action.STOP, whole, reason);
    dropScratch();
    checkpoint();
    return new Stopped();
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

  /** Removes the tables that neither the proof nor a checkpoint names. */
  void dropScratch() {
    Set<Long> kept = new HashSet<>(whole.witnessTables());
    kept.addAll(context.checkpoints().areKept() ? saved.get().tables() : Set.of());
    context.store().tables().retainOnly(kept);
  }

  private void trace(Action action, Subproblem subproblem, String reason) {
    if (trace != null) {
      Problem own = subproblem.problem();
      Line line =
          new Line(
              Math.round((System.nanoTime() - began) / 1e6) / 1000.0,
              Option.word(action),
              reason,
              whole.cost(),
              whole.lowerBound(),
              subproblem.equals(whole)
                  ? null
                  : new Part(own.stretch().firstLayer(), own.lastLayer(), subproblem.gap()));
      trace.accept(Json.of(line));
    }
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
