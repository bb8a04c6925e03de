package dev.tierstar.engine.schedule;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.proof.Proof;
import dev.tierstar.engine.search.ResumePoint;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides what one run spends its time on. It is only policy, and proves nothing itself. */
public interface Scheduler {
  /** Returns the one that suits a proof's problem. */
  static Scheduler of(Proof proof, RunSettings run) {
    return proof.whole().problem().isPlain()
        ? new Schedule(proof, run)
        : new PairSchedule(proof, run);
  }

  /** Takes the bound of a checkpoint. */
  void restore(Checkpoint checkpoint);

  /** Proves the optimum unless it is stopped: from the start, or from a restored checkpoint. */
  void solve(@Nullable Checkpoint from);

  /** Returns what a checkpoint needs of the schedule, once all that it names is in the store. */
  SavedSchedule save();

  /** Returns where the search that gave the proof ended, which says how to read the store. */
  @Nullable ResumePoint end();

  /** Returns the bound that is in use. */
  Heuristic level();

  /** Whether the bound that was asked for was needed, and could not be built. */
  boolean fellBack();

  /** Returns fields for the report. */
  Map<String, Long> figures();
}
