package dev.tierstar.engine.bestfirst.external;

import dev.tierstar.engine.bestfirst.graph.LayeredGraph;
import dev.tierstar.engine.bestfirst.graph.Search;
import dev.tierstar.engine.bestfirst.layout.Buckets;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.search.KeyRanges;
import dev.tierstar.storage.block.View;
import dev.tierstar.storage.record.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Passes over a graph that has layers. Each goes layer by layer, so that a node has its least g
 * when its turn comes. The threads share a layer by its buckets, and by ranges of their keys.
 */
final class LayeredPasses extends ExternalSearch {
  /** A search that deletes keeps relay nodes at every so many times the longest move. */
  private static final int RELAY_SPACING = 6;

  private final LayeredGraph graph;
  private final PassBounds bounds;

  private final @Nullable BucketPass[] passes;

  LayeredPasses(Search search, LayeredGraph graph, long floor) {
    super(search, floor, search.buckets().slabs(), search.buckets()::slabOf);
    this.graph = graph;
    this.passes = new BucketPass[resources.pool().threads()];
    this.bounds = new PassBounds(graph, leastF(), resources.status().expanded.sum());
  }

  @Override
  long nextBound(long least) {
    return bounds.next(least);
  }

  @Override
  void expandWithin(long bound, long least) {
    for (int slab = nextDue(0, bound); slab < leastF.length; slab = nextDue(slab + 1, bound)) {
      schedule(slab, bound);
      expandSlab(slab, bound);
      resources.status().holding(store.records());
      if (resources.checkpoints().isDue()) {
        search.save();
      }
    }
    bounds.completed(bound, resources.status().expanded.sum());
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
    long first = graph.firstKey(task.layer());
    long last = graph.lastKey(task.layer());
    long wanted = (long) resources.regions() * resources.pool().threads() / buckets.parts;
    List<Runnable> work = new ArrayList<>();
    for (int bucket : buckets.inSlab(slab).toArray()) {
      View states = merged(bucket, first, last);
      if (states.records() > 0) {
        search.counts().activations.increment();
        KeyRanges ranges =
            KeyRanges.of(states, graph.pointMask(), wanted).from(first).through(last);
        IntStream.range(0, ranges.count())
            .forEach(range -> work.add(() -> pass().run(task, bucket, ranges.cursor(range))));
      }
    }
    resources.pool().forEach(work.size(), i -> work.get(i).run());
    for (BucketPass pass : passes) {
      for (int ahead = 0; pass != null && ahead <= graph.longestMove(); ahead++) {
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
    Runnable poll = resources.pool()::poll;
    long bytes = resources.workspace() / 6;
    View waiting =
        store
            .merged(Region.open(bucket), bytes, poll)
            .plus(store.merged(Region.holding(bucket), bytes, poll))
            .within(first, last);
    if (waiting.records() == 0) {
      return waiting;
    }
    long pointMask = graph.pointMask();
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

  /**
   * Returns how far ahead of a layer a successor must be for its parent to stay as a relay, or 0 if
   * every closed node stays.
   *
   * <p>The last pass leaves no open node behind, so nothing can generate a node again once it is
   * closed. The start and the goal's parents are relays too, so each stretch between two is shorter
   * than the whole.
   */
  private int relaysAhead(int layer, long bound) {
    if (!search.deletes() || bound < search.limit()) {
      return 0;
    }
    int spacing = RELAY_SPACING * graph.longestMove();
    return layer == graph.layerOf(graph.start(), 0)
        ? 1
        : Math.min(spacing - layer % spacing, graph.endLayer() - layer);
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

  private BucketPass pass() {
    int threadIndex = resources.pool().threadIndex();
    BucketPass pass = passes[threadIndex];
    if (pass == null) {
      pass = new BucketPass(search, graph);
      passes[threadIndex] = pass;
    }
    return pass;
  }

  /**
   * Chooses the bound on f for each pass over the layers.
   *
   * <p>A pass reads the lists that all before it left, so few passes are cheaper than many; but the
   * one that passes the optimum expands nodes that A* would not. The nodes within a bound grow
   * about as a power of its height above the bound at the start, and the last pass gives that
   * power.
   */
  private static final class PassBounds {
    /** Each pass multiplies the nodes expanded by about this. */
    private static final double GROWTH = 3;

    /**
     * The last pass may multiply them by this. Its bound is the cost of a known alignment, which is
     * seldom far above the optimum, so little of that work is wasted.
     */
    private static final double LAST_GROWTH = 20;

    /** The pass before aims this far short of that, so that an error does not cost one more. */
    private static final double MARGIN = 1.25;

    /** A pass that expands little says little, and must not be taken for a sign of slow growth. */
    private static final int LEAST_POWER = 3;

    private final long base;
    private final long limit;
    private final int dimensions;
    private double power;
    private long bound;
    private long expanded;

    /** Starts with all nodes below {@code reached} expanded, of which there were so many. */
    PassBounds(LayeredGraph graph, long reached, long expanded) {
      this.base =
          Math.min(graph.nodes().f(graph.start()), reached) - Math.max(1, graph.typicalCost());
      this.limit = graph.limit();
      this.dimensions = graph.dimensions();
      this.power = dimensions;
      this.bound = reached;
      this.expanded = expanded;
    }

    /** Returns the next bound, given the least F that waits. */
    long next(long leastF) {
      double height = (double) (bound - base);
      double toLimit = Math.pow((double) (limit - base) / height, power);
      if (toLimit <= LAST_GROWTH) {
        return limit;
      }
      double growth = Math.min(GROWTH, MARGIN * toLimit / LAST_GROWTH);
      return Math.min(
          limit, Math.max(leastF, base + (long) Math.ceil(height * Math.pow(growth, 1 / power))));
    }

    /** Takes the bound of a finished pass, and the nodes expanded by it and all before. */
    void completed(long passBound, long expandedNow) {
      if (expanded > 0 && passBound > bound) {
        double seen =
            Math.log(expandedNow / (double) expanded)
                / Math.log((double) (passBound - base) / (double) (bound - base));
        power = Math.max(Math.min(LEAST_POWER, dimensions - 1), Math.min(2.0 * dimensions, seen));
      }
      bound = passBound;
      expanded = expandedNow;
    }
  }
}
