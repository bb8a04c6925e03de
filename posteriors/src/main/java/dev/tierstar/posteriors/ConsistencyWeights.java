package dev.tierstar.posteriors;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.lattice.Problem;
import java.util.List;

/**
 * How much the other sequences of a family have to say about a residue or a pair.
 *
 * @param related two sequences share a vote more and more from this identity on
 * @param focus another sequence counts in a residue's profile by this power of their identity
 * @param mostVotes the most that all others together count in a profile
 * @param firstRound the passes of {@link Consistency} after the first round
 * @param secondRound those after the second
 */
record ConsistencyWeights(
    double related, int focus, double mostVotes, List<Pass> firstRound, List<Pass> secondRound) {

  /**
   * One pass of consistency.
   *
   * @param direct what a pair's own probabilities count for, beside its two votes and its trust
   * @param keepsTrust whether the next pass still trusts some pairs more than others
   * @param voters the most third sequences that vote on one pair
   */
  record Pass(double direct, boolean keepsTrust, int voters) {}

  /**
   * What the parameters are fitted under. The last two passes gain no accuracy, but they make the
   * pairs agree, which shortens the proof.
   */
  static final ConsistencyWeights EVEN =
      new ConsistencyWeights(
          0.7,
          0,
          Double.MAX_VALUE,
          List.of(new Pass(0.6, false, 16)),
          List.of(new Pass(0.6, false, 16), new Pass(0.3, false, 16), new Pass(0.3, false, 16)));

  /**
   * A large family of proteins is mostly a few subfamilies, whose members make the same mistakes.
   * Under even voting the largest outvotes what a small one shows of itself, so here a subfamily
   * shares its votes, and a sequence listens most to its near relatives.
   */
  static final ConsistencyWeights NEAR =
      new ConsistencyWeights(
          0.3,
          6,
          6,
          List.of(new Pass(6, false, 8)),
          List.of(new Pass(0.6, true, 8), new Pass(0.3, true, 8), new Pass(0.3, false, 8)));

  static ConsistencyWeights of(int sequences, Alphabet alphabet) {
    return sequences > Problem.LATTICE && alphabet == Alphabet.PROTEIN ? NEAR : EVEN;
  }
}
