package dev.tierstar.engine.bestfirst.lattice;

import dev.tierstar.engine.bestfirst.graph.Graph;
import dev.tierstar.engine.bestfirst.graph.LayeredGraph;
import dev.tierstar.engine.bestfirst.graph.Predecessors;
import dev.tierstar.engine.bestfirst.graph.Successors;
import dev.tierstar.engine.bestfirst.layout.Archive;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.bestfirst.layout.PlainNodes;
import dev.tierstar.engine.bestfirst.layout.TableNodes;
import dev.tierstar.engine.expand.Batch;
import dev.tierstar.engine.expand.Dominance;
import dev.tierstar.engine.expand.Expander;
import dev.tierstar.engine.expand.StateKeys;
import dev.tierstar.engine.search.Endpoints;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.NodeStore;
import java.util.List;

/** A endpoints of an alignment under a bound, as a graph. */
public final class Lattice implements LayeredGraph {
  private final LatticeNodes coding;
  private final Problem problem;
  private final StateKeys keys;
  private final Nodes nodes;
  private final Bound bound;
  private final Endpoints endpoints;
  private final Partition partition;
  private final long limit;
  private final Dominance dominance;
  private final int firstLayer;
  private final int endLayer;

  public Lattice(
      LatticeNodes coding, Bound bound, Endpoints endpoints, Partition partition, long limit) {
    this.coding = coding;
    this.problem = coding.problem;
    this.keys = coding.keys;
    this.nodes = coding.nodes;
    this.bound = bound;
    this.endpoints = endpoints;
    this.partition = partition;
    this.limit = limit;
    this.dominance = new Dominance(problem);
    this.firstLayer = endpoints.from().layer();
    this.endLayer = endpoints.lastLayer(problem);
  }

  /** Returns the move that leads from a node to another at that one's cost, or 0 for none. */
  public long move(long[] from, long[] to) {
    return coding.state(from).moveTo(coding.state(to), problem);
  }

  @Override
  public Nodes nodes() {
    return nodes;
  }

  @Override
  public long[] start() {
    return coding.root(endpoints.from(), bound.atStart());
  }

  @Override
  public boolean isStart(long[] words, int at) {
    return layerOf(words, at) == firstLayer;
  }

  @Override
  public boolean isBeforeMiddle(long[] words, int at) {
    return 2 * layerOf(words, at) < firstLayer + endLayer;
  }

  @Override
  public boolean isWhole() {
    return endpoints.isWhole();
  }

  @Override
  public boolean isEnd(long[] node) {
    return layerOf(node, 0) == endLayer;
  }

  @Override
  public boolean accepts(long[] end) {
    return endpoints.endsWith(keys.move(end, 0), end[nodes.g], limit, problem);
  }

  @Override
  public long limit() {
    return limit;
  }

  @Override
  public long typicalCost() {
    return problem.typicalGap();
  }

  @Override
  public Successors successors() {
    return new LatticeSuccessors(coding, bound, endpoints.end(problem), partition);
  }

  @Override
  public Predecessors predecessors() {
    return new LatticePredecessors(coding, endpoints.from().point());
  }

  @Override
  public TableNodes table(NodeStore store, long largestNote) {
    return nodes.links == Nodes.Links.MIDDLE
        ? new PlainNodes(nodes, store, coding.masks())
        : new PackedNodes(coding, store, bound.atStart(), limit, largestNote);
  }

  @Override
  public long pointMask() {
    return keys.pointMask();
  }

  @Override
  public int lastLayer() {
    return problem.lastLayer();
  }

  @Override
  public int layerOf(long[] words, int at) {
    return keys.layer(words[at]);
  }

  @Override
  public int parts() {
    return partition.parts();
  }

  @Override
  public int partOf(long[] words, int at) {
    return partition.parts() == 1
        ? 0
        : partition.of(keys.state(words, at, layerOf(words, at), 0).point(), 0);
  }

  @Override
  public List<long[]> ancestry(long[] node, Archive archive) {
    return coding.ancestry(node, firstLayer, archive);
  }

  @Override
  public boolean areNeighbours(long[] from, long[] to) {
    return move(from, to) != 0;
  }

