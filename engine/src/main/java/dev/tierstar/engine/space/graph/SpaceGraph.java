package dev.tierstar.engine.space.graph;

import com.carrotsearch.hppc.BitMixer;
import dev.tierstar.engine.bestfirst.graph.Graph;
import dev.tierstar.engine.bestfirst.graph.LayeredGraph;
import dev.tierstar.engine.bestfirst.graph.Predecessors;
import dev.tierstar.engine.bestfirst.graph.Successors;
import dev.tierstar.engine.bestfirst.layout.Archive;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.bestfirst.layout.PlainNodes;
import dev.tierstar.engine.bestfirst.layout.TableNodes;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.memory.NodeTable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A space from its start to any goal, or from one node of a path to another. */
public class SpaceGraph implements Graph {
  /** A count of predecessors that never runs out. */
  private static final long UNKNOWN = 1L << 40;

  /** A space without layers is dealt into so many ranges of h. */
  private static final int RANGES = 64;

  final CheckedSpace space;
  final SpaceKeys keys;

  /** Whether the search forgets closed nodes, so that none may be reached more cheaply later. */
  final boolean needsConsistency;

  private final Nodes nodes;
  private final Ends ends;
  private final long[] from;

  /**
   * The heuristic of the state to reach. With a consistent one, no state on the way has less to go.
   */
  private final long leastHeuristic;

  /** A range is 2 to this power of values, so that the start's h lies before the last. */
  private final int rangeBits;

  private final int parts;

  /**
   * What is to be joined.
   *
   * @param to null for any goal
   * @param links those that the algorithm needs
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Ends(long[] from, long g, long @Nullable [] to, long limit, Nodes.Links links) {}

  SpaceGraph(CheckedSpace space, SpaceKeys keys, Ends ends) {
    this.space = space;
    this.keys = keys;
    this.ends = ends;
    this.needsConsistency = ends.links != Nodes.Links.NONE;
    this.nodes = keys.nodes(ends.links);
    this.leastHeuristic = ends.to == null ? 0 : space.heuristic(ends.to);
    long way = estimate(ends.from) - leastHeuristic;
    this.rangeBits = Long.SIZE - Long.numberOfLeadingZeros((way + way / 4) / RANGES);
    // Where h has few values, few buckets would keep a checkpoint waiting for the last.
    this.parts = (int) Math.max(keys.parts(), keys.layered() ? 0 : RANGES / (way + 1));
    this.from = new long[nodes.layout.width()];
    keys.encode(ends.from, space.layer(ends.from), from, 0);
    from[nodes.g] = ends.g;
    from[nodes.minusF] = -(ends.g + Math.max(leastHeuristic, space.heuristic(ends.from)));
  }

  /** Returns a whole space, for an algorithm that needs some links and wants no f above a limit. */
  public static SpaceGraph of(CheckedSpace space, SpaceKeys keys, Nodes.Links links, long limit) {
    return of(space, keys, new Ends(space.start(), 0, null, limit, links));
  }

  private static SpaceGraph of(CheckedSpace space, SpaceKeys keys, Ends ends) {
    return keys.layered()
        ? new LayeredSpaceGraph(space, keys, ends)
        : new SpaceGraph(space, keys, ends);
  }

  /** Returns h, which may be that of a dead end. */
  final long estimate(long[] state) {
    return Math.max(leastHeuristic, space.heuristic(state));
  }

  /** Returns the layer of the states with some h, in a space that has none of its own. */
  final int layerAt(long h) {
    return (int) Math.max(0, RANGES - 1 - ((h - leastHeuristic) >> rangeBits));
  }

  @Override
  public final Nodes nodes() {
    return nodes;
  }

  @Override
  public final long[] start() {
    return from.clone();
  }

  @Override
  public final boolean isStart(long[] words, int at) {
    return Arrays.equals(words, at, at + nodes.g, from, 0, nodes.g);
  }

  /** While the path's cost is not known, halfway is where g meets h. */
  @Override
  public final boolean isBeforeMiddle(long[] words, int at) {
    return 2 * words[at + nodes.g] < (isWhole() ? -words[at + nodes.minusF] : ends.g + endCost());
  }

  @Override
  public final boolean isWhole() {
    return ends.to == null;
  }

