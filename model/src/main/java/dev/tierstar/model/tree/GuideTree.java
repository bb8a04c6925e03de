package dev.tierstar.model.tree;

import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.Links;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The order in which to join sequences: always the two groups that are most alike.
 *
 * <p>Where all pairs are linked, that is by their mean similarity (UPGMA). Otherwise it is by the
 * similarity of the links between them, summed and shared among the sequences of the smaller. So a
 * group waits until much of what is known of it can have a say.
 */
public final class GuideTree {
  /**
   * A join of two groups, each of which goes by one of its sequences. The first is no larger than
   * the second, whose name the two then have.
   *
   * @param nearestFirst with {@code nearestSecond}, the sequences of each that are most alike
   */
  public record Join(int first, int second, int nearestFirst, int nearestSecond) {}

  /** All the links between two groups, and the best of those. */
  private static final class Edge {
    double sum;
    double best;
    int earlier;
    int later;
    boolean isGone;

    Edge(int earlier, int later, double similarity) {
      this.sum = similarity;
      this.best = similarity;
      this.earlier = earlier;
      this.later = later;
    }

    void take(Edge other) {
      sum += other.sum;
      other.isGone = true;
      if (other.best > best) {
        best = other.best;
        earlier = other.earlier;
        later = other.later;
      }
    }
  }

  /** An edge's score at some time. That only falls, until the edge is offered again. */
  private record Offer(double score, long pair, Edge edge) implements Comparable<Offer> {
    @Override
    public int compareTo(Offer other) {
      return score != other.score
          ? Double.compare(other.score, score)
          : Long.compare(pair, other.pair);
    }
  }

  private final boolean hasAllPairs;

  // By group: the one that it has joined or else itself, its size, and its edges by their other
  // ends.
  private final int[] joined;
  private final int[] sizes;
  private final List<Map<Integer, Edge>> edges;

  private final Queue<Offer> offers = new PriorityQueue<>();
  private final List<Join> joins = new ArrayList<>();

  private GuideTree(Links links, Similarity similarity, Workers workers) {
    int count = links.sequences();
    this.hasAllPairs = links.areAll();
    this.joined = IntStream.range(0, count).toArray();
    this.sizes = new int[count];
    Arrays.fill(sizes, 1);
    this.edges = Stream.<Map<Integer, Edge>>generate(HashMap::new).limit(count).toList();
    double[][] alike = new double[count][];
    workers.forEach(
        count,
        count,
        first ->
            alike[first] =
                IntStream.of(links.after(first)).mapToDouble(similarity.of(first)).toArray());
    for (int first = 0; first < count; first++) {
      int[] later = links.after(first);
      for (int i = 0; i < later.length; i++) {
        Edge edge = new Edge(first, later[i], alike[first][i]);
        edges.get(first).put(later[i], edge);
        edges.get(later[i]).put(first, edge);
        offer(edge);
      }
    }
  }

  /** Returns the joins, from the leaves to the root. No similarity may be negative. */
  public static List<Join> of(Links links, Similarity similarity, Workers workers) {
    GuideTree tree = new GuideTree(links, similarity, workers);
    while (!tree.offers.isEmpty()) {
      workers.poll();
      tree.consider(tree.offers.remove());
    }
    for (int unlinked = 1; unlinked < links.sequences(); unlinked++) {
      if (tree.groupOf(unlinked) != tree.groupOf(0)) {
        tree.join(0, unlinked);
      }
    }
    return tree.joins;
  }

  /** Returns the sequences in the order of a tree's leaves, which keeps similar ones together. */
  public static int[] leaves(List<Join> tree) {
    int[] sizes = new int[tree.size() + 1];
    Arrays.fill(sizes, 1);
    tree.forEach(join -> sizes[join.second] += sizes[join.first]);
    int[] places = new int[sizes.length];
    int[] leaves = new int[sizes.length];
    for (int i = tree.size() - 1; i >= 0; i--) {
      Join join = tree.get(i);
      sizes[join.second] -= sizes[join.first];
      places[join.first] = places[join.second] + sizes[join.second];
    }
    IntStream.range(0, leaves.length).forEach(leaf -> leaves[places[leaf]] = leaf);
    return leaves;
  }

  private void consider(Offer offer) {
    Edge edge = offer.edge;
    if (edge.isGone) {
      return;
    } else if (score(edge) < offer.score) {
      offer(edge);
    } else {
      edge.isGone = true;
      join(edge.earlier, edge.later);
    }
  }

  private void join(int one, int other) {
    int first = groupOf(other);
    int second = groupOf(one);
    if (sizes[first] > sizes[second]) {
      join(other, one);
      return;
    }
    joins.add(new Join(first, second, other, one));
    joined[first] = second;
    sizes[second] += sizes[first];
    edges.get(first).remove(second);
    edges.get(second).remove(first);
    edges.get(first).forEach((third, edge) -> move(edge, third, first, second));
    edges.get(first).clear();
  }

  private void move(Edge edge, int third, int from, int to) {
    edges.get(third).remove(from);
    Edge there = edges.get(to).putIfAbsent(third, edge);
    if (there == null) {
      edges.get(third).put(to, edge);
    } else {
      there.take(edge);
      offer(there);
    }
  }

  private void offer(Edge edge) {
    offers.add(new Offer(score(edge), (long) edge.earlier << Integer.SIZE | edge.later, edge));
  }

  private double score(Edge edge) {
    int first = sizes[groupOf(edge.earlier)];
    int second = sizes[groupOf(edge.later)];
    return edge.sum / (hasAllPairs ? first * (double) second : Math.min(first, second));
  }

  private int groupOf(int sequence) {
    return joined[sequence] == sequence ? sequence : groupOf(joined[sequence]);
  }
}
