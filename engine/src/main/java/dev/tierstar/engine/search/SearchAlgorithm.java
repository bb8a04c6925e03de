package dev.tierstar.engine.search;

import dev.tierstar.heuristics.Bound;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.NodeStore;
import java.util.Map;
import java.util.Set;

/**
 * A way of proving an optimum. Only {@link #solve} is needed; an algorithm that saves checkpoints
 * also says how to take them up and how to read them.
 */
public interface SearchAlgorithm {
  /**
   * Looks for the optimum among the alignments that cost no more than a limit, starting with an
   * empty store. If it finds one, it gives that to the context's {@link Findings}. It must poll the
   * context's pool often, which is how it is stopped.
   *
   * @param stopRule binding only if the algorithm {@link #projectsWork}
   */
  Attempt solve(SearchContext context, Bound bound, long limit, StopRule stopRule);

  /** Whether it can tell how much work is left, and give up. Its trials then count as proofs. */
  default boolean projectsWork() {
    return false;
  }

  /** Whether it can solve any problem that its context has, and so the subproblems of one. */
  default boolean solvesSubproblems() {
    return true;
  }

  /** Whether a checkpoint is one that this algorithm saves. */
  default boolean wrote(ResumePoint point) {
    return false;
  }

  /** As {@link #solve}, from a checkpoint that it {@link #wrote}. The bound may be another. */
  default Attempt resume(SearchContext context, Bound bound, ResumePoint point, StopRule stopRule) {
    throw new UnsupportedOperationException("this algorithm saves no checkpoints");
  }

  /** Reads the regions of a checkpoint that it {@link #wrote}. */
  default StoredLists lists(NodeStore store, Problem problem, ResumePoint point, long lowerBound) {
    throw new UnsupportedOperationException("this algorithm saves no checkpoints");
  }

  /** Returns the options that it takes and others may not: a name, or {@code name=value}. */
  default Set<String> takes() {
    return Set.of();
  }

  /** Returns the values of its own options, defaults included. */
  default Map<String, String> settings(Problem problem) {
    return Map.of();
  }

  /** Returns fields for the report. */
  default Map<String, Long> figures() {
    return Map.of();
  }
}
