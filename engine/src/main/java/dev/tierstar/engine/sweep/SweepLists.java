package dev.tierstar.engine.sweep;

import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.StoredLists;
import dev.tierstar.engine.search.StoredState;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.record.Region;
import java.util.Optional;
import java.util.function.Consumer;

/** A sweep's regions: the live layers are its frontier, and the finished ones its closed list. */
final class SweepLists implements StoredLists {
  private final NodeStore store;
  private final Problem problem;
  private final ResumePoint position;
  private final Layers layers;
  private final long lowerBound;

  SweepLists(NodeStore store, Problem problem, ResumePoint position, long lowerBound) {
    this.store = store;
    this.problem = problem;
    this.position = position;
    this.layers = new Layers(problem, position.kind().equals(Layers.DIVIDING));
    this.lowerBound = lowerBound;
  }

  @Override
  public String progress() {
    return (position.beamWidth() > 0 ? "beam" : "sweep")
        + ", layer "
        + position.layer()
        + " of "
        + problem.lastLayer();
  }

  @Override
  public void forEachOpen(Region region, Consumer<StoredState> action) {
    int layer = (int) region.index();
    long from = layer == position.layer() ? position.fromKey() : Long.MIN_VALUE;
    for (Cursor cursor = store.view(region).cursor(from, Long.MAX_VALUE); cursor.next(); ) {
      long[] record = cursor.record();
      // The start has no f of its own.
      long f = layer == 0 ? lowerBound : record[layers.f];
      action.accept(
          new StoredState(
              region, layers.keys.state(record, 0, layer, record[layers.g]), f, record));
    }
  }

  @Override
  public void forEachClosed(Region region, Consumer<int[]> action) {
    int[] point = new int[problem.size()];
    for (Cursor cursor = store.view(region).cursor(); cursor.next(); ) {
      layers.keys.decode(cursor.record(), 0, layers.layerOf(region, cursor.record()[0]), point);
      action.accept(point);
    }
  }

  @Override
  public Optional<long[]> pathTo(StoredState stored) {
    if (position.kind().equals(Layers.DIVIDING)) {
      return Optional.empty();
    }
    return Optional.of(layers.walkBack(stored.state(), Layers.Archive.of(store)));
  }
}
