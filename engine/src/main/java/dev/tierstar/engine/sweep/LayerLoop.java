package dev.tierstar.engine.sweep;

import dev.tierstar.engine.search.KeyRanges;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchResources;
import dev.tierstar.engine.search.Stopped;
import dev.tierstar.engine.search.WorkerPool;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.block.View;
import dev.tierstar.storage.record.Region;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * The loop of Sweep A*, for any graph in which every move goes to a later layer. When a layer's
 * turn comes all its states have their least g, so each is expanded once, and the layer is then
 * dropped. Threads take ranges of its keys, and a checkpoint can fall between any two.
 */
public final class LayerLoop {

  /** What a sweep does with its states. */
  public interface Work {
    /** Begins a layer, and returns what expands a range of its states, on any thread. */
    Consumer<Cursor> begin(int layer, View states);

    /** Returns the least f sent so many layers ahead since this was last asked. */
    long takeLeastF(int ahead);

    /** Ends a layer. No state that waits has a lower f than this, and the store held so many. */
    void end(long leastF, long records);

    /** Returns where the sweep stands. */
    ResumePoint resumePoint();
  }

  private final SearchResources resources;
  private final NodeStore store;
  private final long pointMask;

  /** The least f in each live layer, at the layer's number modulo the length. */
  private final long[] leastF;

  // These change only between the pool's rounds, which orders them before its reads.
  private int layer;
  private long fromKey;

  /** No move spans more than {@code longestMove} layers. */
  public LayerLoop(SearchResources resources, ResumePoint start, int longestMove, long pointMask) {
    this.resources = resources;
    this.store = resources.store();
    this.pointMask = pointMask;
    this.layer = start.layer();
    this.fromKey = start.fromKey();
    this.leastF = new long[longestMove + 1];
    Arrays.fill(leastF, resources.status().lowerBound());
    // The walk back needs finished layers only at the very end, and the oldest last.
    store.schedule(
        region ->
            region.kind() == Region.Kind.CLOSED
                ? Long.MAX_VALUE / 2 - region.index()
                : Math.abs(region.index()));
  }

  public int layer() {
    return layer;
  }

  /** Returns the first key word of the layer that may not be done. */
  public long fromKey() {
    return fromKey;
  }

  /**
   * Expands the layers before one, unless no state is left sooner; says whether any is. If it is
   * stopped, it saves a checkpoint on the way out.
   */
  public boolean run(int endLayer, Work work) {
    try {
      for (; layer < endLayer; layer++, fromKey = Long.MIN_VALUE) {
        expandLayer(work);
        long records = store.records();
        store.drop(Layers.liveRegion(layer));
        long least = leastAhead(work);
        work.end(least, records);
        if (least == Long.MAX_VALUE) {
          return false;
        }
      }
      return true;
    } catch (Stopped e) {
      resources.checkpoints().save(work.resumePoint());
      throw e;
    }
  }

  private void expandLayer(Work work) {
    store.readAhead(List.of(Layers.liveRegion(layer + 1)));
    View states =
        store.merged(Layers.liveRegion(layer), resources.workspace() / 2, resources.pool()::poll);
    Consumer<Cursor> expansion = work.begin(layer, states);
    KeyRanges ranges =
        KeyRanges.of(states, pointMask, (long) resources.regions() * resources.pool().threads());
    for (boolean done = states.records() == 0; !done; ) {
      if (resources.checkpoints().isDue()) {
        resources.checkpoints().save(work.resumePoint());
      }
      done = expandRanges(expansion, ranges.from(fromKey));
    }
  }

  /** Expands ranges from {@link #fromKey} until a checkpoint falls due; says if that was all. */
  private boolean expandRanges(Consumer<Cursor> expansion, KeyRanges ranges) {
    WorkerPool pool = resources.pool();
    boolean[] done = new boolean[ranges.count()];
    int unfinished = 0;
    try {
      pool.forEach(
          done.length,
          range -> {
            if (range < pool.threads() || !resources.checkpoints().isDue()) {
              expansion.accept(ranges.cursor(range));
              done[range] = true;
            }
          });
    } finally {
      while (unfinished < done.length && done[unfinished]) {
        unfinished++;
        fromKey = unfinished < done.length ? ranges.start(unfinished) : fromKey;
      }
    }
    return unfinished == done.length;
  }

  private long leastAhead(Work work) {
    leastF[layer % leastF.length] = Long.MAX_VALUE;
    long least = Long.MAX_VALUE;
    for (int ahead = 1; ahead < leastF.length; ahead++) {
      int slot = (layer + ahead) % leastF.length;
      leastF[slot] = Math.min(leastF[slot], work.takeLeastF(ahead));
      least = Math.min(least, leastF[slot]);
    }
    return least;
  }
}
