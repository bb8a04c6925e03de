package dev.tierstar.posteriors;

import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.PairMatrices;
import dev.tierstar.model.library.SparseMatrix;

/**
 * The consistency transformation of ProbCons (Do and others 2005): two residues are the more likely
 * to belong together, the more likely it is that both pair with one residue of a third sequence.
 */
final class Consistency {
  /** Less probable pairings are dropped; as weights they would round to nothing. */
  private static final int LEAST = ForwardBackward.ONE / 400;

  private Consistency() {}

  /**
   * Returns each pair's mean, over all sequences, of the product of its matrices through that one.
   */
  static PairMatrices apply(PairMatrices probabilities, Workers workers) {
    return new PairMatrices(
        probabilities.sequences(), workers, (first, second) -> pair(probabilities, first, second));
  }

  private static SparseMatrix pair(PairMatrices probabilities, int first, int second) {
    SparseMatrix direct = probabilities.get(first, second);
    int columns = direct.columns();
    SparseMatrix.Builder result = new SparseMatrix.Builder(direct.rows(), columns);
    long[] sums = new long[columns];
    long divisor = (long) ForwardBackward.ONE * probabilities.sequences();
    for (int x = 0; x < direct.rows(); x++) {
      int low = columns;
      int high = -1;
      for (int third = 0; third < probabilities.sequences(); third++) {
        // Through either of the pair's own sequences, the product is the pair's own matrix.
        boolean own = third == first || third == second;
        SparseMatrix near = probabilities.get(first, own ? second : third);
        SparseMatrix far = own ? direct : probabilities.get(third, second);
        for (int step = own ? 0 : near.start(x); step < (own ? 1 : near.start(x + 1)); step++) {
          int z = own ? x : near.column(step);
          long weight = own ? ForwardBackward.ONE : near.value(step);
          int start = far.start(z);
          int end = far.start(z + 1);
          for (int entry = start; entry < end; entry++) {
            sums[far.column(entry)] += weight * far.value(entry);
          }
          low = start < end ? Math.min(low, far.column(start)) : low;
          high = start < end ? Math.max(high, far.column(end - 1)) : high;
        }
      }
      for (int y = low; y <= high; y++) {
        if (sums[y] >= LEAST * divisor) {
          result.add(x, y, (int) (sums[y] / divisor));
        }
        sums[y] = 0;
      }
    }
    return result.build();
  }
}
