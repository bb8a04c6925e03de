package dev.tierstar.posteriors;

import dev.tierstar.model.library.Links;
import dev.tierstar.model.library.SparseMatrix;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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

  // By sequence: the one whose contig it has joined or else itself, where in that one it starts,
  // and the size of its own contig.
  private final int[] joined;
  private final double[] starts;
  private final int[] sizes;

  Tiling(List<EncodedSequence> encoded, EmissionModel emissions) {
    this.encoded = encoded;
    this.emissions = emissions;
    double residues = encoded.stream().mapToInt(EncodedSequence::length).sum();
    this.cells = residues * residues / 2;
    this.joined = IntStream.range(0, encoded.size()).toArray();
    this.sizes = IntStream.of(joined).map(own -> 1).toArray();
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
  Links overlapping(Links put) {
    matches.stream()
        .filter(match -> match.score >= EmissionModel.CLEAR)
        .sorted(
            Comparator.comparingDouble((Match match) -> -match.score)
                .thenComparingInt(Match::first)
                .thenComparingInt(Match::second))
        .forEachOrdered(this::join);
    Set<List<Integer>> apart =
        matches.stream()
            .filter(this::isApart)
            .map(match -> List.of(match.first, match.second))
            .collect(Collectors.toSet());
    return apart.isEmpty()
        ? put
        : put.where((first, second) -> !apart.contains(List.of(first, second)));
  }

  private void join(Match match) {
    int first = contigOf(match.first);
    int second = contigOf(match.second);
    double shift = startOf(match.first) + match.offset - startOf(match.second);
    if (first != second && sizes[first] >= sizes[second]) {
      attach(second, first, shift);
    } else if (first != second) {
      attach(first, second, -shift);
    }
  }

  private void attach(int contig, int to, double start) {
    joined[contig] = to;
    starts[contig] = start;
    sizes[to] += sizes[contig];
  }

  private int contigOf(int sequence) {
    return joined[sequence] == sequence ? sequence : contigOf(joined[sequence]);
  }

  private double startOf(int sequence) {
    return joined[sequence] == sequence ? 0 : starts[sequence] + startOf(joined[sequence]);
  }

  private boolean isApart(Match match) {
    int first = encoded.get(match.first).length();
    int second = encoded.get(match.second).length();
    double offset = startOf(match.second) - startOf(match.first);
    double overlap = Math.min(first, offset + second) - Math.max(0, offset);
    return EmissionModel.isChance(match.score, cells)
        && contigOf(match.first) == contigOf(match.second)
        && 2 * overlap < Math.min(first, second);
  }
}
