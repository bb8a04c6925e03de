package dev.tierstar.engine.bestfirst;

import static java.util.Objects.requireNonNull;

import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.expand.State;
import dev.tierstar.engine.search.Subproblem;
import dev.tierstar.storage.directory.StoreException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cheapest node so far that ends a subproblem. Thread safe. */
final class Goal {
  private final Nodes nodes;
  private final Subproblem subproblem;
  private final long limit;
  private final int lastLayer;
  private volatile long @Nullable [] best;

  Goal(Nodes nodes, Subproblem subproblem, long limit) {
    this.limit = limit;
    this.nodes = nodes;
    this.subproblem = subproblem;
    this.lastLayer = subproblem.lastLayer(nodes.problem);
  }

  /**
   * Whether a node is at the subproblem's last point, so that it has no successors; notes it if so.
   */
  boolean takes(long[] node) {
    if (nodes.layer(node) < lastLayer) {
      return false;
    }

    synchronized (this) {
      if (subproblem.endsWith(nodes.keys.move(node, 0), node[nodes.g], limit, nodes.problem)
          && node[nodes.g] < cost()) {
        best = Arrays.copyOf(node, nodes.layout.width());
      }
    }
    return true;
  }

  /** Whether the search may end, when nothing that waits to be expanded has a lower f than this. */
  boolean isSettled(long leastF) {
    return best != null && (!subproblem.isWhole() || cost() <= leastF);
  }

  long cost() {
    long[] node = best;
    return node == null ? Nodes.CLOSED : node[nodes.g];
  }

  /** Returns states that lead from the start to the goal: all, unless some were deleted. */
  List<State> ancestry(Nodes.Archive archive) {
    int firstLayer = subproblem.from().layer();
    List<State> states = nodes.ancestry(requireNonNull(best), firstLayer, archive);
    if (states.get(0).layer() > firstLayer) {
      throw StoreException.damaged("a node's parent is missing");
    }
    return states;
  }
}
