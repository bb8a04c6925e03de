package dev.tierstar.engine.bestfirst.layout;

import dev.tierstar.engine.expand.Expander;
import dev.tierstar.engine.expand.State;
import dev.tierstar.engine.expand.StateKeys;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.record.Layout;
import dev.tierstar.storage.record.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A best-first search's record: key, g and minus F. A <em>linked</em> record goes on with the key
 * less that of an ancestor.
 *
 * <p>F is the least f of the successors that the node has yet to store, and so only rises; a closed
 * node's is endless. With it negated, the store's order puts a node's latest version first: the
 * least g, and of those the furthest expanded. Versions can therefore be appended in any order, any
 * number of times, and nothing ever has to be deleted.
 *
 * <p>A link would double a record's size on disk, so only a search that deletes nodes has them. In
 * the others a key's move leads back to the parent's point, and the costs there tell the parent.
 */
public final class Nodes {
  /** The F of a closed node. */
  public static final long CLOSED = 4 * Expander.NO_LIMIT;

  /** Finds the nodes of a search. */
  public interface Archive {
    /** Passes on the latest version of each node at a key's point. The array is only lent. */
    void forEachAt(long[] key, Consumer<long[]> action);
  }

  public final Problem problem;
  public final boolean linked;
  public final StateKeys keys;
  public final Layout layout;

  // Where the values are in a record.
  public final int g;
  public final int minusF;
  public final int link;

  public Nodes(Problem problem, boolean linked) {
    this.problem = problem;
    this.linked = linked;
    this.keys = StateKeys.acrossLayers(problem, !linked || problem.largestOpening() > 0);
    this.layout = new Layout(keys.words(), linked ? 2 + keys.words() : 2);
    this.g = keys.words();
    this.minusF = g + 1;
    this.link = g + 2;
  }

  public long f(long[] node) {
    return -node[minusF];
  }

  public int layer(long[] node) {
    return keys.layer(node[0]);
  }

  public State state(long[] node) {
    return keys.state(node, 0, layer(node), node[g]);
  }

  /** As {@link #state}, but where the key holds no move, with the one from the node's ancestor. */
  public State stateWithMove(long[] node) {
    State state = state(node);
    long[] ancestor = new long[layout.width()];
    return keys.moveMask() == 0 && ancestorKey(node, ancestor)
        ? new State(state.point(), state(ancestor).advancedIn(state), state.g())
        : state;
  }

  /** Whether a node is cheaper than another, or as cheap and further expanded. */
  public boolean isBefore(long[] node, long[] other) {
    return node[g] < other[g] || (node[g] == other[g] && node[minusF] < other[minusF]);
  }

  /** Returns the node that a search starts from, which is its own ancestor. */
  public long[] root(State state, long f) {
    long[] node = new long[layout.width()];
    keys.encode(state.point(), state.move(), node, 0);
    node[g] = state.g();
    node[minusF] = -f;
    return node;
  }

  /** Writes the key that a node links to, and says whether that is another's. */
  public boolean ancestorKey(long[] node, long[] key) {
    boolean differs = false;
    for (int word = 0; word < g; word++) {
      key[word] = node[word] - node[link + word];
      differs |= node[link + word] != 0;
    }
    return differs;
  }

  /** Links the node that starts at {@code at} to the key that starts at {@code ancestorAt}. */
  public void link(long[] node, int at, long[] ancestor, int ancestorAt) {
    for (int word = 0; word < g; word++) {
      node[at + link + word] = node[at + word] - ancestor[ancestorAt + word];
    }
  }

  /** Returns an archive of the regions in which each key may be. */
  public Archive archive(NodeStore store, Function<long[], List<Region>> regions) {
    return (key, action) -> {
      long from = key[0] & keys.pointMask();
      long through = key[0] | ~keys.pointMask();
      Cursor cursor = store.view(regions.apply(key), from, through).cursor(from, through);
      while (cursor.next()) {
        if (keys.samePoint(cursor.record(), 0, key, 0)) {
          action.accept(cursor.record());
        }
      }
    };
  }

  /** Returns the states that lead from a layer to a node, as far as the archive still has them. */
  public List<State> ancestry(long[] node, int firstLayer, Archive archive) {
    List<State> states = new ArrayList<>(List.of(state(node)));
    for (long[] at = node; layer(at) > firstLayer; states.add(state(at))) {
      Optional<long[]> before = linked ? linkedFrom(at, archive) : parentOf(at, archive);
      if (before.isEmpty()) {
        break;
      }
      at = before.get();
    }
    Collections.reverse(states);
    return states;
  }

  private Optional<long[]> linkedFrom(long[] node, Archive archive) {
    long[] key = new long[g];
    return ancestorKey(node, key)
        ? at(key, archive).filter(other -> Arrays.equals(other, 0, g, key, 0, g)).findFirst()
        : Optional.empty();
  }

  /** Returns the state of the point before a node that leads to it most cheaply. */
  private Optional<long[]> parentOf(long[] node, Archive archive) {
    State state = state(node);
    int[] point = state.point();
    Problem.advance(point, state.move(), -1);
    long[] key = new long[g];
    keys.encode(point, 0, key, 0);

    return at(key, archive)
        .min(
            Comparator.comparingLong(
                other -> other[g] + problem.openingCost(point, keys.move(other, 0), state.move())));
  }

  private static Stream<long[]> at(long[] key, Archive archive) {
    Stream.Builder<long[]> found = Stream.builder();
    archive.forEachAt(key, node -> found.add(node.clone()));
    return found.build();
  }
}
