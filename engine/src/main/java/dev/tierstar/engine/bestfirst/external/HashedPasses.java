package dev.tierstar.engine.bestfirst.external;

import dev.tierstar.engine.bestfirst.external.RecursivePass.Task;
import dev.tierstar.engine.bestfirst.graph.Search;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.expand.Expander;
import dev.tierstar.engine.search.Stopped;
import dev.tierstar.engine.search.WorkerPool;
import dev.tierstar.engine.status.Histogram;
import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.record.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Passes over a graph that has no layers, and may have cycles (Hatem and Ruml 2013). A hash deals
 * the nodes into buckets, each thread takes a bucket at a time, and successors within the bound are
 * expanded at once.
 */
final class HashedPasses extends ExternalSearch {
  /** The shares of its nodes, from the deepest on, that a pass takes before the rest. */
  private static final List<Double> SKIMMED_SHARES = List.of(0.01, 0.04, 0.15);

  /** The values of g that a sample tells apart. */
  private static final int DEPTHS = 256;

  private final WorkerPool pool;
  private final Workspace workspace;
  private final List<RecursivePass> passes;
  private final PassSizes sizes = new PassSizes();

  HashedPasses(Search search, long floor) {
    super(search, floor, search.buckets().parts, region -> (int) region.index());
    this.pool = resources.pool();
    this.workspace = new Workspace(resources.workspace());
    this.passes =
        Stream.generate(() -> new RecursivePass(search, workspace)).limit(pool.threads()).toList();
    // What a pass writes is not read until the next, and then from the first bucket on.
    store.schedule(
        region ->
            region.index() < 0 || region.kind() == Region.Kind.HOLDING
                ? buckets.parts + Math.max(region.index(), ~region.index())
                : region.index());
  }

  @Override
  long nextBound(long least) {
    return sizes.nextBound(least);
  }

  @Override
  void expandWithin(long bound, long least) {
    LongAdder expanded = resources.status().expanded;
    long records = store.records();
    long beforeDive = expanded.sum();
    Task whole = new Task(bound, least, sizes.credit(), Long.MAX_VALUE);
    together(passes.size(), i -> passes.get(i).dive(whole, sizes.nodesMultiply()));

    long afterDive = expanded.sum();
    long toMerge = store.records();
    long duplicates = search.counts().delayedDuplicates.sum();
    List<Integer> due = takeUp(bound);
    Task rest = sizes.nodesMultiply() ? skim(due, whole) : whole;
    inTurn(due, rest, bucket -> expandBucket(bucket, rest));

    sizes.merged(toMerge - (search.counts().delayedDuplicates.sum() - duplicates), afterDive);
    sizes.passed(records, expanded.sum() - beforeDive);
  }

  /**
   * Returns the buckets with a node within a bound, whose duplicate-detection buffers join their
   * open ones.
   */
  private List<Integer> takeUp(long bound) {
    List<Integer> due =
        IntStream.range(0, leastF.length)
            .filter(bucket -> leastF[bucket] <= bound)
            .boxed()
            .toList();
    for (int bucket : due) {
      store.move(Region.holding(bucket), Region.open(bucket));
      leastF[bucket] = Nodes.CLOSED;
    }
    return due;
  }

  /** Expands the deeper nodes of all buckets, as A* would first, and returns what is left to do. */
  private Task skim(List<Integer> due, Task whole) {
    if (due.isEmpty() || search.goal().isSettled(whole.least())) {
      return whole;
    }
    Task rest = whole;
    for (long leastG : depths(due.get(0), whole.bound())) {
      Task task = rest;
      inTurn(due, task, bucket -> ownPass().skim(task, store.view(Region.open(bucket)), leastG));
      rest = task.skimmedTo(leastG);
    }
    return rest;
  }

  /**
   * Returns, for each share of the nodes within a bound, the g that it reaches. Any bucket is a
   * fair sample. A skim expands duplicates too, so where they are many there are no depths to skim
   * to.
   */
  private long[] depths(int bucket, long bound) {
    Nodes nodes = search.nodes();
    Histogram byG = new Histogram(DEPTHS);
    Cursor stored = nodesOf(bucket);
    long due = 0;
    while (stored.next()) {
      if (nodes.f(stored.record()) <= bound) {
        byG.add(stored.record()[nodes.g]);
        due++;
      }
    }
    return stored.duplicates() >= due
        ? new long[0]
        : SKIMMED_SHARES.stream().mapToLong(share -> byG.quantile(1 - share)).distinct().toArray();
  }

  /** Gives each of some buckets its turn, until the goal is settled. */
  private void inTurn(List<Integer> buckets, Task task, IntConsumer turn) {
    List<Integer> due = new ArrayList<>(buckets);
    while (!due.isEmpty() && !search.goal().isSettled(task.least())) {
      untilCheckpoint(due, task, turn);
      if (resources.checkpoints().isDue()) {
        search.save();
      }
    }
  }

  /** Takes the buckets that have had their turn off their list. */
  private void untilCheckpoint(List<Integer> due, Task task, IntConsumer turn) {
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
            turn.accept(due.get(i));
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

  /** A bucket's lists change only once it is through. Until then they go to drafts. */
  private void expandBucket(int bucket, Task task) {
    try {
      if (ownPass().run(task, bucket, nodesOf(bucket))) {
        for (Region list : List.of(Region.open(bucket), Region.closed(bucket))) {
          store.drop(list);
          store.move(list.draft(), list);
        }
      }
    } finally {
      dropDrafts(bucket);
    }
  }

  private Cursor nodesOf(int bucket) {
    return store
        .merged(Region.open(bucket), workspace.openCursor(), pool::poll)
        .plus(store.merged(Region.closed(bucket), workspace.closedCursor(), pool::poll))
        .cursor();
  }

  private RecursivePass ownPass() {
    return passes.get(pool.threadIndex());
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

    /**
     * How far the bound goes beyond the least F. It stays 0 while the nodes multiply with each F.
     */
    private long step;

    private int credit = LEAST_CREDIT;
    private boolean multiply;

    private boolean wasteful;

    /** Those that the last pass began with. */
    private long records;

    /** The bound does not rise while any node within it waits. */
    long nextBound(long least) {
      if (least > bound) {
        boolean repaid = RECORDS_PER_EXPANSION * expandedWithinBound >= records;
        step = repaid ? step / 2 : Math.min(2 * step + 1, Expander.NO_LIMIT);
        bound = least + step;
        expandedWithinBound = 0;
      }
      return bound;
    }

    /** Returns the successors that may be expanded at once for each node from the store. */
    int credit() {
      return credit;
    }

    /** Whether the last pass was most of the work so far, so that it pays to end the next early. */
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

    /** Takes the records that a pass began with, and its expansions. */
    void passed(long recordsBefore, long expansions) {
      records = recordsBefore;
      expandedWithinBound += expansions;
      multiply = expansions > 2 * recordsBefore;
    }
  }
}
