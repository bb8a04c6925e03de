package dev.tierstar.engine.upperbound;

import dev.tierstar.model.lattice.Similarity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The order in which to join sequences: always the two groups that are most alike on average
 * (UPGMA).
 */
public final class GuideTree {
  /** A join of two groups, and the two sequences, one of each, that are most alike. */
  record Join(BitSet first, BitSet second, int nearestFirst, int nearestSecond) {}

  private GuideTree() {}

  /** Returns the sequences in the order of the tree's leaves, which keeps similar ones together. */
  public static List<Integer> leaves(int sequences, Similarity similarity) {
    List<List<Integer>> groups = new ArrayList<>();
    IntStream.range(0, sequences).forEach(leaf -> groups.add(new ArrayList<>(List.of(leaf))));
    for (Join join : of(sequences, similarity)) {
      groups.get(join.first.nextSetBit(0)).addAll(groups.get(join.second.nextSetBit(0)));
    }
    return groups.get(0);
  }

  /** Returns the joins, from the leaves to the root. */
  static List<Join> of(int sequences, Similarity similarity) {
    double[][] alike = new double[sequences][sequences];
    BitSet[] groups = new BitSet[sequences];
    for (int first = 0; first < sequences; first++) {
      groups[first] = new BitSet();
      groups[first].set(first);
      for (int second = first + 1; second < sequences; second++) {
        alike[first][second] = similarity.between(first, second);
        alike[second][first] = alike[first][second];
      }
    }
    // A group goes by its first sequence.
    double[][] means = Arrays.stream(alike).map(double[]::clone).toArray(double[][]::new);
    BitSet open = new BitSet();
    open.set(0, sequences);
    List<Join> joins = new ArrayList<>();
    while (open.cardinality() > 1) {
      int[] closest = mostAlike(means, open, open);
      BitSet first = groups[closest[0]];
      BitSet second = groups[closest[1]];
      int[] nearest = mostAlike(alike, first, second);
      joins.add(new Join(first, second, nearest[0], nearest[1]));
      double share = second.cardinality() / (double) (first.cardinality() + second.cardinality());
      for (int other = 0; other < sequences; other++) {
        means[closest[0]][other] += share * (means[closest[1]][other] - means[closest[0]][other]);
        means[other][closest[0]] = means[closest[0]][other];
      }
      groups[closest[0]] = (BitSet) first.clone();
      groups[closest[0]].or(second);
      open.clear(closest[1]);
    }
    return joins;
  }

  /** Returns the first of the best pairs of two different numbers, one from each set. */
  private static int[] mostAlike(double[][] alike, BitSet firsts, BitSet seconds) {
    int[] best = {-1, -1};
    for (int a = firsts.nextSetBit(0); a >= 0; a = firsts.nextSetBit(a + 1)) {
      for (int b = seconds.nextSetBit(0); b >= 0; b = seconds.nextSetBit(b + 1)) {
        if (a != b && (best[0] < 0 || alike[a][b] > alike[best[0]][best[1]])) {
          best = new int[] {a, b};
        }
      }
    }
    return best;
  }
}
