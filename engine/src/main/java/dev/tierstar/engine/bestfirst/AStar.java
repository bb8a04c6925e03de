package dev.tierstar.engine.bestfirst;

/** A* (Hart, Nilsson and Raphael 1968), taking the nodes of the least f a batch at a time. */
public class AStar extends BestFirstSearch<OpenClosedTable> {
  @Override
  OpenClosedTable start(Search search, long[] root) {
    OpenClosedTable table = new OpenClosedTable(search);
    table.relax(root, 0);
    return table;
  }

  @Override
  boolean searchInRam(Search search, OpenClosedTable table) {
    Expansion expansion = new Expansion(search, table.generationLimit(), table);
    while (search.goesOn(table)) {
      if (!table.makeRoom()) {
        return false;
      }
      for (int number : table.popBest()) {
        long[] node = table.read(number);
        if (!search.goal().takes(node)) {
          expansion.add(node, number);
        }
      }
      expansion.run();
      table.relaxSuccessors();
    }
    return true;
  }
}
