package dev.tierstar.engine.bestfirst.layout;

import dev.tierstar.engine.expand.State;
import dev.tierstar.engine.search.StoredLists;
import dev.tierstar.engine.search.StoredState;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.record.Region;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A best-first search's regions, in which only the latest version of a node counts. */
public final class BestFirstLists implements StoredLists {
  private final NodeStore store;
  private final Problem problem;
  private final Nodes nodes;
  private final long lowerBound;

  public BestFirstLists(NodeStore store, Nodes nodes, long lowerBound) {
    this.lowerBound = lowerBound;
    this.store = store;
    this.problem = nodes.problem;
    this.nodes = nodes;
  }

  @Override
  public String progress() {
    return "best-first, f " + lowerBound;
  }

  /**
   * Merges the region with its bucket's other lists, and passes on the versions that are its own.
   */
  @Override
  public void forEachOpen(Region region, Consumer<StoredState> action) {
    long bucket = region.index();
    boolean holding = region.kind() == Region.Kind.HOLDING;
    Region sibling = holding ? Region.open(bucket) : Region.holding(bucket);
    Cursor rivals =
        store
            .view(List.of(sibling, Region.closed(bucket)), Long.MIN_VALUE, Long.MAX_VALUE)
            .cursor();
    boolean more = rivals.next();
    int keyWords = nodes.layout.keyWords();
    for (Cursor own = store.view(region).cursor(); own.next(); ) {
      long[] node = own.record();
      while (more && Arrays.compare(rivals.record(), 0, keyWords, node, 0, keyWords) < 0) {
        more = rivals.next();
      }
      int order = more ? Arrays.compare(rivals.record(), node) : 1;
      if (order > 0 || (order == 0 && !holding)) {
        action.accept(new StoredState(region, nodes.stateWithMove(node), nodes.f(node), node));
      }
    }
  }

  @Override
  public void forEachClosed(Region region, Consumer<int[]> action) {
    int[] point = new int[problem.size()];
    for (Cursor cursor = store.view(region).cursor(); cursor.next(); ) {
      nodes.keys.decode(cursor.record(), 0, nodes.layer(cursor.record()), point);
      action.accept(point);
    }
  }

  @Override
  public Optional<long[]> pathTo(StoredState stored) {
    List<Region> regions = store.regions();
    List<State> states = nodes.ancestry(stored.record(), 0, nodes.archive(store, key -> regions));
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
}
