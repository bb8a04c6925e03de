package dev.tierstar.posteriors;

import static dev.tierstar.model.library.PairMatrices.ENTRY;

import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.PairMatrices;
import dev.tierstar.model.library.Shelf;
import dev.tierstar.model.library.SparseMatrix;
import java.util.Arrays;

/**
 * The consistency transformation of ProbCons (Do and others 2005): two residues are the more likely
 * to belong together, the more likely it is that both pair with one residue of a third sequence.
 */
final class Consistency {
  /** Less probable pairings are dropped; as weights they would round to nothing. */
  private static final int LEAST = ForwardBackward.ONE / 400;

  private final PairMatrices probabilities;
  private final int first;

  /** By number: the votes for a partner of the residue in hand. */
  private final long[] votes;

  private Consistency(PairMatrices probabilities, int first) {
    this.probabilities = probabilities;
    this.first = first;
    this.votes = new long[probabilities.offset(probabilities.sequences())];
  }

  /**
   * Returns each pair's mean, over all sequences, of the product of its matrices through that one.
   */
  static PairMatrices apply(PairMatrices probabilities, Workers workers) {
    int count = probabilities.sequences();
    SparseMatrix[][] found = new SparseMatrix[count][];
    workers.forEach(
        count - 1, first -> found[first] = new Consistency(probabilities, first).run(workers));
    return PairMatrices.of(count, Shelf.HEAP, workers, (first, second) -> found[first][second]);
  }

  /** Returns the first sequence's matrices with the later sequences, by those. */
  private SparseMatrix[] run(Workers workers) {
    int count = probabilities.sequences();
    int rows = probabilities.length(first);
    long divisor = (long) ForwardBackward.ONE * count;
    SparseMatrix.Builder[] results = new SparseMatrix.Builder[count];
    Arrays.setAll(results, second -> new SparseMatrix.Builder(rows, probabilities.length(second)));
    for (int x = 0; x < rows; x++) {
      workers.poll();
      add(2L * ForwardBackward.ONE, first, x);
      int[] block = probabilities.block(first, x);
      for (int third = 0; third < count; third++) {
        int end = probabilities.start(block, x, third + 1);
        for (int at = probabilities.start(block, x, third); at < end; at += ENTRY) {
          add(block[at + 1], third, block[at] - probabilities.offset(third));
        }
      }
      for (int second = first + 1; second < count; second++) {
        for (int y = 0, number = probabilities.offset(second);
            y < probabilities.length(second);
            y++, number++) {
          if (votes[number] >= LEAST * divisor) {
            results[second].add(x, y, (int) (votes[number] / divisor));
          }
          votes[number] = 0;
        }
      }
    }
    return Arrays.stream(results).map(SparseMatrix.Builder::build).toArray(SparseMatrix[]::new);
  }

  private void add(long weight, int third, int z) {
    int[] block = probabilities.block(third, z);
    int end = probabilities.start(block, z, probabilities.sequences());
    for (int at = probabilities.start(block, z, first + 1); at < end; at += ENTRY) {
      votes[block[at]] += weight * block[at + 1];
    }
  }
}