  @Override
  public final boolean isEnd(long[] node) {
    long[] state = keys.state(node, 0);
    return ends.to == null ? space.isGoal(state) : Arrays.equals(state, ends.to);
  }

  @Override
  public final boolean accepts(long[] end) {
    return end[nodes.g] <= endCost();
  }

  @Override
  public final long limit() {
    return ends.limit;
  }

  @Override
  public final long typicalCost() {
    return 1;
  }

  @Override
  public final Successors successors() {
    return new SpaceSuccessors(this);
  }

  /** Where each move can be undone, a state has as many predecessors as successors. */
  @Override
  public final Predecessors predecessors() {
    MoveList moves = new MoveList(keys.words());
    long[] state = new long[keys.words()];
    return new Predecessors() {
      @Override
      public long most() {
        return UNKNOWN;
      }

      @Override
      public long of(long[] words, int at) {
        if (!space.isReversible()) {
          return UNKNOWN;
        }
        keys.decode(words, at, state);
        space.successors(state, moves);
        return moves.size();
      }

      @Override
      public boolean countsPrunedMoves() {
        return true;
      }
    };
  }

  @Override
  public final TableNodes table(NodeStore store, long largestNote) {
    return new PlainNodes(nodes, store, new NodeTable.KeyMasks(-1, -1));
  }

  @Override
  public final long pointMask() {
    return -1;
  }

  @Override
  public final int lastLayer() {
    return keys.layered() ? space.lastLayer() : RANGES - 1;
  }

  @Override
  public final int layerOf(long[] words, int at) {
    return keys.layered() ? keys.layerOf(words, at) : layerAt(estimate(keys.state(words, at)));
  }

  @Override
  public final int parts() {
    return parts;
  }

  @Override
  public final int partOf(long[] words, int at) {
    return (int) (((BitMixer.mix64(words[at]) >>> Integer.SIZE) * parts) >>> Integer.SIZE);
  }

  @Override
  public final List<long[]> ancestry(long[] node, Archive archive) {
    return Nodes.ancestry(
        node, at -> isStart(at, 0) ? Optional.empty() : nodes.linkedFrom(at, archive));
  }

  @Override
  public final boolean areNeighbours(long[] before, long[] after) {
    MoveList moves = new MoveList(keys.words());
    space.successors(keys.state(before), moves);
    return moves
        .leadingTo(keys.state(after))
        .anyMatch(i -> before[nodes.g] + moves.cost(i) == after[nodes.g]);
  }

  /**
   * Moves at no cost can leave a stretch as dear as the one that it was cut from, again and again.
   */
  @Override
  public final boolean shrinksTo(long[] before, long[] after) {
    return isWhole() || after[nodes.g] - before[nodes.g] < endCost() - ends.g;
  }

  @Override
  public final Graph between(long[] before, long[] after, long optimum, Nodes.Links links) {
    long[] to = keys.state(after);
    return of(
        space,
        keys,
        new Ends(
            keys.state(before), before[nodes.g], to, after[nodes.g] + space.heuristic(to), links));
  }

  /** Returns the greatest g that a path may end with. */
  private long endCost() {
    return ends.limit - leastHeuristic;
  }

  /** A space that declares layers, as a graph. Each state is a point of its own. */
  private static final class LayeredSpaceGraph extends SpaceGraph implements LayeredGraph {
    /**
     * Nodes may multiply with each step of f. Such growth is a high power, so the first guess is
     * one too.
     */
    private static final int DIMENSIONS = 16;

    private final int endLayer;

    LayeredSpaceGraph(CheckedSpace space, SpaceKeys keys, Ends ends) {
      super(space, keys, ends);
      this.endLayer = ends.to() == null ? space.lastLayer() : space.layer(ends.to());
    }

    @Override
    public int endLayer() {
      return endLayer;
    }

    @Override
    public int longestMove() {
      return space.longestMove();
    }

    @Override
    public int dimensions() {
      return DIMENSIONS;
    }

    @Override
    public long firstKey(int layer) {
      return SpaceKeys.firstKey(layer);
    }

    @Override
    public long lastKey(int layer) {
      return SpaceKeys.firstKey(layer + 1) - 1;
    }

    @Override
    public boolean samePoint(long[] node, long[] other) {
      return false;
    }

    @Override
    public boolean dominates(long[] cheapest, long[] node) {
      return false;
    }
  }
}
