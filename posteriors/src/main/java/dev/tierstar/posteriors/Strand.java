package dev.tierstar.posteriors;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.lattice.Anchors;

/**
 * What can be known of one sequence without its family.
 *
 * @param tracks for nucleotides, by track and base: their {@link Folding}, or zeros unless they are
 *     short, and folded. Proteins have none.
 */
@SuppressWarnings("ArrayRecordComponent")
record Strand(byte[] codes, Anchors words, float[][] tracks) {
  static Strand of(String residues, boolean folds, Chemistry chemistry) {
    byte[] codes = chemistry.encode(residues);
    return new Strand(
        codes,
        Anchors.of(residues, chemistry.alphabet),
        folds && codes.length <= Folding.LONGEST
            ? Folding.of(codes)
            : new float[chemistry.alphabet == Alphabet.DNA ? Folding.TRACKS : 0][codes.length]);
  }

  int length() {
    return codes.length;
  }
}
