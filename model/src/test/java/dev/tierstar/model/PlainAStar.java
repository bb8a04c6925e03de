package dev.tierstar.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/**
 * Textbook A* under the sum of the pairs' optima, for more sequences than {@link BruteForce} can
 * take. It shares no code with the product's searches and bounds.
 */
public final class PlainAStar {
  private record Node(List<Integer> point, long move) {}

  private record Entry(Node node, long g, long f) {}

  private final Instance instance;
  private final BruteForce whole;
  private final Map<List<Integer>, BruteForce> pairs = new HashMap<>();

  public PlainAStar(Instance instance) {
    this.instance = instance;
    this.whole = new BruteForce(instance);
    CostModel costs = instance.costs();
    // A pair does not see the columns in which it has two gaps; leaving them out only lowers a
    // cost.
    for (int j = 1; j < instance.sequences().size(); j++) {
      for (int i = 0; i < j; i++) {
        pairs.put(
            List.of(i, j),
            new BruteForce(
                new Instance(
                    List.of(instance.sequences().get(i), instance.sequences().get(j)), costs)));
      }
    }
  }

  public long optimum() {
    int count = instance.sequences().size();
    Map<Node, Long> leastG = new HashMap<>();
    Map<Node, Long> estimates = new HashMap<>();
    PriorityQueue<Entry> open =
        new PriorityQueue<>(
            Comparator.comparingLong(Entry::f).thenComparingLong(entry -> -entry.g));
    open.add(new Entry(new Node(Collections.nCopies(count, 0), (1L << count) - 1), 0, 0));
    while (true) {
      Entry best = open.remove();
      int[] point = best.node.point.stream().mapToInt(position -> position).toArray();
      List<Long> moves = whole.moves(point);
      if (moves.isEmpty()) {
        return best.g;
      } else if (best.g > leastG.getOrDefault(best.node, best.g)) {
        continue;
      }
      for (long move : moves) {
        Node next = new Node(Arrays.stream(BruteForce.after(point, move)).boxed().toList(), move);
        long g = best.g + whole.column(point, best.node.move, move);
        if (g < leastG.getOrDefault(next, Long.MAX_VALUE)) {
          leastG.put(next, g);
          open.add(new Entry(next, g, g + estimates.computeIfAbsent(next, this::estimate)));
        }
      }
    }
  }

  private long estimate(Node node) {
    long sum = 0;
    for (Map.Entry<List<Integer>, BruteForce> pair : pairs.entrySet()) {
      int i = pair.getKey().get(0);
      int j = pair.getKey().get(1);
      sum +=
          pair.getValue()
              .rest(
                  new int[] {node.point.get(i), node.point.get(j)},
                  (node.move >>> i & 1) | (node.move >>> j & 1) << 1);
    }
    return sum;
  }
}
