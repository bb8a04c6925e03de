package dev.tierstar.engine.bestfirst;

import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.search.Subproblem;
import dev.tierstar.heuristics.Bound;

/**
 * One best-first search of one subproblem: what its in-memory and external stages share.
 *
 * @param limit nodes with a greater f are not stored
 */
record Search(
    SearchContext context,
    Bound bound,
    Variant variant,
    Nodes nodes,
    Subproblem subproblem,
    Goal goal,
    Buckets buckets,
    long limit) {
  /** Notes that no node with a lower f than this waits anywhere. */
  void reached(long leastF) {
    SearchStatus status = context.status();
    if (subproblem.isWhole()) {
      status.raise(Math.min(Math.min(leastF, goal.cost()), limit + 1));
      status.enter(new SearchStatus.Phase("best-first, f %d", status.lowerBound(), 0, Double.NaN));
    }
  }

  /** Commits a checkpoint. All nodes must be in the store's regions. */
  void save() {
    context.checkpoints().save(ResumePoint.bestFirst(limit));
  }
}
