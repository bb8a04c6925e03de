package dev.tierstar.engine.upperbound;

import com.carrotsearch.hppc.LongArrayList;
import dev.tierstar.model.lattice.Problem;
import java.util.Arrays;

/**
 * Joins two alignments: between each two states that they share, it takes the cheaper one's
 * columns.
 */
final class Crossover {
  private Crossover() {}

  static long[] of(Problem problem, long[] first, long[] second) {
    long[] firstCosts = problem.runningCosts(first);
    long[] secondCosts = problem.runningCosts(second);
    int[] firstPoint = new int[problem.size()];
    int[] secondPoint = new int[problem.size()];
    LongArrayList joined = new LongArrayList();
    // How many more residues the first has taken, and the columns of each at the last shared state.
    int lead = 0;
    for (int i = 0, j = 0, fromI = 0, fromJ = 0; i < first.length || j < second.length; ) {
      if (lead <= 0) {
        lead += Long.bitCount(first[i]);
        Problem.advance(firstPoint, first[i++], 1);
      } else {
        lead -= Long.bitCount(second[j]);
        Problem.advance(secondPoint, second[j++], 1);
      }
      if (lead == 0
          && Arrays.equals(firstPoint, secondPoint)
          && (i == first.length || first[i - 1] == second[j - 1])) {
        if (firstCosts[i] - firstCosts[fromI] <= secondCosts[j] - secondCosts[fromJ]) {
          joined.add(first, fromI, i - fromI);
        } else {
          joined.add(second, fromJ, j - fromJ);
        }
        fromI = i;
        fromJ = j;
      }
    }
    return joined.toArray();
  }
}
