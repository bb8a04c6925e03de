package dev.tierstar.posteriors;

import java.util.Arrays;

/**
 * The third sequences that vote on one pair, and what each one's vote is worth.
 *
 * <p>Where there are too many, a few are drawn in proportion to their say, by systematic sampling
 * (Madow 1949), and each one also speaks for those that were passed over. So a pair's work does not
 * grow with its family.
 */
@SuppressWarnings("ArrayRecordComponent")
record Voters(int[] sequences, double[] votes) {

  /**
   * Draws no more than {@code most}. Every draw starts at the same place, so that like pairs hear
   * the same voters, and come to agree.
   */
  static Voters of(Evidence evidence, int first, int second, int most) {
    SequenceWeights weights = evidence.sequenceWeights;
    int[] thirds = evidence.links.between(first, second);
    double[] says = new double[thirds.length];
    Arrays.setAll(says, i -> weights.say(first, thirds[i], second));
    double spacing = spacing(says, most);
    int[] sequences = new int[most];
    double[] votes = new double[most];
    int count = 0;
    double passed = 0.5;
    for (int i = 0; i < thirds.length && count < most; i++) {
      double chance = Math.min(1, says[i] / spacing);
      passed += chance;
      if (passed >= 1) {
        passed--;
        sequences[count] = thirds[i];
        votes[count++] = says[i] / chance;
      }
    }
    return new Voters(Arrays.copyOf(sequences, count), Arrays.copyOf(votes, count));
  }

  /** Returns the say from which a sequence is sure to be drawn, if so many are to be. */
  private static double spacing(double[] says, int most) {
    double spacing = Double.POSITIVE_INFINITY;
    for (int sure = -1; ; ) {
      int count = 0;
      double rest = 0;
      for (double say : says) {
        count += say >= spacing ? 1 : 0;
        rest += say >= spacing ? 0 : say;
      }
      if (count == sure || count >= most) {
        return spacing;
      } else if (rest == 0) {
        return 0;
      }
      sure = count;
      spacing = rest / (most - sure);
    }
  }
}
