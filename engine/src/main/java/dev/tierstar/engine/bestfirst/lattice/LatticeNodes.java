package dev.tierstar.engine.bestfirst.lattice;

import dev.tierstar.engine.bestfirst.layout.Archive;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.expand.State;
import dev.tierstar.engine.expand.StateKeys;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.memory.NodeTable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The records of a lattice's states. Where they have no links, a key's move leads back to the
 * parent's point, and the costs there tell the parent.
 */
public final class LatticeNodes {
  public final Problem problem;
  public final StateKeys keys;
  public final Nodes nodes;

  public LatticeNodes(Problem problem, Nodes.Links links) {
    this.problem = problem;
    this.keys =
        StateKeys.acrossLayers(
            problem, links != Nodes.Links.ANCESTOR || problem.largestOpening() > 0);
    this.nodes = new Nodes(keys.words(), links, false);
  }

  public State state(long[] node) {
    return keys.state(node, 0, keys.layer(node[0]), node[nodes.g]);
  }

  /** As {@link #state}, but where the key holds no move, with the one from the node's ancestor. */
  State stateWithMove(long[] node) {
    State state = state(node);
    long[] ancestor = new long[nodes.layout.width()];
    return keys.moveMask() == 0 && nodes.ancestorKey(node, ancestor)
        ? new State(state.point(), state(ancestor).advancedIn(state), state.g())
        : state;
  }

  /** Without opening costs a node is just a point, and its key's move only shows the way back. */
  NodeTable.KeyMasks masks() {
    long point = ~keys.moveMask();
    return new NodeTable.KeyMasks(problem.largestOpening() > 0 ? -1 : point, point);
  }

  /** Returns the node that a search starts from, which is its own ancestor. */
  long[] root(State state, long f) {
    long[] node = new long[nodes.layout.width()];
    keys.encode(state.point(), state.move(), node, 0);
    node[nodes.g] = state.g();
    node[nodes.minusF] = -f;
    return node;
  }

  /** Returns the nodes that lead from a layer to a node, as far as the archive still has them. */
  List<long[]> ancestry(long[] node, int firstLayer, Archive archive) {
    return Nodes.ancestry(
        node,
        at -> {
          if (keys.layer(at[0]) == firstLayer) {
            return Optional.empty();
          }
          return nodes.links == Nodes.Links.NONE
              ? parentOf(at, archive)
              : nodes.linkedFrom(at, archive);
        });
  }

  /** Returns the state of the point before a node that leads to it most cheaply. */
  private Optional<long[]> parentOf(long[] node, Archive archive) {
    State state = state(node);
    int[] point = state.point();
    Problem.advance(point, state.move(), -1);
    long[] key = new long[nodes.g];
    keys.encode(point, 0, key, 0);
    return archive
        .near(key)
        .filter(other -> keys.samePoint(other, 0, key, 0))
        .min(
            Comparator.<long[]>comparingLong(
                    other ->
                        other[nodes.g]
                            + problem.openingCost(point, keys.move(other, 0), state.move()))
                .thenComparing(Arrays::compare));
  }
}
