package dev.tierstar.engine.search;

import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.NodeStore;

/**
 * All that an algorithm works with.
 *
 * @param regions how finely to split the work: see each algorithm
 * @param workspace the heap that each thread may take for buffers and cursors
 */
public record SearchContext(
    Problem problem,
    NodeStore store,
    WorkerPool pool,
    SearchStatus status,
    Checkpoints checkpoints,
    int regions,
    long workspace) {
  /** For rebuilding part of a path, which leaves the last checkpoint as the one to go back to. */
  public SearchContext withoutCheckpoints() {
    return new SearchContext(problem, store, pool, status, Checkpoints.NONE, regions, workspace);
  }
}
