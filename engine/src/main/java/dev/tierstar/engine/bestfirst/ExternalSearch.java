package dev.tierstar.engine.bestfirst;

import dev.tierstar.engine.bestfirst.layout.Buckets;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.expand.StateKeys;
import dev.tierstar.engine.search.KeyRanges;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.Stopped;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.block.View;
import dev.tierstar.storage.record.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Best-first search with its lists in the store, and delayed duplicate detection (Korf 2004).
 *
 * <p>Following the single best node from bucket to bucket would thrash. Instead a pass expands all
 * nodes within a bound on f, layer by layer, so that each has its least g when its turn comes. The
 * threads share a layer by its buckets, and by ranges of their keys.
 */
final class ExternalSearch {
  /** A search that deletes keeps relay nodes at every so many layers for each sequence. */
  private static final int RELAY_SPACING = 6;

  private final Search search;
  private final SearchContext context;
  private final NodeStore store;
  private final Buckets buckets;
  private final boolean deletes;

  /** By slab: a value that no F in its open and holding lists is below. */
  private final long[] leastF;

  private final @Nullable BucketPass[] passes;

  /**
   * Starts from whatever nodes the store's regions hold, none of which has an F below the floor.
   *
   * @param deletes whether to forget the closed nodes that no open one can reach
   */
  ExternalSearch(Search search, long floor, boolean deletes) {
    this.search = search;
    this.context = search.context();
    this.store = context.store();
    this.buckets = search.buckets();
    this.deletes = deletes;
    this.passes = new BucketPass[context.pool().threads()];
    this.leastF = new long[buckets.slabs()];
    Arrays.fill(leastF, Nodes.CLOSED);
    for (Region region : store.regions()) {
      if (region.kind() != Region.Kind.CLOSED) {
        leastF[buckets.slabOf(region)] = floor;
      }
    }
  }

  /** Searches until the goal is settled, or nothing is left; says which. */
  boolean run() {
    LongAdder expanded = context.status().expanded;
    PassBounds bounds =
        new PassBounds(
            context.problem(), search.bound().atStart(), leastF(), search.limit(), expanded.sum());
    try {
      for (long least = leastF(); !search.goal().isSettled(least); least = leastF()) {
        search.reached(least);
        if (least > search.limit()) {
          return false;
        }
        long bound = Math.min(bounds.next(least), search.goal().cost());
        expandWithin(bound);
        bounds.completed(bound, expanded.sum());
      }
      return true;
    } catch (Stopped e) {
      search.save();
      throw e;
    }
  }

  Nodes.Archive archive() {
    int[] point = new int[context.problem().size()];
    return search.nodes().archive(store, key -> Buckets.regions(search.bucketOf(key, point)));
  }

  private void expandWithin(long bound) {
    search.counts().passes.increment();
    for (int slab = nextDue(0, bound); slab < leastF.length; slab = nextDue(slab + 1, bound)) {
      schedule(slab, bound);
      expandSlab(slab, bound);
      context.status().holding(store.records());
      if (context.checkpoints().isDue()) {
        search.save();
      }
    }
  }

  /** A slab's lists change only once it is done: until then its own nodes go to drafts. */
  private void expandSlab(int slab, long bound) {
    leastF[slab] = Nodes.CLOSED;
    try {
      for (int layer = buckets.firstLayer(slab); layer <= buckets.lastLayer(slab); layer++) {
        expandLayer(slab, new BucketPass.Task(layer, bound, relaysAhead(layer, bound)));
      }
      buckets.inSlab(slab).forEach(this::commit);
    } finally {
      buckets.inSlab(slab).forEach(this::dropDrafts);
    }
  }

