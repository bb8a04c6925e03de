package dev.tierstar.engine.space;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A graph that is small enough for Dijkstra's search, which is the plain twin of every algorithm.
 */
class RandomGraph implements StateSpace {

  /** The kinds of graph. */
  enum Shape {
    DIRECTED,
    REVERSIBLE,
    LAYERED
  }

  /** {@code back} is the number of the move that undoes it, if there is one. */
  record Edge(int to, long cost, int back) {}

  private static final long SCRAMBLE = 0x9E3779B97F4A7C15L;
  private static final int LONGEST_MOVE = 3;

  final List<List<Edge>> edges = new ArrayList<>();
  final int layerSize;
  private final int words;
  private final BitSet goals = new BitSet();
  private final Map<Long, Integer> vertices = new HashMap<>();
  private final long[] distances;
  private final long[] estimates;
  private final AtomicInteger countdown = new AtomicInteger(-1);
  private volatile Runnable event = () -> {};

  private RandomGraph(Shape shape, int size, boolean consistent, Random random) {
    this.words = 1 + random.nextInt(3);
    this.layerSize = 1 + random.nextInt(1 + size / 8);
    int dearest = List.of(1, 3, 20, 100_000).get(random.nextInt(4));
    double free = List.of(0.0, 0.15, 0.5).get(random.nextInt(3));
    int reach = random.nextBoolean() ? size : Math.max(12, size / 12);
    for (int vertex = 0; vertex < size; vertex++) {
      edges.add(new ArrayList<>());
      vertices.put(vertex * SCRAMBLE, vertex);
    }
    LongSupplier costs = () -> random.nextDouble() < free ? 0 : 1 + random.nextInt(dearest);
    for (int edge = size * (2 + random.nextInt(3)); edge > 0; edge--) {
      int from = random.nextInt(size);
      int to =
          shape == Shape.LAYERED
              ? (from / layerSize + 1) * layerSize + random.nextInt(LONGEST_MOVE * layerSize)
              : from + random.nextInt(-Math.min(from, reach), Math.min(size - from, reach));
      if (shape == Shape.REVERSIBLE && from != to) {
        edges.get(from).add(new Edge(to, costs.getAsLong(), edges.get(to).size()));
        edges.get(to).add(new Edge(from, costs.getAsLong(), edges.get(from).size() - 1));
      } else if (shape != Shape.REVERSIBLE && to < size) {
        edges.get(from).add(new Edge(to, costs.getAsLong(), -1));
      }
    }
    random
        .ints(random.nextInt(8) == 0 ? 0 : 1 + random.nextInt(3), size - 1 - size / 4, size)
        .forEach(goals::set);
    this.distances = dijkstra();
    // A share of the true distance, rounded down, is consistent. One that varies is only
    // admissible.
    int tenths = random.nextInt(11);
    boolean seesDeadEnds = random.nextBoolean();
    long farthest =
        LongStream.of(distances).filter(distance -> distance < Long.MAX_VALUE).max().orElse(0);
    this.estimates =
        LongStream.of(distances)
            .map(
                distance ->
                    distance == Long.MAX_VALUE && seesDeadEnds
                        ? distance
                        : Math.min(farthest, distance)
                            * (consistent ? tenths : random.nextInt(11))
                            / 10)
            .toArray();
  }

  static RandomGraph of(Shape shape, int size, boolean consistent, Random random) {
    return switch (shape) {
      case DIRECTED -> new RandomGraph(shape, size, consistent, random);
      case REVERSIBLE -> new Undirected(size, consistent, random);
      case LAYERED -> new InLayers(size, consistent, random);
    };
  }

  /** Returns the cost of a cheapest path, or {@link Long#MAX_VALUE}. */
  long optimum() {
    return distances[0];
  }

  /** Has something happen once, within the expansion that follows so many more. */
  void afterExpansions(int count, Runnable action) {
    event = action;
    countdown.set(count);
  }

  /** Follows a solution's moves. */
  void assertSolvedBy(Solution solution) {
    assertThat(solution.outcome())
        .isEqualTo(
            optimum() == Long.MAX_VALUE ? Solution.Outcome.NO_PATH : Solution.Outcome.OPTIMAL);
    assertThat(solution.cost()).isEqualTo(optimum()).isEqualTo(solution.lowerBound());
    List<Integer> passed = new ArrayList<>(optimum() == Long.MAX_VALUE ? List.of() : List.of(0));
    long cost = 0;
    for (int move : solution.moves()) {
      Edge edge = edges.get(passed.get(passed.size() - 1)).get(move);
      cost += edge.cost;
      passed.add(edge.to);
    }
    assertThat(solution.states().stream().map(this::vertex).toList()).isEqualTo(passed);
    assertThat(passed.isEmpty() || (cost == optimum() && goals.get(passed.get(passed.size() - 1))))
        .isTrue();
  }

  @Override
  public long[] start() {
    return state(0);
  }

  @Override
  public void successors(long[] state, Moves moves) {
    if (countdown.getAndDecrement() == 0) {
      event.run();
    }
    List<Edge> own = edges.get(vertex(state));
    Arrays.fill(state, 0);
    for (int move = 0; move < own.size(); move++) {
      moves.add(move, state(own.get(move).to), own.get(move).cost);
    }
  }

  @Override
  public long heuristic(long[] state) {
    return estimates[vertex(state)];
  }

  @Override
  public boolean isGoal(long[] state) {
    return goals.get(vertex(state));
  }

  int vertex(long[] state) {
    return vertices.get(state[words - 1]);
  }

  /** Its last word has all 64 bits in use, and any others say nothing. */
  private long[] state(int vertex) {
    long[] state = new long[words];
    Arrays.fill(state, -1);
    state[words - 1] = vertex * SCRAMBLE;
    return state;
  }

  /** Returns each vertex's distance to a goal. */
  private long[] dijkstra() {
    List<List<Edge>> into =
        Stream.<List<Edge>>generate(ArrayList::new).limit(edges.size()).toList();
    for (int from = 0; from < edges.size(); from++) {
      for (Edge edge : edges.get(from)) {
        into.get(edge.to).add(new Edge(from, edge.cost, -1));
      }
    }
    long[] found = new long[edges.size()];
    Arrays.fill(found, Long.MAX_VALUE);
    PriorityQueue<Edge> queue = new PriorityQueue<>(Comparator.comparingLong(Edge::cost));
    goals.stream().forEach(goal -> queue.add(new Edge(goal, 0, -1)));
    while (!queue.isEmpty()) {
      Edge next = queue.remove();
      if (next.cost < found[next.to]) {
        found[next.to] = next.cost;
        into.get(next.to).forEach(edge -> queue.add(new Edge(edge.to, next.cost + edge.cost, -1)));
      }
    }
    return found;
  }

  private static final class Undirected extends RandomGraph implements Reversible {
    Undirected(int size, boolean consistent, Random random) {
      super(Shape.REVERSIBLE, size, consistent, random);
    }

    @Override
    public int undo(long[] state, int move) {
      return edges.get(vertex(state)).get(move).back;
    }
  }

  private static final class InLayers extends RandomGraph implements Layered {
    InLayers(int size, boolean consistent, Random random) {
      super(Shape.LAYERED, size, consistent, random);
    }

    @Override
    public int layer(long[] state) {
      return vertex(state) / layerSize;
    }

    @Override
    public int lastLayer() {
      return (edges.size() - 1) / layerSize;
    }

    @Override
    public int longestMove() {
      return LONGEST_MOVE;
    }
  }
}
