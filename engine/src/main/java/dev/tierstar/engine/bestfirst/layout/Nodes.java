package dev.tierstar.engine.bestfirst.layout;

import dev.tierstar.engine.expand.Expander;
import dev.tierstar.engine.expand.State;
import dev.tierstar.engine.expand.StateKeys;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.directory.StoreException;
import dev.tierstar.storage.record.Layout;
import dev.tierstar.storage.record.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A best-first search's record: key, g, minus F, and the key less its parent's.
 *
 * <p>F is the least f of the successors that the node has yet to store, and so only rises; a closed
 * node's is endless. With it negated, the store's order puts a node's latest version first: the
 * least g, and of those the furthest expanded. Versions can therefore be appended in any order, any
 * number of times, and nothing ever has to be deleted.
 */
public final class Nodes {
  /** The F of a closed node. */
  public static final long CLOSED = 4 * Expander.NO_LIMIT;

  public final StateKeys keys;
  public final Layout layout;
  public final int g;
  public final int minusF;
  private final int back;
  public final Problem problem;

  public Nodes(Problem problem) {
    this.problem = problem;
    this.keys = StateKeys.acrossLayers(problem);
    this.layout = new Layout(keys.words(), 2 + keys.words());
    this.g = keys.words();
    this.minusF = g + 1;
    this.back = g + 2;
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

  /** As {@link #state}, but where the key holds no move, with the one from the node's parent. */
  public State stateWithMove(long[] node) {
    State state = state(node);
    long[] parent = new long[layout.width()];
    return problem.largestOpening() == 0 && parentKey(node, parent)
        ? new State(state.point(), state(parent).advancedIn(state), state.g())
        : state;
  }

  /** Returns the states that a node's pointers lead through, from the first to the node itself. */
  public List<State> ancestry(long[] node, Function<long[], Optional<long[]>> find) {
    List<State> states = new ArrayList<>(List.of(state(node)));
    long[] key = new long[keys.words()];
    for (long[] at = node; parentKey(at, key); states.add(state(at))) {
      at = find.apply(key).orElseThrow(() -> StoreException.damaged("a node's parent is missing"));
    }
    Collections.reverse(states);
    return states;
  }

  /** Returns the latest version of a node that some regions hold. */
  public Optional<long[]> find(NodeStore store, List<Region> regions, long[] key) {
    for (Cursor cursor = store.view(regions, key[0], key[0]).cursor(key[0], key[0]);
        cursor.next(); ) {
      if (Arrays.equals(cursor.record(), 0, g, key, 0, g)) {
        return Optional.of(cursor.record());
      }
    }
    return Optional.empty();
  }

  /** Returns the node that a search starts from, which is its own parent. */
  public long[] root(State state, long f) {
    long[] node = new long[layout.width()];
    keys.encode(state.point(), state.move(), node, 0);
    node[g] = state.g();
    node[minusF] = -f;
    return node;
  }

  /** Writes a node's parent's key, and says whether it has a parent. */
  public boolean parentKey(long[] node, long[] key) {
    boolean differs = false;
    for (int word = 0; word < g; word++) {
      key[word] = node[word] - node[back + word];
      differs |= node[back + word] != 0;
    }
    return differs;
  }

  public void setParent(long[] node, long[] parent, int parentAt) {
    for (int word = 0; word < g; word++) {
      node[back + word] = node[word] - parent[parentAt + word];
    }
  }

  /** Whether the first version of a node supersedes one with the given g and minus F. */
  public boolean supersedes(long[] node, long otherG, long otherMinusF) {
    return node[g] < otherG || (node[g] == otherG && node[minusF] < otherMinusF);
  }
}
