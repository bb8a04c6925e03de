package dev.tierstar.posteriors;

import dev.tierstar.model.library.SparseMatrix;
import dev.tierstar.posteriors.scan.ForwardBackward;
import java.util.List;

/**
 * What the probabilities of a pair say of one of its sequences.
 *
 * @param identity the share of the pairings that are of equal letters
 * @param sureness the mean probability of the pairings, each counted by its own
 * @param from the first residue that the other sequence reaches
 * @param to the residue after the last
 */
record PairSummary(float identity, float sureness, int from, int to, int length) {
  /** An overhang of so many residues counts in full. */
  private static final double OVERHANG = 12;

  /** Added to a share before its logarithm is taken. */
  private static final double LEAST = 0.01;

  // About the usual logarithms, which are taken off so that the traits are near 0.
  private static final double USUAL_CLOSENESS = -1;
  private static final double USUAL_CLARITY = -0.3;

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
    float identity = (float) (equal / (double) all);
    float sureness = (float) (squares / ForwardBackward.ONE / all);
    return List.of(of(identity, sureness, byRow), of(identity, sureness, byColumn));
  }

  /** The other sequence reaches a residue if half a pairing is expected on each side of it. */
  private static PairSummary of(float identity, float sureness, long[] paired) {
    int from = 0;
    int to = paired.length;
    for (long sum = 0; from < to && sum + paired[from] < ForwardBackward.ONE / 2; from++) {
      sum += paired[from];
    }
    for (long sum = 0; to > from && sum + paired[to - 1] < ForwardBackward.ONE / 2; to--) {
      sum += paired[to - 1];
    }
    return new PairSummary(identity, sureness, from, to, paired.length);
  }

  /** Returns its identity as a trait. */
  double closeness() {
    return StrictMath.log(identity + LEAST) - USUAL_CLOSENESS;
  }

  /** Returns its sureness as a trait. */
  double clarity() {
    return StrictMath.log(sureness + LEAST) - USUAL_CLARITY;
  }

  /** Returns the share of the sequence that the other reaches. */
  double reach() {
    return (to - from) / (double) length;
  }

  /** Returns how far one end of the sequence overhangs, from 0 to 1. */
  double overhang(boolean head) {
    return Math.min(1, (head ? from : length - to) / OVERHANG);
  }
}
