package dev.tierstar.posteriors;

import dev.tierstar.model.library.SparseMatrix;
import dev.tierstar.posteriors.scan.ForwardBackward;
import java.util.List;

/**
 * What the probabilities of a pair say of one of its sequences.
 *
 * @param identity the share of the pairings that are of equal letters
 * @param trust what the pair's word is worth, from 0 to 1: more for a close pair, and a sure one
 * @param from the first residue that the other sequence reaches
 * @param to the residue after the last
 */
record PairSummary(double identity, double trust, int from, int to, int length) {
  /** An overhang of so many residues counts in full. */
  private static final double OVERHANG = 12;

  /** Added to the factors of the trust, so that it is never zero. */
  static final double LEAST = 0.01;

  /** Returns that of the first sequence, and that of the second. */
  static List<PairSummary> ofPair(byte[] first, byte[] second, SparseMatrix probabilities) {
    long[] byRow = new long[first.length];
    long[] byColumn = new long[second.length];
    long all = ForwardBackward.ONE;
    long equal = 0;
    double squares = 0;
    for (int x = 0; x < first.length; x++) {
      for (int entry = probabilities.start(x); entry < probabilities.start(x + 1); entry++) {
        int y = probabilities.column(entry);
        int probability = probabilities.value(entry);
        byRow[x] += probability;
        byColumn[y] += probability;
        all += probability;
        equal += first[x] == second[y] ? probability : 0;
        squares += probability * (double) probability;
      }
    }
    double identity = equal / (double) all;
    double sureness = squares / ForwardBackward.ONE / all;
    double trust = Math.min(1, (identity + LEAST) * (identity + LEAST) * (sureness + LEAST));
    return List.of(of(identity, trust, byRow), of(identity, trust, byColumn));
  }

  /** The other sequence reaches a residue if half a pairing is expected on each side of it. */
  private static PairSummary of(double identity, double trust, long[] paired) {
    int from = 0;
    int to = paired.length;
    for (long sum = 0; from < to && sum + paired[from] < ForwardBackward.ONE / 2; from++) {
      sum += paired[from];
    }
    for (long sum = 0; to > from && sum + paired[to - 1] < ForwardBackward.ONE / 2; to--) {
      sum += paired[to - 1];
    }
    return new PairSummary(identity, trust, from, to, paired.length);
  }

  PairSummary withFullTrust() {
    return new PairSummary(identity, 1, from, to, length);
  }

  /** Returns how far one end of the sequence overhangs, from 0 to 1. */
  double overhang(boolean head) {
    return Math.min(1, (head ? from : length - to) / OVERHANG);
  }
}
