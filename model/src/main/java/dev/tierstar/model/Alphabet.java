package dev.tierstar.model;

import dev.tierstar.model.text.Letters;
import java.util.List;

/** The kind of molecule that letters stand for. */
public enum Alphabet {
  /** Amino acids. */
  PROTEIN,
  /** Nucleotides, of DNA or RNA. */
  DNA;

  /** Returns {@link #DNA} if most of the sequences read as nucleotides. */
  public static Alphabet of(List<Sequence> sequences) {
    int nucleotide = 0;
    for (Sequence sequence : sequences) {
      nucleotide += of(sequence) == DNA ? 1 : 0;
    }
    return 2 * nucleotide > sequences.size() ? DNA : PROTEIN;
  }

  /**
   * Returns {@link #DNA} if A, C, G, T, U and N make up nine tenths of the letters, or over half
   * when the rest are all IUPAC ambiguity codes.
   */
  public static Alphabet of(Sequence sequence) {
    String residues = sequence.residues();
    int bases = 0;
    int foreign = 0;
    for (int i = 0; i < residues.length(); i++) {
      char letter = Character.toUpperCase(residues.charAt(i));
      if ("ACGTUN".indexOf(letter) >= 0) {
        bases++;
      } else if (!Letters.isNucleotideCode(letter)) {
        foreign++;
      }
    }
    int length = residues.length();
    return 10 * bases >= 9 * length || (foreign == 0 && 2 * bases > length) ? DNA : PROTEIN;
  }
}
