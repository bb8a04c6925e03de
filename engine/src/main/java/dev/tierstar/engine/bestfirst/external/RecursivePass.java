package dev.tierstar.engine.bestfirst.external;

import dev.tierstar.engine.bestfirst.graph.Expansion;
import dev.tierstar.engine.bestfirst.graph.Search;
import dev.tierstar.engine.bestfirst.graph.Successors;
import dev.tierstar.engine.bestfirst.layout.Buckets;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.storage.Appender;
import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.record.RecordBuffer;
import dev.tierstar.storage.record.Region;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * One thread's work on hashed buckets. A bucket's lists are merged as they stream by, so that
 * duplicates fall out, and each node within the bound is expanded. Successors go, unchecked, to
 * their own buckets' duplicate-detection buffers. One within the bound that the descent has left
 * behind would need a pass of its own, and so is expanded at once, depth first.
 */
final class RecursivePass implements Expansion.Listener {

  /** The most nodes that wait on the stack. */
  private static final int DEEPEST_STACK = 1 << 14;

  /** More records than this would fall out of the cache before they are sorted. */
  private static final int MOST_BUFFERED = 1 << 17;

  /**
   * What to do in one slab.
   *
   * @param bound nodes with a greater F go on waiting
   * @param least no path costs less, so a goal at this cost ends the pass
   * @param credit each node from the store pays for so many expansions of successors. Duplicates
   *     that the transposition table misses could multiply without end, and beyond this they wait
   *     for a merge.
   * @param multiplying whether the nodes grow so fast that the table would catch next to none
   */
  record Task(int slab, long bound, long least, int credit, boolean multiplying) {}

  private final Search search;
  private final Nodes nodes;
  private final Buckets buckets;
  private final Expansion expansion;
  private final Transpositions seen;
  private final Appender appender;
  private final int width;
  private final int mostBuffered;

  /** So many records are read between two looks for a stop, and gathered before they are kept. */
  private final int portion;

  private final long[] node;

  /** The successors that are to be expanded at once: those of the last batch, and all others. */
  private final RecordBuffer behind;

  private final RecordBuffer stack;

  // What stays in the bucket in hand. Each is filled in order, and so needs no sorting.
  private final RecordBuffer waiting;
  private final RecordBuffer partlyExpanded;
  private final RecordBuffer closed;
  private final RecordBuffer newlyClosed;

  // By bucket: the nodes on their way there, if there have lately been any, and the least F that
  // was sent or left.
  private final @Nullable RecordBuffer[] outboxes;
  private final long[] leastF;

  /** Empty outboxes. They come back in their order, and so mostly to a bucket of the same size. */
  private final Deque<RecordBuffer> spare = new ArrayDeque<>();

  private Task task = new Task(0, 0, 0, 0, false);
  private int bucket;
  private int lastLayer;
  private long reach;
  private boolean recursing;
  private int batched;
  private int buffered;
  private long credit;

  RecursivePass(Search search, Workspace workspace) {
    this.search = search;
    this.nodes = search.nodes();
    this.buckets = search.buckets();
    this.expansion = new Expansion(search, search.limit(), this);
    this.seen = new Transpositions(nodes, workspace.transpositions());
    this.appender = search.resources().store().appender();
    this.width = nodes.layout.width();
    this.mostBuffered =
        (int) Math.max(8, Math.min(MOST_BUFFERED, workspace.runs() / (3L * Long.BYTES * width)));
    this.portion = Math.max(8, mostBuffered / 32);
    this.node = new long[width];
    this.behind = new RecordBuffer(nodes.layout);
    this.stack = new RecordBuffer(nodes.layout);
    this.waiting = new RecordBuffer(nodes.layout);
    this.partlyExpanded = new RecordBuffer(nodes.layout);
    this.closed = new RecordBuffer(nodes.layout);
    this.newlyClosed = new RecordBuffer(nodes.layout);
    this.outboxes = new RecordBuffer[buckets.count()];
    this.leastF = new long[outboxes.length];
    Arrays.fill(leastF, Nodes.CLOSED);
  }

  /** Begins a pass with the credit of as many nodes as the table can keep from circling. */
  void begin(int creditOfEach) {
    credit = (long) creditOfEach * Math.min(DEEPEST_STACK, seen.capacity());
  }

  /**
   * Takes the nodes of a bucket to its drafts; says whether that was all, as it is unless the goal
   * is settled.
   */
  boolean run(Task next, int number, Cursor stored) {
    task = next;
    bucket = number;
    lastLayer = buckets.lastLayer(task.slab);
    reach = task.bound;

    try {
      boolean goesOn = true;
      while (goesOn && !isSettled()) {
        goesOn = take(stored);
        expandBatch();
        descend(Successors.CAPACITY);
        keep(portion);
        search.resources().pool().poll();
      }
      descend(1);
      return !goesOn;
    } finally {
      keep(0);
    }
  }

