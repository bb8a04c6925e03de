package dev.tierstar.posteriors;

/**
 * The odds of each event in an alignment of two sequences. An alignment's odds are the product of
 * its events', and its probability is its share of the odds of all alignments.
 *
 * <p>An alignment has at least one pairing, and between two pairings at most one gap, which is
 * short or long. At each end, one of the sequences may overhang in an end gap.
 */
public interface PairOdds {
  /** The odds of a gap's first residue, and of each further one. */
  record Gap(double open, double extend) {}

  /**
   * Writes the odds of pairing residue x with each residue of its range, at that residue's index.
   */
  void pairings(int x, double[] odds);

  Band band();

  Gap shortGap();

  Gap longGap();

  Gap endGap();

  /**
   * Returns a factor for each place between the first sequence's residues, from before the first.
   * Each end of an inner gap takes the factors of its places in both sequences.
   */
  double[] firstSites();

  double[] secondSites();
}
