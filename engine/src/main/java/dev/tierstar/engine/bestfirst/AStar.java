package dev.tierstar.engine.bestfirst;

import java.util.Optional;

/** A* on one thread, and with a cutoff PEA*. */
final class AStar implements InMemory, Expansion.Listener {

  private final Search search;
  private final OpenClosedTable frontier;
  private final Expansion expansion;

  AStar(Search search, long[] root) {
    this.search = search;
    this.frontier = new OpenClosedTable(search);
    this.expansion = new Expansion(search, search.limit(), this);
    frontier.relax(root, 0);
  }

  @Override
  public long leastF() {
    return frontier.leastF();
  }

  @Override
  public boolean advance() {
    if (!frontier.hasRoom()) {
      return false;
    }
    frontier.expandBest(expansion);
    search.context().status().holding(frontier.table.size());
    return true;
  }

  @Override
  public void successor(long[] node, int[] point, long move) {
    frontier.offer(node);
  }

  @Override
  public void expanded(long[] node, int number) {
    frontier.settle(node, number);
  }

  @Override
  public Optional<long[]> find(long[] key) {
    return frontier.find(key);
  }

  @Override
  public void save() {
    frontier.save();
  }

  @Override
  public void close() {
    frontier.close();
  }
}
