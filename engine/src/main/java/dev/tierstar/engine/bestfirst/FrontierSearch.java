package dev.tierstar.engine.bestfirst;

import dev.tierstar.engine.bestfirst.graph.Search;
import dev.tierstar.engine.bestfirst.layout.Nodes;

/**
 * Divide-and-conquer frontier search (Korf and Zhang 2000). It is A* that keeps no closed list.
 * Each node remembers only its ancestor in the middle, and the two halves of the path are found in
 * the same way.
 */
public final class FrontierSearch extends AStar {

  @Override
  OpenClosedTable start(Search search, long[] root) {
    return new FrontierTable(search, root);
  }

  @Override
  public Nodes.Links links() {
    return Nodes.Links.MIDDLE;
  }
}
