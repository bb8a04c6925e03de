package dev.tierstar.engine.report;

import dev.tierstar.engine.checkpoint.Descriptor;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.Annotation;
import dev.tierstar.model.dna.Codons;
import dev.tierstar.model.format.Annotations;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.text.Names;
import dev.tierstar.posteriors.Confidence;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The rows and columns that are written for a searched alignment, and what is known of each.
 *
 * <p>Genes have three columns for each searched one, and then their final stops, which are not
 * searched and get no confidence. Trimming, and keeping a length, leave columns out. Kept
 * alignments bring back what the search had no use for: rows and columns of gaps alone, and their
 * annotation.
 */
final class Layout {
  /** Some residues of a row in a run, counted from 1. */
  record Run(String name, int first, int last, String residues) {}

  private final Shown shown;
  private final Descriptor descriptor;
  private final Alignment spelled;

  Layout(Shown shown, Descriptor descriptor) {
    this.shown = shown;
    this.descriptor = descriptor;
    this.spelled =
        descriptor.genes().isEmpty()
            ? withEmptyRows(shown.searched(), descriptor.kept())
            : Codons.align(descriptor.genes(), shown.searched());
  }

  Layout untrimmed() {
    return new Layout(shown.inFull(), descriptor);
  }

  /**
   * Returns the written columns, by their numbers before trimming. One that only a kept length has
   * is negative, as in {@link #placesOf}.
   */
  int[] written() {
    IntStream columns =
        shown.keepsLength() ? IntStream.of(placesOf(0)) : IntStream.range(0, spelled.columns());
    List<Double> confidence = shown.least().isPresent() ? untrimmed().confidence() : List.of();
    return confidence.isEmpty()
        ? columns.toArray()
        : columns
            .filter(at -> (at < 0 ? 0 : confidence.get(at)) >= shown.least().orElseThrow())
            .toArray();
  }

  /** Returns the residues that have no place in the kept length. */
  List<Run> leftOut() {
    BitSet inside = new BitSet();
    IntStream.of(placesOf(0)).filter(column -> column >= 0).forEach(inside::set);
    List<Run> runs = new ArrayList<>();
    for (int row = 0; row < spelled.rows().size(); row++) {
      String name = Names.of(spelled.headers().get(row));
      String residues = spelled.rows().get(row).replace("-", "");
      int[] columns = Columns.ofResidues(spelled.rows().get(row));
      for (int from = 0, to = 0; from < columns.length; from = ++to) {
        while (to < columns.length && !inside.get(columns[to])) {
          to++;
        }
        if (to > from) {
          runs.add(new Run(name, from + 1, to, residues.substring(from, to)));
        }
      }
    }
    return runs;
  }

  Alignment alignment() {
    int[] written = written();
    List<Annotation> annotations = new ArrayList<>();
    for (int kept = 0; kept < descriptor.kept().size(); kept++) {
      annotations.addAll(annotationsOf(kept, written));
    }
    return new Alignment(spelled.headers(), Columns.only(spelled, written).rows(), annotations);
  }

  BitSet certainColumns() {
    int[] written = written();
    BitSet certain = new BitSet();
    for (int at = 0; at < written.length; at++) {
      certain.set(at, written[at] >= 0 && shown.certain().get(searched(written[at])));
    }
    return certain;
  }

  List<Double> confidence() {
    return estimate()
        .map(
            known ->
                IntStream.of(written())
                    .mapToObj(column -> column < 0 ? 0 : rounded(known.ofColumn(searched(column))))
                    .toList())
        .orElse(List.of());
  }

  List<List<Double>> residueConfidence() {
    Confidence known = estimate().orElse(null);
    if (known == null) {
      return List.of();
    }
    int[] written = written();
    List<List<Double>> byRow = new ArrayList<>();
    int searchedRow = 0;
    for (String row : spelled.rows()) {
      byRow.add(ofRow(known, searchedRow, row, written));
      searchedRow += Columns.isEmpty(row) ? 0 : 1;
    }
    return List.copyOf(byRow);
  }

  /** Returns a view, since boxed numbers for every residue of some genomes would fill the heap. */
  private List<Double> ofRow(Confidence known, int searchedRow, String row, int[] written) {
    return new AbstractList<>() {
      @Override
      public Double get(int at) {
        return written[at] < 0 || row.charAt(written[at]) == '-'
            ? Double.NaN
            : rounded(known.ofResidue(searchedRow, searched(written[at])));
      }

      @Override
      public int size() {
        return written.length;
      }
    };
  }

  private Optional<Confidence> estimate() {
    return LibraryCosts.probabilitiesOf(descriptor.problem())
        .map(weights -> new Confidence(weights, shown.searched()));
  }

  private List<Annotation> annotationsOf(int kept, int[] written) {
    int[] places = placesOf(kept);
    Map<Integer, Integer> byPlace = new HashMap<>();
    IntStream.range(0, places.length)
        .filter(own -> kept == 0 || places[own] >= 0)
        .forEach(own -> byPlace.put(places[own], own));
    int[] sources = IntStream.of(written).map(place -> byPlace.getOrDefault(place, -1)).toArray();
    return descriptor.kept().get(kept).annotations().stream()
        .map(annotation -> Annotations.moved(annotation, firstRowOf(kept), sources))
        .toList();
  }

  /**
   * Returns where each column of a kept alignment has come to lie. One that has only gaps lies
   * nowhere, and gets the complement of its own number.
   */
  private int[] placesOf(int kept) {
    Alignment own = descriptor.kept().get(kept);
    int[] filled = Columns.filled(own.rows());
    int[] found = Columns.filled(spelled.rows().subList(firstRowOf(kept), firstRowOf(kept + 1)));
    int[] places = IntStream.range(0, own.columns()).map(column -> ~column).toArray();
    IntStream.range(0, filled.length).forEach(at -> places[filled[at]] = found[at]);
    return places;
  }

  private int firstRowOf(int kept) {
    return descriptor.kept().stream().limit(kept).mapToInt(each -> each.rows().size()).sum();
  }

  private int searched(int column) {
    return descriptor.genes().isEmpty() ? column : column / Codons.SIZE;
  }

  private static Alignment withEmptyRows(Alignment searched, List<Alignment> kept) {
    List<String> headers = new ArrayList<>(searched.headers());
    List<String> rows = new ArrayList<>(searched.rows());
    int at = 0;
    for (Alignment alignment : kept) {
      for (int row = 0; row < alignment.rows().size(); row++, at++) {
        if (Columns.isEmpty(alignment.rows().get(row))) {
          headers.add(at, alignment.headers().get(row));
          rows.add(at, "-".repeat(searched.columns()));
        }
      }
    }
    return new Alignment(headers, rows);
  }

  /** Trimming goes by the figure that the report shows. */
  private static double rounded(double share) {
    return Math.round(100 * share) / 100.0;
  }
}
