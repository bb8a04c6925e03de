package dev.tierstar.engine.report;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.dna.Codons;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.posteriors.Confidence;
import java.util.AbstractList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The columns that are written for a searched alignment, and what is known of each. Genes have
 * three for each searched one, less any in which all codons lack a base, and then their final
 * stops, which are not searched and get no confidence. Trimming leaves out more.
 */
final class Layout {
  private final Shown shown;
  private final List<String> genes;
  private final Problem problem;
  private final Alignment spelled;

  /** The spelled columns that are not empty. */
  private final int[] filled;

  Layout(Shown shown, List<String> genes, Problem problem) {
    Alignment all = genes.isEmpty() ? shown.searched() : Codons.align(genes, shown.searched());
    this.shown = shown;
    this.genes = genes;
    this.problem = problem;
    this.spelled = all;
    this.filled = Columns.filled(all);
  }

  Layout untrimmed() {
    return new Layout(
        new Shown(shown.searched(), shown.cost(), shown.certain(), OptionalDouble.empty()),
        genes,
        problem);
  }

  /** Returns the written columns, by their numbers before trimming. */
  int[] kept() {
    List<Double> confidence = shown.least().isPresent() ? untrimmed().confidence() : List.of();
    return IntStream.range(0, filled.length)
        .filter(at -> confidence.isEmpty() || confidence.get(at) >= shown.least().orElseThrow())
        .toArray();
  }

  Alignment alignment() {
    return Columns.only(spelled, written());
  }

  BitSet certainColumns() {
    int[] written = written();
    BitSet certain = new BitSet();
    for (int at = 0; at < written.length; at++) {
      certain.set(at, shown.certain().get(searched(written[at])));
    }
    return certain;
  }

  List<Double> confidence() {
    return estimate()
        .map(
            known ->
                IntStream.of(written())
                    .mapToObj(column -> rounded(known.ofColumn(searched(column))))
                    .toList())
        .orElse(List.of());
  }

  List<List<Double>> residueConfidence() {
    int[] written = written();
    return estimate()
        .map(
            known ->
                IntStream.range(0, spelled.rows().size())
                    .mapToObj(row -> ofRow(known, row, written))
                    .toList())
        .orElse(List.of());
  }

  /** Returns a view, since boxed numbers for every residue of some genomes would fill the heap. */
  private List<Double> ofRow(Confidence known, int row, int[] written) {
    return new AbstractList<>() {
      @Override
      public Double get(int at) {
        return spelled.rows().get(row).charAt(written[at]) == '-'
            ? Double.NaN
            : rounded(known.ofResidue(row, searched(written[at])));
      }

      @Override
      public int size() {
        return written.length;
      }
    };
  }

  private Optional<Confidence> estimate() {
    return LibraryCosts.probabilitiesOf(problem)
        .map(weights -> new Confidence(weights, shown.searched()));
  }

  private int[] written() {
    return IntStream.of(kept()).map(at -> filled[at]).toArray();
  }

  private int searched(int column) {
    return genes.isEmpty() ? column : column / Codons.SIZE;
  }

  /** Trimming goes by the figure that the report shows. */
  private static double rounded(double share) {
    return Math.round(100 * share) / 100.0;
  }
}
