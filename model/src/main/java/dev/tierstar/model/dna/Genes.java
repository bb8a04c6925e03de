package dev.tierstar.model.dna;

import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.text.Letters;
import dev.tierstar.model.text.Names;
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

  /** A nonsense allele or a selenocysteine gives a stop or two, and a wrong strand or code more. */
  private static final int FEW_STOPS = 2;

  /** A gene is compared with at most so many others. */
  private static final int WITNESSES = 64;

  private final GeneticCode code;
  private final List<Reading> readings;

  /** The genes that have no stop, the sound ones first. */
  private final List<Integer> witnesses;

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
    this.witnesses =
        IntStream.range(0, readings.size())
            .filter(gene -> !readings.get(gene).hasStops())
            .boxed()
            .sorted(Comparator.comparing(gene -> !readings.get(gene).isSound()))
            .limit(WITNESSES)
            .toList();
  }

  /**
   * Returns the framed genes, and warns of each that lacks bases or has an inner stop.
   *
   * @throws InputException if most of them are full of stops
   */
  static List<String> framed(List<Sequence> family, GeneticCode code, Consumer<String> warnings) {
    Genes genes = new Genes(family, code);
    List<String> all = IntStream.range(0, family.size()).mapToObj(genes::framed).toList();
    int[] unreadable =
        IntStream.range(0, all.size())
            .filter(gene -> Codons.stops(Codons.read(all.get(gene), code)) > FEW_STOPS)
            .toArray();
    if (2 * unreadable.length > all.size()) {
      throw new InputException(
          Names.quoted(family.get(unreadable[0]).name())
              + " "
              + Codons.innerStops(all.get(unreadable[0]), code).orElseThrow()
              + "; check the strand, which --orient turns, or choose another --genetic-code");
    }
    for (int gene = 0; gene < all.size(); gene++) {
      String name = Names.quoted(family.get(gene).name());
      if (all.get(gene).contains("-")) {
        warnings.accept(name + " " + faults(all.get(gene)) + "; every base is kept");
      }
      Codons.innerStops(all.get(gene), code)
          .ifPresent(
              stops ->
                  warnings.accept(
                      name + " " + stops + "; a stop is aligned as an unknown residue"));
    }
    return all;
  }

  /**
   * Returns how much some bases look like a gene on their own strand: by a start codon, a final
   * stop, and the fewest inner stops of any frame.
   */
  static int codingSigns(String bases, GeneticCode code) {
    int last = bases.length() - Codons.SIZE;
    return (hasStartCodon(bases) ? 1 : 0)
        + (last >= 0 && code.translate(bases.substring(last)) == '*' ? 1 : 0)
        - inEachFrame(bases, code).stream().mapToInt(Codons::stops).min().orElseThrow();
  }

  private String framed(int gene) {
    Reading own = readings.get(gene);
    List<Reading> others =
        witnesses.stream().filter(other -> other != gene).map(readings::get).toList();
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

  /**
   * A gene that begins with a start codon is taken at its word, unless that frame is full of stops
   * and another has none.
   */
  private static Reading alone(Sequence gene, GeneticCode code) {
    String bases = gene.residues();
    if (!Letters.areNucleotideCodes(bases)) {
      throw new InputException(
          Names.quoted(gene.name()) + " is not DNA or RNA, so it has no codons");
    }
    List<String> proteins = inEachFrame(bases, code);
    int[] stops = proteins.stream().mapToInt(Codons::stops).toArray();
    int fewest =
        IntStream.range(0, Codons.SIZE)
            .boxed()
            .min(Comparator.comparingInt(frame -> stops[frame]))
            .orElseThrow();
    boolean isBelied = stops[0] > FEW_STOPS && stops[fewest] == 0;
    int lacking = bases.length() <= Codons.SIZE || (hasStartCodon(bases) && !isBelied) ? 0 : fewest;
    return new Reading(
        bases,
        Frames.shifted(bases, lacking),
        proteins.get(lacking),
        proteins.stream().map(Genes::words).toList());
  }

  private static List<String> inEachFrame(String bases, GeneticCode code) {
    return IntStream.range(0, Codons.SIZE)
        .mapToObj(lacking -> Codons.read(Frames.shifted(bases, lacking), code))
        .toList();
  }

  private static boolean hasStartCodon(String bases) {
    return bases.regionMatches(true, 0, "ATG", 0, 3) || bases.regionMatches(true, 0, "AUG", 0, 3);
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