  private void expandLayer(int slab, BucketPass.Task task) {
    StateKeys keys = search.nodes().keys;
    long first = keys.tag(task.layer());
    long last = keys.lastIn(task.layer());
    long wanted = (long) context.regions() * context.pool().threads() / buckets.partition.parts();
    List<Runnable> work = new ArrayList<>();
    for (int bucket : buckets.inSlab(slab).toArray()) {
      View states = merged(bucket, first, last);
      if (states.records() > 0) {
        search.counts().activations.increment();
        KeyRanges ranges = KeyRanges.of(states, keys.pointMask(), wanted).from(first).through(last);
        IntStream.range(0, ranges.count())
            .forEach(range -> work.add(() -> pass().run(task, bucket, ranges.cursor(range))));
      }
    }
    context.pool().forEach(work.size(), i -> work.get(i).run());
    for (BucketPass pass : passes) {
      for (int ahead = 0; pass != null && ahead <= context.problem().size(); ahead++) {
        long least = pass.takeLeastF(ahead);
        // A successor in this slab is counted when its own layer comes.
        if (least != Nodes.CLOSED
            && (ahead == 0 || task.layer() + ahead > buckets.lastLayer(slab))) {
          int home = buckets.slabOf(task.layer() + ahead);
          leastF[home] = Math.min(leastF[home], least);
        }
      }
    }
  }

  /** Returns a bucket's waiting nodes in a range, with the closed ones that may be their twins. */
  private View merged(int bucket, long first, long last) {
    Runnable poll = context.pool()::poll;
    long bytes = context.workspace() / 6;
    View waiting =
        store
            .merged(Region.open(bucket), bytes, poll)
            .plus(store.merged(Region.holding(bucket), bytes, poll))
            .within(first, last);
    if (waiting.records() == 0) {
      return waiting;
    }
    long pointMask = search.nodes().keys.pointMask();
    return waiting.plus(
        store
            .merged(Region.closed(bucket), bytes, poll)
            .within(
                Math.max(first, waiting.firstKey() & pointMask),
                Math.min(last, waiting.lastKey() | ~pointMask)));
  }

  private void commit(int bucket) {
    store.drop(Region.open(bucket));
    store.drop(Region.holding(bucket));
    store.move(Region.open(bucket).draft(), Region.open(bucket));
    store.move(Region.closed(bucket).draft(), Region.closed(bucket));
  }

  private void dropDrafts(int bucket) {
    store.drop(Region.open(bucket).draft());
    store.drop(Region.closed(bucket).draft());
  }

  /**
   * Returns how far ahead of a layer a successor must be for its parent to stay as a relay, or 0 if
   * every closed node stays.
   *
   * <p>The last pass leaves no open node behind, so nothing can generate a node again once it is
   * closed. The start and the goal's parents are relays too, so each stretch between two is shorter
   * than the whole.
   */
  private int relaysAhead(int layer, long bound) {
    if (!deletes || bound < search.limit()) {
      return 0;
    }
    int spacing = RELAY_SPACING * context.problem().size();
    return layer == search.subproblem().from().layer()
        ? 1
        : Math.min(
            spacing - layer % spacing, search.subproblem().lastLayer(context.problem()) - layer);
  }

  /**
   * The slabs come round in a cycle, so the one just passed is needed latest, as is what the
   * present one writes.
   */
  private void schedule(int now, long bound) {
    store.schedule(
        region ->
            Math.floorMod(
                buckets.slabOf(region) - now - (region.index() < 0 ? 1 : 0), leastF.length));
    int next = nextDue(now + 1, bound);
    if (next < leastF.length) {
      store.readAhead(
          buckets.inSlab(next).mapToObj(Buckets::regions).flatMap(List::stream).toList());
    }
  }

  private int nextDue(int from, long bound) {
    int slab = from;
    while (slab < leastF.length && leastF[slab] > bound) {
      slab++;
    }
    return slab;
  }

  private long leastF() {
    return Arrays.stream(leastF).min().orElseThrow();
  }

  private BucketPass pass() {
    int threadIndex = context.pool().threadIndex();
    BucketPass pass = passes[threadIndex];
    if (pass == null) {
      pass = new BucketPass(search);
      passes[threadIndex] = pass;
    }
    return pass;
  }
}
