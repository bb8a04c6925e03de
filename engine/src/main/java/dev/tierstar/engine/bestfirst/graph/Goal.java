package dev.tierstar.engine.bestfirst.graph;

import static java.util.Objects.requireNonNull;

import dev.tierstar.engine.bestfirst.layout.Archive;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.storage.directory.StoreException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cheapest node so far that ends a path through a graph. Thread safe. */
public final class Goal {
  private final Graph graph;
  private final Nodes nodes;
  private volatile long @Nullable [] best;

  public Goal(Graph graph) {
    this.graph = graph;
    this.nodes = graph.nodes();
  }

  /** Whether paths end at a node, so that it has no successors; notes it if so. */
  public boolean takes(long[] node) {
    if (!graph.isEnd(node)) {
      return false;
    }
    synchronized (this) {
      if (graph.accepts(node) && node[nodes.g] < cost()) {
        best = Arrays.copyOf(node, nodes.layout.width());
      }
    }
    return true;
  }

  /** Whether the search may end, when nothing that waits to be expanded has a lower f than this. */
  public boolean isSettled(long leastF) {
    return best != null && (!graph.isWhole() || cost() <= leastF);
  }

  public long cost() {
    long[] node = best;
    return node == null ? Nodes.CLOSED : node[nodes.g];
  }

  /**
   * Returns nodes that lead from the start to the goal: all, unless some were deleted. A stop can
   * leave the successors of a node that is still open. They link to it, though a later pass may
   * delete it, and then the way back leaps to the start.
   */
  List<long[]> ancestry(Archive archive, boolean deletes) {
    List<long[]> path = graph.ancestry(requireNonNull(best), archive);
    if (graph.isStart(path.get(0), 0)) {
      return path;
    } else if (deletes) {
      return Stream.concat(Stream.of(graph.start()), path.stream()).toList();
    }
    throw StoreException.damaged("a node's parent is missing");
  }
}
