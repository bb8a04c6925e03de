package dev.tierstar.engine;

import java.time.Duration;

/** How a search stands at one moment. Not for implementing: it may gain methods. */
public interface Progress {
  /** Returns what the search is doing, in a few words for people: "sweep, layer 120 of 900". */
  String phase();

  /**
   * Returns the cost of the best alignment so far. It never rises. While weights are computed, it
   * is the cost without them. In a state space it is {@link Long#MAX_VALUE} until the search has
   * ended with a path.
   */
  long cost();

  /** Returns a cost that, by proof, no alignment is below. It never falls. */
  long lowerBound();

  /** Returns the number of states expanded so far. */
  long expanded();

  /** Returns the time since this call began. */
  Duration elapsed();

  /** Returns the bytes of states and of the bound's tables in RAM. */
  long ramBytes();

  /** Returns the bytes of states and of the bound's tables in LMDB. */
  long lmdbBytes();

  /** Returns the bytes of states and of the bound's tables in RocksDB. */
  long rocksdbBytes();
}
