package dev.tierstar.engine.bestfirst.external;

import dev.tierstar.engine.bestfirst.external.RecursivePass.Task;
import dev.tierstar.engine.bestfirst.graph.Search;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.expand.Expander;
import dev.tierstar.engine.search.Stopped;
import dev.tierstar.engine.search.WorkerPool;
import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.block.View;
import dev.tierstar.storage.record.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Passes over a graph that may have cycles (Hatem and Ruml 2013). Its buckets are by h first, as in
 * External A* (Edelkamp, Jabbar and Schrödl 2004), and then by a hash.
 *
 * <p>A successor with its parent's f has a lower h, unless the move is free. So a <em>descent</em>
 * from the highest h to the lowest meets most of a pass's nodes after all their parents, and
 * expands each of them once. It reads only the buckets in which one is due.
 */
final class HashedPasses extends ExternalSearch {

  /** The shares of the nodes, from the lowest h up, from which a pass descends before the rest. */
  private static final double[] DEEPEST_SHARES = {0.002, 0.01, 0.04, 0.12, 0.35};

  private final WorkerPool pool;
  private final Workspace workspace;
  private final List<RecursivePass> passes;
  private final PassSizes sizes = new PassSizes();

  /** By bucket: the distinct states that its last merge found. */
  private final long[] states;

  HashedPasses(Search search, long floor) {
    super(search, floor, search.buckets().count(), region -> (int) region.index());
    this.pool = resources.pool();
    this.workspace = new Workspace(resources.workspace());
    this.passes =
        Stream.generate(() -> new RecursivePass(search, workspace)).limit(pool.threads()).toList();
    this.states = new long[leastF.length];
  }

  @Override
  long nextBound(long least) {
    return sizes.nextBound(least);
  }

  @Override
  void expandWithin(long bound, long least) {
    LongAdder expanded = resources.status().expanded;
    long records = store.records();
    long before = expanded.sum();
    passes.forEach(pass -> pass.begin(sizes.credit()));
    for (int first : starts()) {
      for (int slab = first; slab < buckets.slabs() && !search.goal().isSettled(least); slab++) {
        expandSlab(new Task(slab, bound, least, sizes.credit(), sizes.nodesMultiply()));
      }
    }
    sizes.passed(records, before, expanded.sum() - before);
    sizes.merged(Arrays.stream(states).sum(), before);
  }

  /**
   * Returns the slabs at which a pass's descents start. Where it is most of the work so far, the
   * deepest nodes go first, as in A*. If one of them leads to a goal, the others are never read.
   */
  private int[] starts() {
    if (!sizes.nodesMultiply()) {
      return new int[] {0};
    }
    long[] fromSlab = new long[buckets.slabs()];
    store.usage().forEach(usage -> fromSlab[buckets.slabOf(usage.region())] += usage.records());
    for (int slab = fromSlab.length - 2; slab >= 0; slab--) {
      fromSlab[slab] += fromSlab[slab + 1];
    }
    return DoubleStream.concat(Arrays.stream(DEEPEST_SHARES), DoubleStream.of(1))
        .mapToInt(
            share -> (int) Arrays.stream(fromSlab).filter(n -> n > share * fromSlab[0]).count())
        .distinct()
        .toArray();
  }

  /** Gives each of a slab's buckets with a node within the bound its turn. */
  private void expandSlab(Task task) {
    List<Integer> due = new ArrayList<>(dueIn(task.slab(), task.bound()));
    if (due.isEmpty()) {
      return;
    }
    schedule(task);
    for (int bucket : due) {
      store.move(Region.holding(bucket), Region.open(bucket));
      leastF[bucket] = Nodes.CLOSED;
    }
    while (!due.isEmpty() && !search.goal().isSettled(task.least())) {
      untilCheckpoint(due, task);
      if (resources.checkpoints().isDue()) {
        search.save();
      }
    }
  }

  private List<Integer> dueIn(int slab, long bound) {
    return buckets.inSlab(slab).filter(bucket -> leastF[bucket] <= bound).boxed().toList();
  }

  /** What a slab's turn keeps is not read until the next descent, and what it sends on is next. */
  private void schedule(Task task) {
    store.schedule(
        region ->
            Math.floorMod(
                region.index() < 0 ? -1 : region.index() - (long) task.slab() * buckets.parts,
                leastF.length));
  }

