package dev.tierstar.engine.bestfirst;

import dev.tierstar.engine.expand.Expander;

/**
 * What sets one best-first algorithm apart from the others.
 *
 * @param cutoff how far above a node's own f its successors may be and still be stored
 * @param hash for PA-Star, what decides a point's region
 */
public record Variant(Style style, long cutoff, Hash hash, int hashShift) {
  /** The cutoff with which every expansion is complete. */
  public static final long NO_CUTOFF = Expander.NO_LIMIT;

  /** How the search runs for as long as it has the memory. */
  public enum Style {
    /** One queue on one thread: A*, or with a cutoff PEA*. */
    SINGLE,
    /** The same, deleting closed nodes rather than spilling. */
    SPARSE,
    /** A queue on each thread: PA-Star. */
    DISTRIBUTED,
    /** Buckets in the store from the start: PE2A*. */
    EXTERNAL
  }

  /** PA-Star's locality-preserving hashes. */
  public enum Hash {
    /** The coordinates' bits, interleaved. */
    ZORDER,
    /** The coordinates' sum. */
    SUM
  }
}
