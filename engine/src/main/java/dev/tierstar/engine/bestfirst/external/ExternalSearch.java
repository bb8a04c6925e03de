package dev.tierstar.engine.bestfirst.external;

import dev.tierstar.engine.bestfirst.graph.LayeredGraph;
import dev.tierstar.engine.bestfirst.graph.Search;
import dev.tierstar.engine.bestfirst.layout.Buckets;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.search.SearchResources;
import dev.tierstar.engine.search.Stopped;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.record.Region;
import java.util.Arrays;
import java.util.function.ToIntFunction;

/**
 * Best-first search with its lists in the store, and delayed duplicate detection (Korf 2004).
 *
 * <p>Following the single best node from bucket to bucket would thrash. Instead a pass expands all
 * nodes within a bound on f, and takes up each bucket once.
 */
public abstract class ExternalSearch {
  final Search search;
  final SearchResources resources;
  final NodeStore store;
  final Buckets buckets;

  /**
   * By group of buckets: a value that no F in its open and duplicate-detection buffers is below.
   */
  final long[] leastF;

  ExternalSearch(Search search, long floor, int groups, ToIntFunction<Region> groupOf) {
    this.search = search;
    this.resources = search.resources();
    this.store = resources.store();
    this.buckets = search.buckets();
    this.leastF = new long[groups];
    Arrays.fill(leastF, Nodes.CLOSED);
    for (Region region : store.regions()) {
      if (region.kind() != Region.Kind.CLOSED) {
        leastF[groupOf.applyAsInt(region)] = floor;
      }
    }
  }

  /**
   * Searches on from whatever nodes the store's regions hold, until the goal is settled or nothing
   * is left; says which. No path may cost less than the floor.
   */
  public static boolean run(Search search, long floor) {
    ExternalSearch passes =
        search.graph() instanceof LayeredGraph layered
            ? new LayeredPasses(search, layered, floor)
            : new HashedPasses(search, floor);
    return passes.run();
  }

  /** Returns the bound for the next pass, given the least F that waits. */
  abstract long nextBound(long least);

  /** Makes a pass. No path costs less than {@code least}. */
  abstract void expandWithin(long bound, long least);

  final long leastF() {
    return Arrays.stream(leastF).min().orElseThrow();
  }

  final void dropDrafts(int bucket) {
    store.drop(Region.open(bucket).draft());
    store.drop(Region.closed(bucket).draft());
  }

  final boolean run() {
    try {
      // An inconsistent bound can lower the least F, but what that has once proved still holds.
      for (long least = leastF();
          !search.goal().isSettled(least);
          least = Math.max(least, leastF())) {
        search.reached(least);
        if (least > search.limit()) {
          return false;
        }
        search.counts().passes.increment();
        expandWithin(Math.min(nextBound(least), search.goal().cost()), least);
      }
      return true;
    } catch (Stopped e) {
      search.save();
      throw e;
    }
  }
}
