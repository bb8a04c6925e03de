package dev.tierstar.engine.bestfirst.layout;

import dev.tierstar.model.lattice.Problem;

/**
 * PA-Star's regions, (hash >> shift) mod (threads x regions). On disk each is cut into slabs of
 * layers, and a wave is one slab of every region.
 */
public final class HashBuckets implements Buckets {
  /** The locality-preserving hashes. */
  public enum Hash {
    /** The coordinates' bits, interleaved. */
    ZORDER,
    /** The coordinates' sum. */
    SUM
  }

  private static final int MAX_BUCKETS = 1 << 14;

  /** By sequence and position: what it adds to the hash. */
  private final long[][] parts;

  private final int shift;
  private final int regions;
  private final int slab;
  private final int count;

  public HashBuckets(Problem problem, Hash hash, int shift, int regions) {
    this.shift = shift;
    this.regions = regions;
    this.slab = (int) ((long) problem.lastLayer() * regions / MAX_BUCKETS) + 1;
    this.count = (problem.lastLayer() / slab + 1) * regions;
    this.parts = new long[problem.size()][];
    for (int sequence = 0; sequence < parts.length; sequence++) {
      parts[sequence] = new long[problem.length(sequence) + 1];
      for (int position = 0; position < parts[sequence].length; position++) {
        parts[sequence][position] =
            hash == Hash.SUM ? position : spread(position, sequence, parts.length);
      }
    }
  }

  /** Returns the region of the point that a move leads to. */
  public int region(int[] point, long move) {
    long hash = 0;
    for (int i = 0; i < point.length; i++) {
      hash += parts[i][point[i] + (int) (move >>> i & 1)];
    }
    return (int) ((hash >>> shift) % regions);
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public int wave(int bucket) {
    return bucket / regions;
  }

  @Override
  public int of(int[] point, long move) {
    int layer = Long.bitCount(move);
    for (int position : point) {
      layer += position;
    }
    return layer / slab * regions + region(point, move);
  }

  /** Puts a position's bits where they belong in the Z-order curve, as far as a long reaches. */
  private static long spread(int position, int sequence, int sequences) {
    long spread = 0;
    for (int bit = 0; bit < Integer.SIZE && bit * sequences + sequence < Long.SIZE - 1; bit++) {
      spread |= (long) (position >>> bit & 1) << (bit * sequences + sequence);
    }
    return spread;
  }
}
