package dev.tierstar.posteriors;

import dev.tierstar.model.Alphabet;

/**
 * What can be known of one sequence without its family.
 *
 * @param tracks for nucleotides, by track and base: their {@link Folding}, or zeros unless they are
 *     short, and folded. Proteins have none.
 */
@SuppressWarnings("ArrayRecordComponent")
record EncodedSequence(String residues, byte[] codes, float[][] tracks) {
  static EncodedSequence of(String residues, boolean folds, EmissionModel emissions) {
    byte[] codes = emissions.encode(residues);
    return new EncodedSequence(
        residues,
        codes,
        folds && codes.length <= Folding.LONGEST
            ? Folding.of(codes)
            : new float[emissions.alphabet == Alphabet.DNA ? Folding.TRACKS : 0][codes.length]);
  }

  int length() {
    return codes.length;
  }
}
