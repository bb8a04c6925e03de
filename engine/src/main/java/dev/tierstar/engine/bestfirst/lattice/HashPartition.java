package dev.tierstar.engine.bestfirst.lattice;

import dev.tierstar.engine.bestfirst.layout.Hashing;
import dev.tierstar.model.lattice.Problem;

/** PA-Star's regions: (hash >> shift) mod (threads x regions). */
public final class HashPartition implements Partition {
  /** By sequence and position: what it adds to the hash. */
  private final long[][] terms;

  private final int shift;
  private final int parts;

  public HashPartition(Problem problem, Hashing hashing, int parts) {
    this.shift = hashing.shift();
    this.parts = parts;
    this.terms = new long[problem.size()][];
    for (int sequence = 0; sequence < terms.length; sequence++) {
      terms[sequence] = new long[problem.length(sequence) + 1];
      for (int position = 0; position < terms[sequence].length; position++) {
        terms[sequence][position] =
            hashing.hash() == Hashing.Hash.SUM
                ? position
                : spread(position, sequence, terms.length);
      }
    }
  }

  @Override
  public int parts() {
    return parts;
  }

  @Override
  public int of(int[] point, long move) {
    long hash = 0;
    for (int i = 0; i < point.length; i++) {
      hash += terms[i][point[i] + (int) (move >>> i & 1)];
    }
    return (int)
        (Integer.bitCount(parts) == 1 ? (hash >>> shift) & (parts - 1) : (hash >>> shift) % parts);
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
