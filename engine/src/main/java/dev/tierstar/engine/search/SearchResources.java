package dev.tierstar.engine.search;

import dev.tierstar.engine.status.Status;
import dev.tierstar.storage.NodeStore;
import java.util.function.LongConsumer;

/**
 * What a search of any graph works with.
 *
 * @param regions how finely to split the work: see each algorithm
 * @param workspace the heap that each thread may take for buffers and cursors
 * @param noneBelow takes each cost that no path is below
 */
public record SearchResources(
    NodeStore store,
    WorkerPool pool,
    Status status,
    Checkpoints checkpoints,
    int regions,
    long workspace,
    LongConsumer noneBelow) {

  /** For work that leaves the last checkpoint as the one to go back to. */
  public SearchResources withoutCheckpoints() {
    return new SearchResources(
        store, pool, status, Checkpoints.NONE, regions, workspace, noneBelow);
  }
}
