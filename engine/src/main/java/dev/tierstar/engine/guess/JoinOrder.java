package dev.tierstar.engine.guess;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.lattice.Problem;
import java.util.Arrays;

/** The order in which to add sequences to a growing alignment: the most alike first. */
final class JoinOrder {
  private static final int BUCKETS = 1 << 12;

  private JoinOrder() {}

  /** Starts from the longest sequence, and always adds the one nearest to any that is in. */
  static int[] of(Problem problem) {
    int count = problem.size();
    int[][] words = new int[count][];
    Arrays.setAll(words, sequence -> wordCounts(problem, sequence));
    double[] likeness = new double[count];
    int[] order = new int[count];
    long joined = 0;
    for (int place = 0, next = problem.longest(); place < count; place++) {
      order[place] = next;
      joined |= 1L << next;
      for (int other = 0; other < count; other++) {
        if ((joined >>> other & 1) == 0) {
          likeness[other] = Math.max(likeness[other], overlap(words[order[place]], words[other]));
          next = (joined >>> next & 1) != 0 || likeness[other] > likeness[next] ? other : next;
        }
      }
    }
    return order;
  }

  /** Counts short words by hash: longer ones for the smaller alphabet. */
  private static int[] wordCounts(Problem problem, int sequence) {
    int length = problem.costs().matrix().alphabet() == Alphabet.DNA ? 6 : 2;
    int[] counts = new int[BUCKETS];
    byte[] codes = problem.codes(sequence);
    for (int start = 0; start + length <= problem.length(sequence); start++) {
      int hash = 0;
      for (int i = start; i < start + length; i++) {
        hash = 31 * hash + codes[i];
      }
      counts[hash & (BUCKETS - 1)]++;
    }
    return counts;
  }

  private static double overlap(int[] first, int[] second) {
    int shared = 0;
    int total = 1;
    for (int bucket = 0; bucket < BUCKETS; bucket++) {
      shared += Math.min(first[bucket], second[bucket]);
      total += Math.max(first[bucket], second[bucket]);
    }
    return shared / (double) total;
  }
}
