package dev.tierstar.engine.bestfirst;

import dev.tierstar.engine.bestfirst.graph.Expansion;
import dev.tierstar.engine.bestfirst.graph.Search;

/** A* (Hart, Nilsson and Raphael 1968), taking the nodes of the least f a batch at a time. */
public class AStar extends BestFirstSearch<OpenClosedTable> {
  @Override
  OpenClosedTable start(Search search, long[] root) {
    OpenClosedTable table = new OpenClosedTable(search, 0);
    table.relax(root, 0);
    return table;
  }

  @Override
  boolean searchInRam(Search search, OpenClosedTable table) {
    Expansion expansion = new Expansion(search, table.generationLimit(), table);
    while (table.goOn(search)) {
      if (!table.makeRoom()) {
        return false;
      }
      for (int slot : table.popBest()) {
        long[] node = table.read(slot);
        if (!search.goal().takes(node)) {
          expansion.addPoint(node, search.nodes().f(node));
        }
      }
      expansion.run();
      table.relaxSuccessors();
    }
    return true;
  }
}
