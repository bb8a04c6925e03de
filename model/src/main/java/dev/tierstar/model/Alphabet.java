package dev.tierstar.model;

import dev.tierstar.model.text.Letters;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** The kind of molecule that letters stand for. */
public enum Alphabet {
  /** Amino acids. */
  PROTEIN,
  /** Nucleotides, of DNA or RNA. */
  DNA;

  /**
   * With fewer letters than this, a protein can lack all that no nucleotide code has, by chance.
   */
  private static final int TELLING = 12;

  /**
   * Returns {@link #DNA} if most of the sequences read as nucleotides. Short ones do not outvote
   * one that can only be protein. For a list that {@link SequenceFiles} read from a file which
   * states its type, it returns that.
   */
  public static Alphabet of(List<Sequence> sequences) {
    return sequences instanceof Supplier<?> declared && declared.get() instanceof Alphabet stated
        ? stated
        : byLetters(sequences);
  }

  private static Alphabet byLetters(List<Sequence> sequences) {
    List<Sequence> nucleotide = sequences.stream().filter(sequence -> of(sequence) == DNA).toList();
    if (nucleotide.stream().allMatch(sequence -> known(sequence) < TELLING)
        && sequences.stream()
            .anyMatch(
                sequence ->
                    of(sequence) == PROTEIN && !Letters.areNucleotideCodes(sequence.residues()))) {
      return PROTEIN;
    }
    return 2 * nucleotide.size() > sequences.size() ? DNA : PROTEIN;
  }

  /**
   * Returns {@link #DNA} if A, C, G, T, U and N make up nine tenths of the letters other than X.
   * Over half will do if there are 12 such letters, all four bases are among them, and the rest are
   * IUPAC codes. A sequence that is masked with X needs 12 in either case.
   */
  public static Alphabet of(Sequence sequence) {
    String residues = sequence.residues().toUpperCase(Locale.ROOT).replace('U', 'T');
    long known = known(sequence);
    long bases = residues.chars().filter(letter -> "ACGTN".indexOf(letter) >= 0).count();
    boolean telling = known >= TELLING;
    boolean ambiguous =
        telling
            && Letters.areNucleotideCodes(residues)
            && "ACGT".chars().allMatch(base -> residues.indexOf(base) >= 0);
    return 10 * bases >= 9 * (telling ? known : residues.length())
            || (ambiguous && 2 * bases > known)
        ? DNA
        : PROTEIN;
  }

  private static long known(Sequence sequence) {
    return sequence.residues().chars().filter(letter -> "Xx*".indexOf(letter) < 0).count();
  }
}
