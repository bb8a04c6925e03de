package dev.tierstar.engine.bestfirst;

import dev.tierstar.engine.bestfirst.layout.Buckets;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.search.Deepening;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.Stopped;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.record.Region;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Best-first search with its lists in the store: PE2A* (Hatem and Ruml 2013), and what the other
 * algorithms become when their tables are full.
 *
 * <p>Following the single best node from bucket to bucket would thrash. Instead all nodes within a
 * bound on f are expanded, bucket by bucket in lattice order, with the threads taking the buckets
 * of a wave; and each bound is chosen to take about as much work as all those before it.
 */
final class ExternalSearch {
  private static final double GROWTH = 2;

  private final Search search;
  private final SearchContext context;
  private final List<int[]> waves;

  /** By bucket: a value that no F in its open or holding list is below. */
  private final AtomicLongArray leastF;

  private final @Nullable BucketPass[] passes;

  /** Starts from whatever nodes the store's regions hold, none of which has an F below this. */
  ExternalSearch(Search search, long floor) {
    this.search = search;
    this.context = search.context();
    this.passes = new BucketPass[context.pool().threads()];
    Buckets buckets = search.buckets();
    this.waves =
        IntStream.range(0, buckets.count())
            .boxed()
            .collect(Collectors.groupingBy(buckets::wave, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(wave -> wave.stream().mapToInt(bucket -> bucket).toArray())
            .toList();
    this.leastF =
        new AtomicLongArray(
            LongStream.generate(() -> Nodes.CLOSED).limit(buckets.count()).toArray());
    for (Region region : context.store().regions()) {
      if (region.kind() != Region.Kind.CLOSED) {
        leastF.set((int) region.index(), floor);
      }
    }
  }

  /** Searches until the goal is settled, or nothing is left; says which. */
  boolean run() {
    Deepening bounds = new Deepening(leastF(), GROWTH);
    try {
      for (long least = leastF(); !search.goal().isSettled(least); least = leastF()) {
        search.reached(least);
        if (least > search.limit()) {
          return false;
        }
        expandBand(Math.min(Math.max(least, bounds.limit()), search.limit()));
        bounds.completed(context.status().expanded.sum(), leastF());
      }
      return true;
    } catch (Stopped e) {
      search.save();
      throw e;
    } finally {
      Arrays.stream(passes).filter(Objects::nonNull).forEach(BucketPass::close);
    }
  }

  Optional<long[]> find(long[] key) {
    Nodes nodes = search.nodes();
    int bucket = search.buckets().of(nodes.keys.state(key, 0, nodes.layer(key), 0).point(), 0);
    return nodes.find(context.store(), Buckets.regions(bucket), key);
  }

  private void expandBand(long bound) {
    NodeStore store = context.store();
    for (int[] wave : waves) {
      // A bucket comes up again if its table overflowed, or another of its wave sent it nodes.
      for (int[] due = due(wave, bound); due.length > 0; due = due(wave, bound)) {
        schedule(search.buckets().wave(due[0]));
        for (int bucket : due) {
          store.move(Region.holding(bucket), Region.open(bucket));
          leastF.set(bucket, Nodes.CLOSED);
        }
        int[] buckets = due;
        context.pool().forEach(buckets.length, i -> pass().run(buckets[i], bound));
        context.status().holding(store.records());
        if (context.checkpoints().isDue()) {
          search.save();
        }
      }
    }
  }

  /** The waves come round in a cycle, so the one just passed is needed latest. */
  private void schedule(int now) {
    context
        .store()
        .schedule(
            region ->
                region.index() < 0
                    ? waves.size()
                    : Math.floorMod(
                        search.buckets().wave((int) region.index()) - now, waves.size()));
  }

  private int[] due(int[] wave, long bound) {
    return Arrays.stream(wave).filter(bucket -> leastF.get(bucket) <= bound).toArray();
  }

  private long leastF() {
    return IntStream.range(0, leastF.length()).mapToLong(leastF::get).min().orElseThrow();
  }

  private BucketPass pass() {
    int threadIndex = context.pool().threadIndex();
    BucketPass pass = passes[threadIndex];
    if (pass == null) {
      pass = new BucketPass(search, leastF);
      passes[threadIndex] = pass;
    }
    return pass;
  }
}
