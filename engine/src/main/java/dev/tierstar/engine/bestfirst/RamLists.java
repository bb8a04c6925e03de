package dev.tierstar.engine.bestfirst;

import dev.tierstar.engine.bestfirst.graph.Search;
import dev.tierstar.engine.bestfirst.layout.Archive;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.status.Status;

/** A best-first search's open and closed lists, for as long as they fit in RAM. */
interface RamLists extends Archive, AutoCloseable {
  /** Returns a value that no open node's F is below; {@link Nodes#CLOSED} if none is open. */
  long leastF();

  long size();

  long bytes();

  /** Brings the store's regions up to date with the lists. */
  void save();

  /**
   * Whether an open node could still beat the best goal. If so, notes the progress, and saves it
   * when that is due.
   */
  default boolean goOn(Search search) {
    Status status = search.resources().status();
    status.holding(size());
    long least = leastF();
    if (search.goal().isSettled(least) || least > search.limit()) {
      return false;
    }
    if (least > status.lowerBound()) {
      search.reached(least);
    }
    if (search.resources().checkpoints().isDue()) {
      save();
      search.save();
    }
    return true;
  }

  @Override
  void close();
}