  /** Every move leads to a later layer, and some node between the ends is always kept. */
  @Override
  public boolean shrinksTo(long[] from, long[] to) {
    return true;
  }

  @Override
  public Graph between(long[] from, long[] to, long optimum, Nodes.Links links) {
    return new Lattice(
        new LatticeNodes(problem, links),
        bound,
        new Endpoints(coding.state(from), coding.state(to)),
        partition,
        optimum);
  }

  @Override
  public int endLayer() {
    return endLayer;
  }

  @Override
  public int longestMove() {
    return problem.size();
  }

  @Override
  public int dimensions() {
    return problem.size();
  }

  @Override
  public long firstKey(int layer) {
    return keys.tag(layer);
  }

  @Override
  public long lastKey(int layer) {
    return keys.lastIn(layer);
  }

  @Override
  public boolean samePoint(long[] node, long[] other) {
    return keys.samePoint(node, 0, other, 0);
  }

  @Override
  public boolean dominates(long[] cheapest, long[] node) {
    return dominance.drops(
        keys.move(node, 0), node[nodes.g] - cheapest[nodes.g], keys.move(cheapest, 0));
  }

  /**
   * Counts the points before a point; with opening costs, the states of a state's one parent point.
   */
  private static final class LatticePredecessors implements Predecessors {
    /**
     * With more states before a point than this, most are pruned and never expanded, so few counts
     * reach zero however many edges are listed.
     */
    private static final int MOST_TO_LIST = 64;

    private static final int MAX_COUNT_BITS = 40;

    private final StateKeys keys;
    private final boolean hasOpenings;
    private final int[] start;
    private final int[] point;

    LatticePredecessors(LatticeNodes coding, int[] start) {
      this.keys = coding.keys;
      this.hasOpenings = coding.problem.largestOpening() > 0;
      this.start = start;
      this.point = new int[start.length];
    }

    @Override
    public long most() {
      return movesOf(point.length);
    }

    @Override
    public long of(long[] words, int at) {
      keys.decode(words, at, keys.layer(words[at]), point);
      if (hasOpenings) {
        Problem.advance(point, keys.move(words, at), -1);
      }
      int advanced = 0;
      for (int i = 0; i < point.length; i++) {
        advanced += point[i] > start[i] ? 1 : 0;
      }
      return Math.max(1, movesOf(advanced));
    }

    @Override
    public boolean countsPrunedMoves() {
      return Math.pow(hasOpenings ? 4 : 2, point.length) <= MOST_TO_LIST;
    }

    private static long movesOf(int sequences) {
      return (1L << Math.min(MAX_COUNT_BITS, sequences)) - 1;
    }
  }

  /** The successor generator of every alignment search, as a best-first search uses it. */
  private static final class LatticeSuccessors implements Successors {
    private final StateKeys keys;
    private final Partition partition;
    private final Expander expander;
    private final Batch batch;
    private final int width;

    /** No successor will pass {@code end}. */
    LatticeSuccessors(LatticeNodes coding, Bound bound, int[] end, Partition partition) {
      this.keys = coding.keys;
      this.partition = partition;
      this.width = coding.nodes.layout.width();
      this.expander = Expander.of(coding.problem, bound);
      this.batch = new Batch(coding.problem, keys, width, end);
    }

    @Override
    public void addPoint(long[] node) {
      batch.addPoint(node, keys.layer(node[0]));
    }

    @Override
    public void addState(long[] node) {
      batch.addState(node);
    }

    @Override
    public int points() {
      return batch.size();
    }

    @Override
    public int states() {
      return batch.states();
    }

    @Override
    public long[] records() {
      return batch.records();
    }

    @Override
    public void expand(long limit, Expander.Sink sink) {
      expander.expand(batch, limit, sink);
    }

    @Override
    public int layersAhead(long move) {
      return Long.bitCount(move);
    }

    @Override
    public int part(int point, long move) {
      return partition.of(batch.point(point), move);
    }

    @Override
    public void write(int state, long move, long[] words, int at) {
      keys.successor(batch.records(), state * width, move, words, at);
    }

    @Override
    public void clear() {
      batch.clear();
    }
  }
}
