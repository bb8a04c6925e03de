package dev.tierstar.engine.bestfirst;

import dev.tierstar.engine.bestfirst.layout.Nodes;

/** A best-first search's open and closed lists, for as long as they fit in RAM. */
interface RamLists extends Nodes.Archive, AutoCloseable {
  /** Returns a value that no open node's F is below; {@link Nodes#CLOSED} if none is open. */
  long leastF();

  long size();

  long bytes();

  /** Brings the store's regions up to date with the lists. */
  void save();

  @Override
  void close();
}
