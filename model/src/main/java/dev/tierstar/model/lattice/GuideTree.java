package dev.tierstar.model.lattice;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The order in which to join sequences: always the two groups that are most alike on average
 * (UPGMA).
 */
public final class GuideTree {
  /** A join of two groups, and the two sequences, one of each, that are most alike. */
  public record Join(BitSet first, BitSet second, int nearestFirst, int nearestSecond) {}

  /**
   * Above the diagonal, how alike two groups are on average; below it, how alike two sequences are.
   * A group goes by its first sequence.
   */
  private final double[][] alike;

  private final BitSet[] groups;
  private final BitSet open = new BitSet();

  /** By group: the first of the later ones that it is most like, or -1 for the last. */
  private final int[] closest;

  private GuideTree(int sequences, Similarity similarity, Workers workers) {
    this.alike = new double[sequences][sequences];
    this.groups = new BitSet[sequences];
    this.closest = new int[sequences];
    open.set(0, sequences);
    workers.forEach(sequences, first -> addLeaf(first, similarity, workers));
  }

  private void addLeaf(int first, Similarity similarity, Workers workers) {
    workers.poll();
    groups[first] = new BitSet();
    groups[first].set(first);
    IntToDoubleFunction withOther = similarity.of(first);
    for (int second = first + 1; second < groups.length; second++) {
      alike[first][second] = withOther.applyAsDouble(second);
      alike[second][first] = alike[first][second];
    }
    findClosest(first);
  }

  /** Returns the sequences in the order of the tree's leaves, which keeps similar ones together. */
  public static List<Integer> leaves(int sequences, Similarity similarity) {
    List<List<Integer>> groups = new ArrayList<>();
    IntStream.range(0, sequences).forEach(leaf -> groups.add(new ArrayList<>(List.of(leaf))));
    for (Join join : of(sequences, similarity, Workers.SERIAL)) {
      groups.get(join.first.nextSetBit(0)).addAll(groups.get(join.second.nextSetBit(0)));
    }
    return groups.get(0);
  }

  /** Returns the joins, from the leaves to the root. */
  public static List<Join> of(int sequences, Similarity similarity, Workers workers) {
    return Stream.generate(new GuideTree(sequences, similarity, workers)::join)
        .limit(sequences - 1)
        .toList();
  }

  private Join join() {
    int first = 0;
    for (int group = open.nextSetBit(1); group >= 0; group = open.nextSetBit(group + 1)) {
      if (closest[group] >= 0 && alike[group][closest[group]] > alike[first][closest[first]]) {
        first = group;
      }
    }
    int second = closest[first];
    Join join = withNearest(groups[first], groups[second]);
    merge(first, second);
    return join;
  }

  private Join withNearest(BitSet first, BitSet second) {
    int[] best = {first.nextSetBit(0), second.nextSetBit(0)};
    for (int a = first.nextSetBit(0); a >= 0; a = first.nextSetBit(a + 1)) {
      for (int b = second.nextSetBit(0); b >= 0; b = second.nextSetBit(b + 1)) {
        if (ofSequences(a, b) > ofSequences(best[0], best[1])) {
          best = new int[] {a, b};
        }
      }
    }
    return new Join(first, second, best[0], best[1]);
  }

  private void merge(int first, int second) {
    int added = groups[second].cardinality();
    double share = added / (double) (groups[first].cardinality() + added);
    groups[first] = (BitSet) groups[first].clone();
    groups[first].or(groups[second]);
    open.clear(second);
    for (int other = 0; other >= 0; other = open.nextSetBit(other + 1)) {
      if (other != first) {
        alike[Math.min(first, other)][Math.max(first, other)] +=
            share * (ofGroups(second, other) - ofGroups(first, other));
      }
    }
    // A mean is no greater than its parts, so no other group can have come closest to this one.
    open.stream()
        .filter(group -> closest[group] == first || closest[group] == second)
        .forEach(this::findClosest);
  }

  private void findClosest(int group) {
    int best = open.nextSetBit(group + 1);
    for (int other = best; other >= 0; other = open.nextSetBit(other + 1)) {
      best = alike[group][other] > alike[group][best] ? other : best;
    }
    closest[group] = best;
  }

  private double ofGroups(int one, int other) {
    return alike[Math.min(one, other)][Math.max(one, other)];
  }

  private double ofSequences(int one, int other) {
    return alike[Math.max(one, other)][Math.min(one, other)];
  }
}
