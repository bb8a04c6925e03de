package dev.tierstar.posteriors;

import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.PairMatrices;
import dev.tierstar.model.library.SparseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The consistency transformation of ProbCons (Do and others 2005): two residues are the more likely
 * to belong together, the more likely it is that both pair with one residue of a third sequence.
 *
 * <p>A residue has only a few partners in any one sequence, and loops that short are slow. So each
 * residue's partners in a whole group of sequences are first put in one list.
 */
final class Consistency {
  /** Less probable pairings are dropped; as weights they would round to nothing. */
  private static final int LEAST = ForwardBackward.ONE / 400;

  /** Enough for long loops, and for a large family a small part of all its pairings. */
  private static final int GROUP = 16;

  /**
   * Nor has a group many more residues than this, unless it is one sequence: their votes stay in
   * the cache.
   */
  private static final int GROUP_RESIDUES = 2500;

  private final PairMatrices probabilities;
  private final int firstOfGroup;

  /** By sequence of the group: the number of its first residue. The last is their count. */
  private final int[] offsets;

  /**
   * By sequence: a row for each residue, and a column for each of the group's. A residue is its own
   * partner.
   */
  private final SparseMatrix[] partners;

  private Consistency(PairMatrices probabilities, int from, int to, Workers workers) {
    this.probabilities = probabilities;
    this.firstOfGroup = from;
    this.offsets = new int[to - from + 1];
    for (int second = from; second < to; second++) {
      offsets[second - from + 1] = offsets[second - from] + length(second);
    }
    this.partners = new SparseMatrix[probabilities.sequences()];
    workers.forEach(partners.length, sequence -> partners[sequence] = partnersOf(sequence));
  }

  /**
   * Returns each pair's mean, over all sequences, of the product of its matrices through that one.
   */
  static PairMatrices apply(PairMatrices probabilities, Workers workers) {
    int count = probabilities.sequences();
    SparseMatrix[][] found = new SparseMatrix[count][count];
    int mean =
        IntStream.range(0, count).map(sequence -> length(probabilities, sequence)).sum() / count;
    int size = Math.max(1, Math.min(GROUP, GROUP_RESIDUES / Math.max(1, mean)));
    for (int from = 1; from < count; from += size) {
      int to = Math.min(count, from + size);
      Consistency group = new Consistency(probabilities, from, to, workers);
      workers.forEach(to - 1, first -> group.transform(first, found[first], workers));
    }
    return new PairMatrices(count, workers, (first, second) -> found[first][second]);
  }

  private int length(int sequence) {
    return length(probabilities, sequence);
  }

  private static int length(PairMatrices probabilities, int sequence) {
    return probabilities.sequences() == 1
        ? 0
        : probabilities.get(sequence, sequence == 0 ? 1 : 0).rows();
  }

  private SparseMatrix partnersOf(int sequence) {
    SparseMatrix.Builder all =
        new SparseMatrix.Builder(length(sequence), offsets[offsets.length - 1]);
    for (int x = 0, rows = length(sequence); x < rows; x++) {
      for (int member = 0; member < offsets.length - 1; member++) {
        if (firstOfGroup + member == sequence) {
          all.add(x, offsets[member] + x, ForwardBackward.ONE);
          continue;
        }
        SparseMatrix matrix = probabilities.get(sequence, firstOfGroup + member);
        for (int entry = matrix.start(x); entry < matrix.start(x + 1); entry++) {
          all.add(x, offsets[member] + matrix.column(entry), matrix.value(entry));
        }
      }
    }
    return all.build();
  }

  /**
   * Finds a sequence's matrices with the later sequences of the group, and writes them by those.
   */
  private void transform(int first, SparseMatrix[] found, Workers workers) {
    int earliest = Math.max(0, first + 1 - firstOfGroup);
    int rows = length(first);
    SparseMatrix.Builder[] results = new SparseMatrix.Builder[offsets.length - 1];
    Arrays.setAll(results, member -> new SparseMatrix.Builder(rows, length(firstOfGroup + member)));
    Sums sums = new Sums(offsets[earliest], offsets[results.length]);
    for (int x = 0; x < rows; x++) {
      workers.poll();
      sums.add(ForwardBackward.ONE, partners[first], x);
      for (int third = 0; third < partners.length; third++) {
        if (third != first) {
          sums.addThrough(probabilities.get(first, third), x, partners[third]);
        }
      }
      sums.drain(x, results);
    }
    for (int member = earliest; member < results.length; member++) {
      found[firstOfGroup + member] = results[member].build();
    }
  }

  /** One residue's votes for the group's residues from some number on. */
  private final class Sums {
    private final int from;
    private final long[] votes;

    // No residue outside these has a vote.
    private int low = Integer.MAX_VALUE;
    private int high = -1;

    Sums(int from, int to) {
      this.from = from;
      this.votes = new long[to];
    }

    void addThrough(SparseMatrix near, int x, SparseMatrix far) {
      for (int entry = near.start(x), end = near.start(x + 1); entry < end; entry++) {
        add(near.value(entry), far, near.column(entry));
      }
    }

    void add(long weight, SparseMatrix matrix, int row) {
      int end = matrix.start(row + 1);
      int start = from == 0 ? matrix.start(row) : matrix.firstFrom(row, from);
      if (start < end) {
        matrix.addTo(votes, start, end, weight);
        low = Math.min(low, matrix.column(start));
        high = Math.max(high, matrix.column(end - 1));
      }
    }

    void drain(int x, SparseMatrix.Builder[] results) {
      long divisor = (long) ForwardBackward.ONE * partners.length;
      for (int residue = low, member = 0; residue <= high; residue++) {
        if (votes[residue] >= LEAST * divisor) {
          while (residue >= offsets[member + 1]) {
            member++;
          }
          results[member].add(x, residue - offsets[member], (int) (votes[residue] / divisor));
        }
        votes[residue] = 0;
      }
      low = Integer.MAX_VALUE;
      high = -1;
    }
  }
}