  /** Gives the store all nodes that are on their way, or have yet to be expanded. */
  void flush() {
    while (stack.size() > 0) {
      stack.removeLast(node);
      send(node);
    }
    emptyOutboxes();
  }

  /** Lowers each bucket's least F to what was sent or left there since this was last done. */
  void lower(long[] byBucket) {
    Arrays.setAll(byBucket, each -> Math.min(byBucket[each], leastF[each]));
    Arrays.fill(leastF, Nodes.CLOSED);
  }

  @Override
  public RecordBuffer bufferFor(int layer, int part, long f) {
    return layer <= lastLayer && f <= reach ? behind : outbox(buckets.of(layer, part), f);
  }

  @Override
  public void expanded(long[] expanded, boolean relay) {
    long f = nodes.f(expanded);
    if (recursing) {
      send(expanded);
    } else if (f == Nodes.CLOSED) {
      newlyClosed.append(expanded, 0);
    } else {
      leastF[bucket] = Math.min(leastF[bucket], f);
      partlyExpanded.append(expanded, 0);
    }
  }

  /** A node from the stack is nowhere else, and its parent may be closed already. */
  @Override
  public boolean canLoseBatch() {
    return false;
  }

  /** Reads records until a batch is full or a poll is due, and says whether there may be more. */
  private boolean take(Cursor stored) {
    long[] record = stored.record();
    reach = Math.min(task.bound, search.goal().cost() - 1);
    for (int read = 0; read < portion && batched < Successors.CAPACITY; read++) {
      if (!stored.next()) {
        return false;
      }
      long f = nodes.f(record);
      if (f == Nodes.CLOSED) {
        closed.append(record, 0);
      } else if (f <= task.bound && search.goal().takes(record)) {
        // A goal stays open, for a resumed search to find, but does not bring its bucket up again.
        waiting.append(record, 0);
      } else if (f > reach) {
        leastF[bucket] = Math.min(leastF[bucket], f);
        waiting.append(record, 0);
      } else {
        expansion.addPoint(record, reach);
        batched++;
      }
    }
    return true;
  }

  private void expandBatch() {
    credit += (long) task.credit * batched;
    batched = 0;
    expansion.run();
    stackSuccessors();
  }

  /** Expands batches from the stack while it has so many nodes. */
  private void descend(int least) {
    while (stack.size() >= least && !isSettled()) {
      search.resources().pool().poll();
      reach = Math.min(task.bound, search.goal().cost() - 1);
      for (int left = Math.min(stack.size(), Successors.CAPACITY); left > 0; left--) {
        stack.removeLast(node);
        if (search.goal().takes(node)) {
          outbox(search.bucketOf(node), Nodes.CLOSED).append(node, 0);
        } else if (nodes.f(node) > reach) {
          send(node);
        } else {
          expansion.addPoint(node, reach);
        }
      }
      recursing = true;
      expansion.run();
      recursing = false;
      stackSuccessors();
    }
  }

  private void stackSuccessors() {
    while (behind.size() > 0) {
      behind.removeLast(node);
      if (!task.multiplying && !seen.add(node, 0)) {
        continue;
      }
      if (credit > 0 && stack.size() < DEEPEST_STACK) {
        credit--;
        stack.append(node, 0);
      } else {
        send(node);
      }
    }
    if (buffered >= mostBuffered) {
      emptyOutboxes();
    }
  }

  private boolean isSettled() {
    return search.goal().isSettled(task.least);
  }

  private void send(long[] sent) {
    outbox(search.bucketOf(sent), nodes.f(sent)).append(sent, 0);
  }

  /** Returns the buffer for a bucket, which is about to get a node. */
  private RecordBuffer outbox(int target, long f) {
    leastF[target] = Math.min(leastF[target], f);
    buffered++;
    RecordBuffer outbox = outboxes[target];
    if (outbox == null) {
      outbox = spare.isEmpty() ? new RecordBuffer(nodes.layout) : spare.pop();
      outboxes[target] = outbox;
    }
    return outbox;
  }

  private void emptyOutboxes() {
    for (int target = 0; target < outboxes.length; target++) {
      RecordBuffer outbox = outboxes[target];
      if (outbox != null) {
        appender.add(Region.holding(target), outbox);
        outboxes[target] = null;
        spare.add(outbox);
      }
    }
    buffered = 0;
  }

  /** Adds the bucket's own nodes to its drafts, from the buffers that have more than so many. */
  private void keep(int most) {
    keep(waiting, Region.open(bucket), most);
    keep(partlyExpanded, Region.open(bucket), most);
    keep(closed, Region.closed(bucket), most);
    keep(newlyClosed, Region.closed(bucket), most);
  }

  private void keep(RecordBuffer buffer, Region list, int most) {
    if (buffer.size() > most) {
      appender.add(list.draft(), buffer);
    }
  }
}
