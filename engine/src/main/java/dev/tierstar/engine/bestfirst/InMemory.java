package dev.tierstar.engine.bestfirst;

import java.util.Optional;

/** The stage of a best-first search in which all its nodes are in RAM tables. */
interface InMemory extends AutoCloseable {
  /** Returns a value that no waiting node's f is below; {@link Nodes#CLOSED} if none waits. */
  long leastF();

  /** Does a millisecond or so of searching, unless there is no room to; says whether there was. */
  boolean advance();

  Optional<long[]> find(long[] key);

  /** Brings the store's regions up to date with the tables. */
  void save();

  @Override
  void close();
}