  /** Takes the buckets that have had their turn off their list. */
  private void untilCheckpoint(List<Integer> due, Task task) {
    boolean[] done = new boolean[leastF.length];
    together(
        due.size(),
        i -> {
          if (!search.goal().isSettled(task.least())
              && (i < passes.size() || !resources.checkpoints().isDue())) {
            if (i + passes.size() < due.size()) {
              int next = due.get(i + passes.size());
              store.readAhead(List.of(Region.open(next), Region.closed(next)));
            }
            search.counts().activations.increment();
            expandBucket(due.get(i), task);
            done[due.get(i)] = true;
          }
        });
    due.removeIf(bucket -> done[bucket]);
  }

  /** Runs tasks on all threads. When they end, or are stopped, the store has every node. */
  private void together(int count, IntConsumer task) {
    try {
      pool.forEach(count, task);
    } catch (Stopped e) {
      passes.forEach(RecursivePass::flush);
      throw e;
    }
    pool.forEach(passes.size(), i -> passes.get(i).flush());
    passes.forEach(pass -> pass.lower(leastF));
    resources.status().holding(store.records());
  }

  /**
   * A bucket's new lists are drafts until it is through. If it is cut short, they join the old
   * ones, since they hold later versions of the same nodes.
   */
  private void expandBucket(int bucket, Task task) {
    List<Region> lists = List.of(Region.open(bucket), Region.closed(bucket));
    View stored =
        store
            .merged(lists.get(0), workspace.openCursor(), pool::poll)
            .plus(store.merged(lists.get(1), workspace.closedCursor(), pool::poll));
    Cursor cursor = stored.cursor();
    try {
      if (passes.get(pool.threadIndex()).run(task, bucket, cursor)) {
        states[bucket] = stored.records() - cursor.duplicates();
        lists.forEach(store::drop);
      }
    } finally {
      search.counts().delayedDuplicates.add(cursor.duplicates());
      lists.forEach(list -> store.move(list.draft(), list));
    }
  }

  /** How much each hashed pass takes on, going by what those before it did. */
  private static final class PassSizes {
    /** A bound that expands less than one node for so many records does not repay reading them. */
    private static final int RECORDS_PER_EXPANSION = 4;

    /**
     * A search that has needed more expansions than this for each state mostly walks in circles.
     */
    private static final int EXPANSIONS_PER_STATE = 4;

    private static final int LEAST_CREDIT = 2;
    private static final int MOST_CREDIT = 16;

    private long bound = Long.MIN_VALUE;
    private long expandedWithinBound;
    private long expandedInAll;

    /**
     * How far the bound goes beyond the least F. It stays 0 while the nodes multiply with each F.
     */
    private long step;

    private int credit = LEAST_CREDIT;
    private boolean multiply = true;

    private boolean wasteful;

    /** Those that the last pass began with. */
    private long records;

    /** The bound does not rise while any node within it waits. */
    long nextBound(long least) {
      if (least > bound) {
        boolean repaid = RECORDS_PER_EXPANSION * expandedWithinBound >= records;
        step = repaid ? step / 2 : Math.min(2 * step + 1, Expander.NO_LIMIT);
        multiply = expandedInAll == 0 || 2 * expandedWithinBound > expandedInAll;
        bound = least + step;
        expandedWithinBound = 0;
      }
      return bound;
    }

    /** Returns the successors that may be expanded at once for each node from the store. */
    int credit() {
      return credit;
    }

    /**
     * Whether the last bound was most of the work so far, so that it pays to end the next early.
     */
    boolean nodesMultiply() {
      return multiply && !wasteful;
    }

    /**
     * Takes the distinct states that a pass has merged, and the expansions that had gone into them.
     */
    void merged(long states, long expansions) {
      wasteful = expansions > EXPANSIONS_PER_STATE * states;
      credit = wasteful ? Math.max(LEAST_CREDIT, credit / 4) : Math.min(MOST_CREDIT, 2 * credit);
    }

    /** Takes the records and the expansions that a pass began with, and its own expansions. */
    void passed(long recordsBefore, long expandedBefore, long expansions) {
      records = recordsBefore;
      expandedWithinBound += expansions;
      expandedInAll = expandedBefore + expansions;
    }
  }
}
