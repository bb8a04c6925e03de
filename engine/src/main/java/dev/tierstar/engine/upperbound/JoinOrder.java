package dev.tierstar.engine.upperbound;

import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Similarity;

/** The order in which to add sequences to a growing alignment: the most alike first. */
final class JoinOrder {

  private JoinOrder() {}

  /** Starts from the longest sequence, and always adds the one nearest to any that is in. */
  static int[] of(Problem problem) {
    int count = problem.size();
    Similarity similarity = new Similarity(problem);
    double[] likeness = new double[count];
    int[] order = new int[count];
    long joined = 0;
    for (int place = 0, next = problem.longest(); place < count; place++) {
      order[place] = next;
      joined |= 1L << next;
      for (int other = 0; other < count; other++) {
        if ((joined >>> other & 1) == 0) {
          likeness[other] = Math.max(likeness[other], similarity.between(order[place], other));
          next = (joined >>> next & 1) != 0 || likeness[other] > likeness[next] ? other : next;
        }
      }
    }
    return order;
  }
}
