package dev.tierstar.engine.report;

import dev.tierstar.engine.Algorithm;
import dev.tierstar.engine.Certificate;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.checkpoint.Descriptor;
import dev.tierstar.engine.options.Units;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Library;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.SubstitutionMatrix;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.text.Declared;
import dev.tierstar.model.text.Letters;
import dev.tierstar.model.text.Names;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The result that a caller is given, and its report.
 *
 * @param shown the alignment of the problem's own sequences
 * @param descriptor what was asked for
 */
public record SearchResult(
    Shown shown,
    Descriptor descriptor,
    SearchStatus status,
    String algorithmName,
    Heuristic heuristic,
    RunFigures resources,
    Ending ending,
    Optional<Certificate> certificate)
    implements Result {

  /** How a run came to its end. */
  public enum Ending {
    /** With its proof, at a limit, or on being cancelled. */
    AS_ASKED,
    /** Short of its proof, since its counted effort was spent. */
    BY_ITSELF,
    /** With a quick alignment under a matrix, since it was stopped before it had its weights. */
    BEFORE_WEIGHTS
  }

  /** Whether it is of genes, whose cost and proof are those of their proteins. */
  public boolean isOfCodons() {
    return !genes().isEmpty();
  }

  public boolean isFallback() {
    return ending == Ending.BEFORE_WEIGHTS;
  }

  public boolean endedByItself() {
    return ending == Ending.BY_ITSELF;
  }

  /**
   * Returns what its rows are made of: what their file said, or else what the matrix is for, unless
   * the letters cannot be that.
   */
  public Alphabet alphabet() {
    List<Sequence> sequences = problem().sequences();
    SubstitutionMatrix matrix = costs().matrix();
    boolean fits =
        matrix.alphabet() == Alphabet.PROTEIN
            || sequences.stream().allMatch(each -> Letters.areNucleotideCodes(each.residues()));
    if (isOfCodons()) {
      return Alphabet.DNA;
    }
    return Declared.alphabetOf(sequences).isEmpty() && matrix.letters().length() > 1 && fits
        ? matrix.alphabet()
        : Alphabet.of(sequences);
  }

  /** Says why the checker cannot price its alignment as it is written, if that is so. */
  public Optional<String> whyUncheckable() {
    return !shown.selection().isAll() || shown.keepsLength()
        ? Optional.of(
            "the certificate is about whole sequences, so 'tierstar check' needs an alignment from which no column is left out")
        : Optional.empty();
  }

  /** Says in a few words what it costs, and what is proved of it. */
  public String verdict() {
    return "cost "
        + cost()
        + (isOfCodons() ? " for the translated proteins" : "")
        + (isFallback() ? " under " + costs().matrix().name() : "")
        + (optimal()
            ? ", proved optimal"
            : ", not proved optimal: lower bound "
                + lowerBound()
                + ", gap "
                + Units.gap(cost(), lowerBound()));
  }

  /** Returns the problem of its rows. */
  public Problem problem() {
    return descriptor.problem();
  }

  /** Returns the bases that its sequences were translated from; empty if none was. */
  public List<String> genes() {
    return descriptor.genes();
  }

  @Override
  public Alignment alignment() {
    return layout().alignment();
  }

  @Override
  public Algorithm algorithm() {
    return Algorithm.valueOf(algorithmName.toUpperCase(Locale.ROOT));
  }

  @Override
  public CostModel costs() {
    return problem().costs();
  }

  @Override
  public Optional<Library> library() {
    return LibraryCosts.libraryOf(problem()).map(weights -> weights);
  }

  @Override
  public List<Double> confidence() {
    return layout().confidence();
  }

  @Override
  public List<List<Double>> residueConfidence() {
    return layout().residueConfidence();
  }

  @Override
  public BitSet certainColumns() {
    return layout().certainColumns();
  }

  @Override
  public long cost() {
    return shown.cost();
  }

  @Override
  public long lowerBound() {
    return status.lowerBound();
  }

  @Override
  public long expanded() {
    return status.expanded.sum();
  }

  @Override
  public Duration elapsed() {
    return resources.elapsed();
  }

  @Override
  public String report() {
    return Report.of(this);
  }

  /** Returns this result with the gaps in its repeats moved left, at whatever that costs. */
  public SearchResult leftAligned() {
    return showing(shown.leftAligned(problem(), genes()));
  }

  /** Returns this result with only some of its columns and letters. */
  public SearchResult selecting(Selection selection) {
    return showing(shown.selecting(selection));
  }

  /** Returns this result with only the columns of the first alignment that it kept, if any. */
  public SearchResult keepingLength(Consumer<String> warnings) {
    if (descriptor.kept().isEmpty()) {
      warnings.accept("there is no length to keep, since nothing was added to an alignment");
      return this;
    }
    SearchResult kept = showing(shown.keepingLength());
    List<Layout.Run> lost = kept.layout().leftOut();
    if (!lost.isEmpty()) {
      int residues = lost.stream().mapToInt(run -> run.last() - run.first() + 1).sum();
      warnings.accept(
          "left out "
              + residues
              + (residues == 1 ? " residue of " : " residues of ")
              + Names.some(lost.stream().map(run -> Names.quoted(run.name())).distinct().toList())
              + " to keep the length; the report lists them, and the cost is of the alignment that has them");
    }
    return kept;
  }

  public Layout layout() {
    return new Layout(Whole.of(shown, descriptor, alphabet()), shown.selection());
  }

  private SearchResult showing(Shown other) {
    return new SearchResult(
        other, descriptor, status, algorithmName, heuristic, resources, ending, certificate);
  }
}
