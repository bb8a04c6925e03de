package dev.tierstar.engine.bestfirst;

import java.util.Optional;

/** A best-first search's open and closed lists, for as long as they fit in RAM. */
interface RamLists extends AutoCloseable {
  /** Returns a value that no open node's F is below; {@link Nodes#CLOSED} if none is open. */
  long leastF();

  long size();

  Optional<long[]> find(long[] key);

  /** Brings the store's regions up to date with the lists. */
  void save();

  @Override
  void close();
}
