package dev.tierstar.engine.bestfirst;

import dev.tierstar.engine.search.Context;
import dev.tierstar.engine.search.Leg;
import dev.tierstar.engine.search.Position;
import dev.tierstar.engine.search.Standing;
import dev.tierstar.heuristics.Bound;

/**
 * One best-first search of one leg: what its in-memory and external stages share.
 *
 * @param limit nodes with a greater f are not stored
 */
record Search(
    Context context,
    Bound bound,
    Variant variant,
    Nodes nodes,
    Leg leg,
    Goal goal,
    Buckets buckets,
    long limit) {
  /** Notes that no node with a lower f than this waits anywhere. */
  void reached(long leastF) {
    Standing standing = context.standing();
    if (leg.isWhole()) {
      standing.raise(Math.min(Math.min(leastF, goal.cost()), limit + 1));
      standing.enter(new Standing.Phase("best-first, f %d", standing.lowerBound(), 0, Double.NaN));
    }
  }

  /** Commits a checkpoint. All nodes must be in the store's regions. */
  void save() {
    context.checkpoints().save(Position.bestFirst(limit));
  }
}
