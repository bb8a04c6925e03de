package dev.tierstar.engine.report;

import dev.tierstar.engine.checkpoint.Descriptor;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Annotation;
import dev.tierstar.model.dna.Codons;
import dev.tierstar.model.format.Annotations;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.posteriors.Confidence;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * An alignment before anything is left out of it, and what is known of it.
 *
 * @param rows without their annotation
 * @param unit the columns that stand for one searched column: three for codons, and else one
 * @param columns those that may be written. A negative one has only gaps, and is not in the rows.
 * @param annotations gives the annotation of some of those columns
 * @param confidence is about the searched columns, and the rows that have residues
 * @param certain by searched column
 */
@SuppressWarnings("ArrayRecordComponent")
public record Whole(
    Alignment rows,
    Alphabet alphabet,
    int unit,
    int[] columns,
    Function<int[], List<Annotation>> annotations,
    Supplier<Optional<Confidence>> confidence,
    BitSet certain) {
  /** Takes an alignment that no search has made. */
  public static Whole of(
      Alignment alignment, Alphabet alphabet, int unit, Optional<Confidence> confidence) {
    return new Whole(
        alignment,
        alphabet,
        unit,
        IntStream.range(0, alignment.columns()).toArray(),
        written ->
            alignment.annotations().stream()
                .map(each -> Annotations.moved(each, 0, written))
                .toList(),
        () -> confidence,
        new BitSet());
  }

  /**
   * Genes have three columns for each searched one, and then their final stops, which get no
   * confidence. Kept alignments bring back what the search had no use for: rows and columns of gaps
   * alone, and their annotation.
   */
  static Whole of(Shown shown, Descriptor descriptor, Alphabet alphabet) {
    boolean genes = !descriptor.genes().isEmpty();
    Alignment rows =
        genes
            ? Codons.align(descriptor.genes(), shown.searched())
            : withEmptyRows(shown.searched(), descriptor.kept());
    Kept kept = new Kept(descriptor.kept(), rows);
    return new Whole(
        rows,
        alphabet,
        genes ? Codons.SIZE : 1,
        shown.keepsLength() ? kept.placesOf(0) : IntStream.range(0, rows.columns()).toArray(),
        kept::annotations,
        () -> shown.confidence(descriptor.problem()),
        shown.certain());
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

  /** Some kept alignments, whose rows are the first of another. */
  private record Kept(List<Alignment> each, Alignment joined) {
    List<Annotation> annotations(int[] written) {
      List<Annotation> annotations = new ArrayList<>();
      for (int kept = 0; kept < each.size(); kept++) {
        int[] places = placesOf(kept);
        Map<Integer, Integer> byPlace = new HashMap<>();
        for (int own = 0; own < places.length; own++) {
          if (kept == 0 || places[own] >= 0) {
            byPlace.put(places[own], own);
          }
        }
        int[] sources = IntStream.of(written).map(at -> byPlace.getOrDefault(at, -1)).toArray();
        for (Annotation annotation : each.get(kept).annotations()) {
          annotations.add(Annotations.moved(annotation, firstRowOf(kept), sources));
        }
      }
      return annotations;
    }

    /**
     * Returns where each column of one has come to lie. One that has only gaps lies nowhere, and
     * gets the complement of its own number.
     */
    int[] placesOf(int kept) {
      Alignment own = each.get(kept);
      int[] filled = Columns.filled(own.rows());
      int[] found = Columns.filled(joined.rows().subList(firstRowOf(kept), firstRowOf(kept + 1)));
      int[] places = IntStream.range(0, own.columns()).map(column -> ~column).toArray();
      IntStream.range(0, filled.length).forEach(at -> places[filled[at]] = found[at]);
      return places;
    }

    private int firstRowOf(int kept) {
      return each.stream().limit(kept).mapToInt(one -> one.rows().size()).sum();
    }
  }
}
