package dev.tierstar.engine.bestfirst.lattice;

import dev.tierstar.engine.bestfirst.layout.Archive;
import dev.tierstar.engine.bestfirst.layout.Buckets;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.expand.Dominance;
import dev.tierstar.engine.expand.State;
import dev.tierstar.engine.expand.StateKeys;
import dev.tierstar.engine.search.StoredLists;
import dev.tierstar.engine.search.StoredState;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.record.Region;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A best-first search's regions, in which only the latest version of a node counts. */
final class BestFirstLists implements StoredLists {
  private final NodeStore store;
  private final Problem problem;
  private final LatticeNodes coding;
  private final Nodes nodes;
  private final StateKeys keys;
  private final long lowerBound;

  BestFirstLists(NodeStore store, LatticeNodes coding, long lowerBound) {
    this.lowerBound = lowerBound;
    this.store = store;
    this.problem = coding.problem;
    this.coding = coding;
    this.nodes = coding.nodes;
    this.keys = coding.keys;
  }

  @Override
  public String progress() {
    return "best-first, f " + lowerBound;
  }

  /**
   * As the search will, it drops the states that another of their point dominates. A successor that
   * is generated again keeps its first f, so that is raised to the bound that is proved.
   */
  @Override
  public void forEachOpen(Region region, Consumer<StoredState> action) {
    BestOfPoint best = new BestOfPoint(region.index());
    Buckets.forEachOpen(
        store,
        nodes,
        region,
        node -> {
          if (!best.dominates(node)) {
            action.accept(
                new StoredState(
                    region, coding.stateWithMove(node), Math.max(lowerBound, nodes.f(node)), node));
          }
        });
  }

  @Override
  public void forEachClosed(Region region, Consumer<int[]> action) {
    int[] point = new int[problem.size()];
    for (Cursor cursor = store.view(region).cursor(); cursor.next(); ) {
      keys.decode(cursor.record(), 0, keys.layer(cursor.record()[0]), point);
      action.accept(point);
    }
  }

  @Override
  public Optional<long[]> pathTo(StoredState stored) {
    List<Region> regions = store.regions();
    List<State> states =
        coding
            .ancestry(stored.record(), 0, Archive.of(store, keys.pointMask(), key -> regions))
            .stream()
            .map(coding::state)
            .toList();
    long[] path = new long[states.size() - 1];
    for (int column = 0; column < path.length; column++) {
      State from = states.get(column);
      State to = states.get(column + 1);
      path[column] = from.advancedIn(to);
      if (Long.bitCount(path[column]) != to.layer() - from.layer()) {
        return Optional.empty();
      }
    }
    return states.get(0).layer() == 0 ? Optional.of(path) : Optional.empty();
  }

  /** Finds the best state of each point of a bucket, for points that are asked about in order. */
  private final class BestOfPoint {
    private final Dominance dominance = new Dominance(problem);
    private final Cursor all;
    private long[] best = {};
    private boolean more;

    BestOfPoint(long bucket) {
      this.all = store.view(Buckets.regions((int) bucket), Long.MIN_VALUE, Long.MAX_VALUE).cursor();
      this.more = all.next();
    }

    boolean dominates(long[] node) {
      if (best.length == 0 || !keys.samePoint(best, 0, node, 0)) {
        while (!keys.samePoint(all.record(), 0, node, 0) && more) {
          more = all.next();
        }
        best = node.clone();
        for (; more && keys.samePoint(all.record(), 0, node, 0); more = all.next()) {
          best = nodes.isBefore(all.record(), best) ? all.record().clone() : best;
        }
      }
      long bestMove = keys.move(best, 0);
      long move = keys.move(node, 0);
      return move != bestMove && dominance.drops(move, node[nodes.g] - best[nodes.g], bestMove);
    }
  }
}
