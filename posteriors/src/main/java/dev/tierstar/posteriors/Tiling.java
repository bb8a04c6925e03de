package dev.tierstar.posteriors;

import dev.tierstar.model.library.Links;
import dev.tierstar.model.library.SparseMatrix;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the pairs of a family that share nothing, such as reads from different parts of a genome.
 *
 * <p>The pair model takes every pair to overlap, so it stacks such reads on each other. Here the
 * clear matches lay the sequences out along one axis, the best match first. A pair is apart if its
 * own match is no better than chance, and most of the shorter one lies beyond the other.
 */
final class Tiling {
  /**
   * What a pair's probabilities show: their score, and where they put the second's start in the
   * first.
   */
  private record Match(int first, int second, double score, double offset) {}

  private final List<EncodedSequence> encoded;
  private final EmissionModel emissions;
  private final Queue<Match> matches = new ConcurrentLinkedQueue<>();

  /** The cells of all pairs, among which chance has its best match. */
  private final double cells;

  // By sequence: the contig that it has been joined to, and where in that it starts.
  private final int[] contigs;
  private final double[] starts;

  Tiling(List<EncodedSequence> encoded, EmissionModel emissions) {
    this.encoded = encoded;
    this.emissions = emissions;
    double residues = encoded.stream().mapToInt(EncodedSequence::length).sum();
    this.cells = residues * residues / 2;
    this.contigs = IntStream.range(0, encoded.size()).toArray();
    this.starts = new double[encoded.size()];
  }

  /** Takes the probabilities of a pair, from any thread. */
  void put(int first, int second, SparseMatrix probabilities) {
    double mass = Double.MIN_NORMAL;
    double offset = 0;
    for (int row = 0; row < probabilities.rows(); row++) {
      for (int entry = probabilities.start(row); entry < probabilities.start(row + 1); entry++) {
        double probability = probabilities.value(entry);
        mass += probability;
        offset += probability * (row - probabilities.column(entry));
      }
    }
    double score =
        emissions.localScore(
            probabilities, encoded.get(first).codes(), encoded.get(second).codes());
    matches.add(new Match(first, second, score, offset / mass));
  }

  /** Returns the pairs that were put, less those that are apart. */
  Links overlapping() {
    matches.stream()
        .filter(match -> match.score >= EmissionModel.CLEAR)
        .sorted(
            Comparator.comparingDouble((Match match) -> -match.score)
                .thenComparingInt(Match::first)
                .thenComparingInt(Match::second))
        .forEachOrdered(this::join);
    List<BitSet> partners = Stream.generate(BitSet::new).limit(encoded.size()).toList();
    matches.forEach(match -> partners.get(match.first).set(match.second, !isApart(match)));
    return Links.of(partners.size(), own -> partners.get(own).stream().toArray());
  }

  private void join(Match match) {
    int moved = contigs[match.second];
    if (moved == contigs[match.first]) {
      return;
    }
    double shift = starts[match.first] + match.offset - starts[match.second];
    for (int sequence = 0; sequence < contigs.length; sequence++) {
      if (contigs[sequence] == moved) {
        contigs[sequence] = contigs[match.first];
        starts[sequence] += shift;
      }
    }
  }

  private boolean isApart(Match match) {
    int first = encoded.get(match.first).length();
    int second = encoded.get(match.second).length();
    double offset = starts[match.second] - starts[match.first];
    double overlap = Math.min(first, offset + second) - Math.max(0, offset);
    return EmissionModel.isChance(match.score, cells)
        && contigs[match.first] == contigs[match.second]
        && 2 * overlap < Math.min(first, second);
  }
}
