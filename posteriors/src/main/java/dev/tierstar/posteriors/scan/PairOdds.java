package dev.tierstar.posteriors.scan;

import dev.tierstar.model.lattice.Band;

/**
 * The odds of each event in an alignment of two sequences. An alignment's odds are the product of
 * its events', and its probability is its share of the odds of all alignments.
 *
 * <p>An alignment has at least one pairing, and between two pairings at most one gap, which is
 * short or long. A long one may switch between the sequences, and so pass unrelated residues in
 * both. At each end, either sequence or both may overhang.
 */
public interface PairOdds {
  /**
   * Added to odds to keep them from becoming denormal, which is slow. It is far too small to
   * matter.
   */
  double FLOOR = 1e-250;

  /** The odds of a gap's first residue, and of each further one. */
  record Gap(double open, double extend) {}

  /**
   * The odds of one end.
   *
   * @param ofFirst by the residues that the first sequence overhangs alone, from 0
   * @param ofSecond the same for the second
   * @param both if both overhang, by any amounts
   */
  @SuppressWarnings("ArrayRecordComponent")
  record End(double[] ofFirst, double[] ofSecond, double both) {
    public double of(int first, int second) {
      return second == 0 ? ofFirst[first] : first == 0 ? ofSecond[second] : both;
    }
  }

  /**
   * Writes the odds of pairing residue x with each residue of its range, at origin + that residue's
   * index. It may also write to the rest of the last {@link Kernel#BLOCK}.
   */
  void pairings(int x, double[] odds, int origin);

  /** Returns a band that {@link PairingBands} has made. */
  Band band();

  Gap shortGap();

  Gap longGap();

  /** Returns the factor for each time that a long gap goes on in the other sequence. */
  double longSwitch();

  End head();

  End tail();

  /**
   * Returns a factor for each place between the first sequence's residues, from before the first.
   * Each end of an inner gap takes the factors of its places in both sequences.
   */
  double[] firstSites();

  double[] secondSites();
}
