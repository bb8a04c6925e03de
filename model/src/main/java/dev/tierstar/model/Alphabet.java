package dev.tierstar.model;

import dev.tierstar.model.text.Letters;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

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
    String residues = sequence.residues();
    long known = known(sequence);
    long bases = count(residues, "ACGTUN");
    boolean telling = known >= TELLING;
    return 10 * bases >= 9 * (telling ? known : residues.length())
            || (telling
                && 2 * bases > known
                && Letters.areNucleotideCodes(residues)
                && Stream.of("A", "C", "G", "TU").allMatch(base -> count(residues, base) > 0))
        ? DNA
        : PROTEIN;
  }

  private static long known(Sequence sequence) {
    return sequence.residues().length() - count(sequence.residues(), "X*");
  }

  /** Counts some letters in either case. */
  private static long count(String residues, String letters) {
    int wanted = 0;
    for (int i = 0; i < letters.length(); i++) {
      wanted |= 1 << Letters.code(letters.charAt(i));
    }
    long count = 0;
    for (int i = 0; i < residues.length(); i++) {
      count += wanted >> Letters.code(residues.charAt(i)) & 1;
    }
    return count;
  }
}
