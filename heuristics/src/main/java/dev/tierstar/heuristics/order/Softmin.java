package dev.tierstar.heuristics.order;

import java.util.stream.IntStream;

/**
 * The soft minimum of two costs: the cost whose odds are the sum of theirs. Keeping sums as costs
 * means that no temperature is too low for them.
 */
final class Softmin {
  /** Sums drop so many bits of a cost, which leaves 128 steps to a temperature. */
  static final int COARSE = 3;

  /** The cost of a cell that no path reaches. */
  static final int NOWHERE = 1 << 30;

  /** Backward scans keep so many more bits of a probability than they write. */
  static final int FINE = 15;

  /** The dearer of two ways counts for nothing once it is twelve temperatures behind. */
  private static final int FAR = (12 * SoftPair.TEMPERATURE) >> COARSE;

  /** By the first way's lead: its share in the low 16 bits, and the saving in the others. */
  private static final int[] TABLE =
      IntStream.rangeClosed(-FAR, FAR).map(Softmin::compute).toArray();

  private Softmin() {}

  /** Returns the blend of two coarse costs, for {@link #cost} and {@link #share} to read. */
  static int of(int first, int second) {
    return TABLE[FAR + Math.max(-FAR, Math.min(FAR, second - first))];
  }

  static int cost(int first, int second, int softmin) {
    return Math.min(first, second) - (softmin >> 16);
  }

  /** Returns the first way's part of a fine probability. Only a blend's low 16 bits are read. */
  static int share(int probability, int softmin) {
    return (int) (((long) probability * (softmin & 0xffff)) >> FINE);
  }

  private static int compute(int lead) {
    double odds = StrictMath.exp(lead * (double) (1 << COARSE) / SoftPair.TEMPERATURE);
    long saving =
        Math.round(StrictMath.log1p(Math.min(odds, 1 / odds)) * (SoftPair.TEMPERATURE >> COARSE));
    return (int) (saving << 16 | Math.round(SoftPair.ONE * odds / (1 + odds)));
  }
}
