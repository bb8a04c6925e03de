package dev.tierstar.engine.report;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.dna.Codons;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.posteriors.Confidence;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The columns that are written for a searched alignment, and what is known of each. Genes have
 * three for each searched one, less any in which all codons lack a base, and then their final
 * stops, which are not searched and get no confidence. Trimming, and keeping a length, leave out
 * more.
 */
final class Layout {
  /** Some residues of a row in a run, counted from 1. */
  record Run(String name, int first, int last, String residues) {}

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
    return new Layout(shown.inFull(), genes, problem);
  }

  /** Returns the written columns, by their numbers before trimming. */
  int[] kept() {
    List<Double> confidence = shown.least().isPresent() ? untrimmed().confidence() : List.of();
    return IntStream.range(0, filled.length)
        .filter(at -> isInFrame(filled[at]))
        .filter(at -> confidence.isEmpty() || confidence.get(at) >= shown.least().orElseThrow())
        .toArray();
  }

  /** Returns the residues that have no place in the kept length. */
  List<Run> leftOut() {
    BitSet outside = new BitSet();
    IntStream.of(filled).filter(column -> !isInFrame(column)).forEach(outside::set);
    List<Run> runs = new ArrayList<>();
    for (int row = 0; row < problem.size(); row++) {
      Sequence sequence = problem.sequences().get(row);
      int[] columns = Columns.ofResidues(spelled.rows().get(row));
      for (int from = 0, to = 0; from < columns.length; from = ++to) {
        while (to < columns.length && outside.get(columns[to])) {
          to++;
        }
        if (to > from) {
          runs.add(new Run(sequence.name(), from + 1, to, sequence.residues().substring(from, to)));
        }
      }
    }
    return runs;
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

  private boolean isInFrame(int column) {
    return spelled.rows().stream()
        .limit(shown.frame().orElse(Integer.MAX_VALUE))
        .anyMatch(row -> row.charAt(column) != '-');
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
