package dev.tierstar.engine.search;

import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.NodeStore;

/**
 * All that an algorithm works with.
 *
 * @param regions how finely to split the work: see each algorithm
 * @param firstThreads the threads that the search began with, which a resumed one may not have
 * @param workspace the heap that each thread may take for buffers and cursors
 */
public record SearchContext(
    Problem problem,
    NodeStore store,
    WorkerPool pool,
    SearchStatus status,
    Checkpoints checkpoints,
    int regions,
    int firstThreads,
    long workspace) {
  /** For rebuilding part of a path, which leaves the last checkpoint as the one to go back to. */
  public SearchContext withoutCheckpoints() {
    return new SearchContext(
        problem, store, pool, status, Checkpoints.NONE, regions, firstThreads, workspace);
  }

  /** For a piece of the problem. */
  public SearchContext forPiece(Problem piece, SearchStatus ofPiece) {
    return new SearchContext(
        piece, store, pool, ofPiece, checkpoints, regions, firstThreads, workspace);
  }

  /** Does work that keeps nothing in the store, and checkpoints after it or when it is stopped. */
  public void withEmptyStore(Runnable work) {
    store.clear();
    try {
      work.run();
    } catch (Stopped e) {
      checkpoints.save(null);
      throw e;
    }
    if (checkpoints.isDue()) {
      checkpoints.save(null);
    }
  }
}
