package dev.tierstar.engine.bestfirst;

import dev.tierstar.engine.bestfirst.layout.Buckets;
import dev.tierstar.engine.bestfirst.layout.Form;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.search.Subproblem;
import dev.tierstar.heuristics.Bound;

/**
 * One best-first search of one subproblem: what its forms in RAM and on disk share.
 *
 * @param limit nodes with a greater f are not stored
 * @param cutoff how far above a node's own F its successors may be and still be stored
 */
record Search(
    SearchContext context,
    Bound bound,
    Nodes nodes,
    Subproblem subproblem,
    Goal goal,
    Buckets buckets,
    long limit,
    long cutoff,
    Counts counts) {

  /**
   * Whether an open node could still beat the best goal. If so, notes the progress, and saves it
   * when that is due.
   */
  boolean goesOn(RamLists lists) {
    context.status().holding(lists.size());
    long least = lists.leastF();
    if (goal.isSettled(least) || least > limit) {
      return false;
    }
    if (least > context.status().lowerBound()) {
      reached(least);
    }
    if (context.checkpoints().isDue()) {
      lists.save();
      save();
    }
    return true;
  }

  /** Notes that no node with a lower f than this waits anywhere. */
  void reached(long leastF) {
    SearchStatus status = context.status();
    if (subproblem.isWhole()) {
      context.findings().noneBelow(Math.min(Math.min(leastF, goal.cost()), limit + 1));
      status.enter(new SearchStatus.Phase("best-first, f %d", status.lowerBound(), 0, Double.NaN));
    }
  }

  /** Returns the bucket of a node. The point is scratch space. */
  int bucketOf(long[] node, int[] point) {
    int layer = nodes.layer(node);
    nodes.keys.decode(node, 0, layer, point);
    return buckets.of(layer, buckets.partition.of(point, 0));
  }

  /** Commits a checkpoint. All nodes must be in the store's regions. */
  void save() {
    context.checkpoints().save(resumePoint());
  }

  ResumePoint resumePoint() {
    return new ResumePoint(Form.of(nodes).name(), limit, 0, 0, 0, 0);
  }
}
