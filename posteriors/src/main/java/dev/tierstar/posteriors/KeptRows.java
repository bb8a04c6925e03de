package dev.tierstar.posteriors;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.tree.Neighbours;
import dev.tierstar.model.tree.SharedWords;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses the rows that speak for a large alignment whose columns are kept: a sample of all, and
 * the nearest to what is joined to it. The others get no weights, so the work goes by what is
 * added.
 */
final class KeptRows {
  /** A kept alignment of up to so many rows is weighed whole. */
  static final int WHOLE_UP_TO = 32;

  /** The size of the sample, and about the number of nearest rows where few are added. */
  private static final int SAMPLE = 12;

  private static final int LEAST_NEAREST = 2;

  private final List<Sequence> sequences;

  private KeptRows(List<Sequence> sequences) {
    this.sequences = sequences;
  }

  /** Returns the rows of a family that get weights. The first are those of the kept alignments. */
  static IntStream weighed(
      List<Sequence> sequences, List<Alignment> kept, Alphabet alphabet, Workers workers) {
    KeptRows all = new KeptRows(sequences);
    BitSet sampled = new BitSet();
    sampled.set(0, sequences.size());
    List<List<Integer>> large = new ArrayList<>();
    int from = 0;
    for (Alignment alignment : kept) {
      int count = alignment.rows().size();
      if (count > WHOLE_UP_TO) {
        List<Integer> rows = all.sorted(IntStream.range(from, from + count));
        sampled.clear(from, from + count);
        IntStream.range(0, SAMPLE)
            .forEach(i -> sampled.set(rows.get((2 * i + 1) * count / (2 * SAMPLE))));
        large.add(rows);
      }
      from += count;
    }
    return IntStream.concat(
        sampled.stream(),
        large.stream().flatMapToInt(rows -> all.nearest(rows, sampled, alphabet, workers)));
  }

  /** Returns some rows that are nearest to those of a set that are not among them. */
  private IntStream nearest(
      List<Integer> rows, BitSet sampled, Alphabet alphabet, Workers workers) {
    BitSet others = (BitSet) sampled.clone();
    rows.forEach(others::clear);
    List<Sequence> both =
        Stream.concat(rows.stream(), others.stream().boxed()).map(sequences::get).toList();
    int each = Math.max(LEAST_NEAREST, SAMPLE / Math.max(1, others.cardinality()));
    return IntStream.of(
            Neighbours.nearestAmongFirst(
                new SharedWords(both, alphabet, workers), rows.size(), each, workers))
        .map(rows::get);
  }

  private List<Integer> sorted(IntStream rows) {
    return rows.boxed()
        .sorted(
            Comparator.comparing(
                row -> sequences.get(row).residues(), String.CASE_INSENSITIVE_ORDER))
        .toList();
  }
}
