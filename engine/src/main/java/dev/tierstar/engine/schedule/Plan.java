package dev.tierstar.engine.schedule;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.checkpoint.Checkpoint;
import org.jspecify.annotations.Nullable;

/** The way to a proof where the ordering bound does not suit, or has stalled. */
interface Plan {
  /** Takes the bound of a checkpoint. */
  void restore(Checkpoint checkpoint);

  /**
   * Proves the optimum, unless it is stopped.
   *
   * @param resumed a checkpoint of this plan's own work, or null to begin
   */
  void prove(@Nullable Checkpoint resumed);

  /** Returns the bound that is in use. */
  Heuristic level();

  /** Returns the searches whose lists the store may hold. */
  Trials trials();
}
