package dev.tierstar.engine.bestfirst;

import dev.tierstar.engine.bestfirst.graph.Search;
import dev.tierstar.engine.bestfirst.layout.Nodes;

/**
 * Sparse-memory A* (Zhou and Hansen 2003). It is A*, but when memory runs short its table deletes
 * closed nodes, and the path between the relay nodes that stay is found again at the end.
 */
public final class SparseAStar extends AStar {
  @Override
  OpenClosedTable start(Search search, long[] root) {
    return new SparseTable(search, root);
  }

  @Override
  public Nodes.Links links() {
    return Nodes.Links.ANCESTOR;
  }
}
