package dev.tierstar.engine.bestfirst.layout;

import dev.tierstar.storage.record.Region;
import java.util.List;

/**
 * Deals states into buckets, each with an open, a closed and a holding region in the store.
 *
 * <p>Buckets come in waves, and no move leads to an earlier wave. So one pass over the waves in
 * order can expand all that lies within a bound, and load each bucket once.
 */
public interface Buckets {
  int count();

  int wave(int bucket);

  /** Returns the bucket of the point that a move leads to; for move 0, of the point itself. */
  int of(int[] point, long move);

  static List<Region> regions(int bucket) {
    return List.of(Region.open(bucket), Region.closed(bucket), Region.holding(bucket));
  }
}
