package dev.tierstar.model.dna;

import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.text.Letters;
import dev.tierstar.model.text.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Gives each gene of a family its {@link Frames}. A sound gene is read from its first base. */
final class Genes {
  /** Relatives are recognised by words of so many amino acids. */
  private static final int WORD = 5;

  /** More shared words than this are no chance. */
  private static final int CLEAR = 6;

  private final GeneticCode code;
  private final List<Reading> readings;

  /** A gene in the frame that suits it when it is taken alone, and its words in every frame. */
  private record Reading(String bases, String framed, String protein, List<Set<String>> words) {
    boolean hasStops() {
      return protein.contains("*");
    }

    boolean isSound() {
      return framed.equals(bases) && !hasStops();
    }

    Set<String> ownWords() {
      return words.get(framed.startsWith("--") ? 2 : framed.startsWith("-") ? 1 : 0);
    }

    long shared(int lacking, Reading other) {
      return words.get(lacking).stream().filter(other.ownWords()::contains).count();
    }

    long sharedOffFrame(Reading other) {
      return shared(1, other) + shared(2, other);
    }
  }

  private Genes(List<Sequence> family, GeneticCode code) {
    this.code = code;
    this.readings = family.stream().map(gene -> alone(gene, code)).toList();
  }

  /** Returns the framed genes, and warns of each that lacks bases. */
  static List<String> framed(List<Sequence> family, GeneticCode code, Consumer<String> warnings) {
    Genes genes = new Genes(family, code);
    List<String> all = new ArrayList<>();
    for (Sequence gene : family) {
      String framed = genes.framed(all.size());
      if (framed.contains("-")) {
        warnings.accept(Names.quoted(gene.name()) + " " + faults(framed) + "; every base is kept");
      }
      all.add(framed);
    }
    return all;
  }

  private String framed(int gene) {
    Reading own = readings.get(gene);
    List<Reading> others =
        IntStream.range(0, readings.size())
            .filter(other -> other != gene)
            .mapToObj(readings::get)
            .filter(other -> !other.hasStops())
            .toList();
    if (own.isSound() && !isOutvoted(own, others)) {
      return own.bases;
    }
    Optional<Reading> nearest =
        others.stream()
            .max(
                Comparator.comparing(Reading::isSound)
                    .thenComparingLong(other -> own.shared(0, other) + own.sharedOffFrame(other)));
    return nearest.map(other -> Frames.like(own.bases, other.protein, code)).orElse(own.framed);
  }

  /**
   * A stretch in the wrong frame need have no stop, but most of the family will disagree with it.
   */
  private static boolean isOutvoted(Reading own, List<Reading> others) {
    long against = others.stream().filter(other -> own.sharedOffFrame(other) > CLEAR).count();
    return against > 1 + (others.size() - against);
  }

  /** A gene that begins with a start codon is taken at its word. */
  private static Reading alone(Sequence gene, GeneticCode code) {
    String bases = gene.residues();
    if (!Letters.areNucleotideCodes(bases)) {
      throw new InputException(
          Names.quoted(gene.name()) + " is not DNA or RNA, so it has no codons");
    }
    List<String> proteins =
        IntStream.range(0, Codons.SIZE)
            .mapToObj(lacking -> Codons.read(Frames.shifted(bases, lacking), code))
            .toList();
    boolean starts = bases.length() <= Codons.SIZE || bases.substring(0, 3).matches("(?i)A[TU]G");
    int lacking =
        IntStream.range(0, starts ? 1 : Codons.SIZE)
            .filter(frame -> !proteins.get(frame).contains("*"))
            .findFirst()
            .orElse(0);
    return new Reading(
        bases,
        Frames.shifted(bases, lacking),
        proteins.get(lacking),
        proteins.stream().map(Genes::words).toList());
  }

  private static Set<String> words(String protein) {
    return IntStream.rangeClosed(WORD, protein.length())
        .mapToObj(end -> protein.substring(end - WORD, end))
        .filter(word -> word.chars().distinct().count() > 2)
        .collect(Collectors.toSet());
  }

  private static String faults(String framed) {
    StringJoiner faults = new StringJoiner(", and ");
    for (int at = 0, bases = 0; at < framed.length(); at += Codons.SIZE) {
      String codon = framed.substring(at, at + Codons.SIZE);
      if (codon.startsWith("-")) {
        faults.add("starts within a codon");
      } else if (codon.endsWith("-")) {
        faults.add(
            at + Codons.SIZE == framed.length()
                ? "ends within a codon"
                : "has a frameshift near base " + (bases + 1));
      }
      bases += codon.replace("-", "").length();
    }
    return faults.toString();
  }
}
