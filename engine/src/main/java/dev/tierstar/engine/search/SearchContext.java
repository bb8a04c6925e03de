package dev.tierstar.engine.search;

import dev.tierstar.heuristics.TableStore;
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
    long workspace,
    Findings findings) {

  /** Starts a context in which nothing is proved. */
  public SearchContext(
      Problem problem,
      NodeStore store,
      WorkerPool pool,
      SearchStatus status,
      Checkpoints checkpoints,
      int regions,
      int firstThreads,
      long workspace) {
    this(
        problem, store, pool, status, checkpoints, regions, firstThreads, workspace, Findings.NONE);
  }

  /** For work that leaves the last checkpoint as the one to go back to. */
  public SearchContext withoutCheckpoints() {
    return new SearchContext(
        problem, store, pool, status, Checkpoints.NONE, regions, firstThreads, workspace, findings);
  }

  /** For a subproblem of the problem. */
  public SearchContext forSubproblem(Problem subproblem, SearchStatus ofSubproblem) {
    return new SearchContext(
        subproblem, store, pool, ofSubproblem, checkpoints, regions, firstThreads, workspace);
  }

  /** For a search that is a step of a proof. */
  public SearchContext reportingTo(Findings proof) {
    return new SearchContext(
        problem, store, pool, status, checkpoints, regions, firstThreads, workspace, proof);
  }

  /** Returns the part of this that is not about alignment. */
  public SearchResources resources() {
    return new SearchResources(
        store, pool, status, checkpoints, regions, workspace, findings::noneBelow);
  }

  /** Returns the store's tables, as a bound sees them. */
  public TableStore tables() {
    return new StoredTables(store.tables(), false);
  }
}
