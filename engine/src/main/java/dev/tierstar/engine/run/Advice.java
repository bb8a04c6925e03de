package dev.tierstar.engine.run;

import dev.tierstar.engine.checkpoint.Descriptor;
import dev.tierstar.engine.options.Units;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.dna.Rotations;
import dev.tierstar.model.lattice.Overlaps;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.model.text.Letters;
import dev.tierstar.model.text.Names;
import dev.tierstar.posteriors.Outliers;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Warnings about an input or a result that is unlikely to be what its user wants. */
public final class Advice {
  /** Among proteins, a peptide this short may read as DNA by chance. */
  private static final int LONGEST_PEPTIDE = 7;

  private Advice() {}

  /** Warns of records whose letters do not suit the costs. */
  public static void checkLetters(
      List<Sequence> sequences, CostModel costs, Consumer<String> warnings) {
    Alphabet own = Alphabet.of(sequences);
    // A matrix of one letter charges all alike, and so suits either alphabet.
    Alphabet expected = costs.matrix().letters().length() == 1 ? own : costs.matrix().alphabet();
    List<Sequence> misfits =
        sequences.stream()
            .filter(sequence -> Alphabet.of(sequence) != expected)
            .filter(
                sequence ->
                    expected == Alphabet.DNA
                        ? !Letters.areNucleotideCodes(sequence.residues())
                        : own == Alphabet.DNA || sequence.residues().length() > LONGEST_PEPTIDE)
            .toList();
    if (!misfits.isEmpty()) {
      String others = misfits.size() == 1 ? "" : " (like " + (misfits.size() - 1) + " more)";
      warnings.accept(
          (misfits.size() < sequences.size() ? "DNA and protein are mixed: '" : "'")
              + Names.brief(misfits.get(0).name())
              + "'"
              + others
              + (expected == Alphabet.DNA
                  ? " looks like protein, but the costs are for DNA"
                  : " looks like DNA, but the costs are for protein"));
    }
  }

  /** Warns of those, and of nucleotide sequences that may be circles with different starts. */
  static void checkInput(Descriptor input, Consumer<String> warnings) {
    List<Sequence> sequences = input.problem().sequences();
    if (!input.genes().isEmpty()) {
      return;
    }
    checkLetters(sequences, input.problem().costs(), warnings);
    if (Alphabet.of(sequences) == Alphabet.DNA) {
      Rotations.among(sequences)
          .ifPresent(
              pair ->
                  warnings.accept(
                      both(pair.first(), pair.second())
                          + " may be rotated: each begins with what the other ends with; give circular sequences the same start"));
    }
  }

  /** Warns of a result that is not what was asked for, or likely not what was meant. */
  public static void checkResult(SearchResult result, Consumer<String> warnings) {
    if (result.isFallback()) {
      warnings.accept(
          "stopped before the accurate preset's weights were ready; this quick alignment is not proved optimal, and its cost is under "
              + result.costs().matrix().name());
    } else if (result.optimal()) {
      checkOverlaps(result, warnings);
    } else if (!result.endedByItself()) {
      warnings.accept(unproved(result.cost(), result.lowerBound()));
    }
    LibraryCosts.probabilitiesOf(result.problem())
        .ifPresent(weights -> checkOutliers(weights, warnings));
  }

  public static String unproved(long cost, long lowerBound) {
    return "the alignment is not proved optimal; its gap is " + Units.gap(cost, lowerBound);
  }

  /**
   * Warns if the cost of gaps has made the optimum leave a shared stretch unpaired. Whoever names
   * another solver's costs is comparing solvers, and has no use for that.
   */
  private static void checkOverlaps(SearchResult result, Consumer<String> warnings) {
    List<Sequence> sequences = result.problem().sequences();
    Alphabet alphabet = Alphabet.of(sequences);
    boolean forBiology =
        Stream.of("pe2a", "pastar", "pastar-dna")
            .noneMatch(
                name ->
                    CostModel.preset(name).matrix().name().equals(result.costs().matrix().name()));
    if (result.library().isEmpty() && forBiology && sequences.size() <= Problem.LATTICE) {
      Overlaps.missed(result.shown().searched(), alphabet)
          .ifPresent(
              missed ->
                  warnings.accept(
                      both(sequences.get(missed.first()), sequences.get(missed.second()))
                          + " share about "
                          + missed.residues()
                          + (alphabet == Alphabet.DNA ? " bases" : " residues")
                          + " that the optimum leaves unpaired; for long gaps, and for sequences that only overlap, use --preset accurate"));
    }
  }

  private static void checkOutliers(PairWeights weights, Consumer<String> warnings) {
    List<Sequence> outliers = Outliers.among(weights);
    if (!outliers.isEmpty()) {
      warnings.accept(
          Names.some(outliers.stream().map(Advice::name).toList())
              + (outliers.size() == 1 ? " seems" : " seem")
              + " unrelated to the other sequences; check the input, since such a row is aligned all the same");
    }
  }

  private static String both(Sequence first, Sequence second) {
    return name(first) + " and " + name(second);
  }

  private static String name(Sequence sequence) {
    return Names.quoted(sequence.name());
  }
}
