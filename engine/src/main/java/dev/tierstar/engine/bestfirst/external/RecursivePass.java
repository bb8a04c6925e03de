package dev.tierstar.engine.bestfirst.external;

import dev.tierstar.engine.bestfirst.graph.Expansion;
import dev.tierstar.engine.bestfirst.graph.Search;
import dev.tierstar.engine.bestfirst.graph.Successors;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.storage.Appender;
import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.block.RecordSorter;
import dev.tierstar.storage.block.View;
import dev.tierstar.storage.record.Layout;
import dev.tierstar.storage.record.RecordBuffer;
import dev.tierstar.storage.record.Region;
import java.util.Arrays;

/**
 * One thread's work on hashed buckets. A bucket's lists are merged as they stream by, so that
 * duplicates fall out. Each node within the bound is expanded, and so, depth first, are its
 * successors within the bound. All of those go, unchecked, to their own buckets'
 * duplicate-detection buffers.
 */
final class RecursivePass implements Expansion.Listener {
  /** The most nodes that wait on the stack. */
  private static final int DEEPEST_STACK = 1 << 14;

  /** A thread that expands nothing still looks for a stop after so many records. */
  private static final int RECORDS_PER_POLL = 1 << 12;

  /**
   * What to do in one pass.
   *
   * @param bound nodes with a greater F go on waiting
   * @param least no path costs less, so a goal at this cost ends the pass
   * @param credit each node from the store pays for so many expansions of successors. Duplicates
   *     that the transposition table misses could multiply without end, and beyond this they wait
   *     for a merge.
   * @param skimmed the nodes with so great a g have been expanded, and are in the
   *     duplicate-detection buffers
   */
  record Task(long bound, long least, int credit, long skimmed) {
    Task skimmedTo(long g) {
      return new Task(bound, least, credit, g);
    }
  }

  private final Search search;
  private final Nodes nodes;
  private final Expansion expansion;
  private final Transpositions seen;
  private final DeepestNodes deepest;
  private final Appender appender;
  private final int width;
  private final int runLength;
  private final long[] node;

  private final RecordBuffer stack;
  private final RecordBuffer successors;
  private final RecordBuffer stillOpen;
  private final RecordBuffer closed;

  // By bucket: the nodes on their way there, and the least F that was sent or left.
  private final RecordBuffer[] outboxes;
  private final long[] leastF;

  private Task task = new Task(0, 0, 0, 0);
  private long credit;
  private long recordsRead;

  RecursivePass(Search search, Workspace workspace) {
    this.search = search;
    this.nodes = search.nodes();
    this.expansion = new Expansion(search, search.limit(), this);
    this.seen = new Transpositions(nodes, workspace.transpositions());
    this.deepest = new DeepestNodes(nodes, workspace.deepest());
    this.appender = search.resources().store().appender();
    this.width = nodes.layout.width();
    this.node = new long[width];
    this.stack = new RecordBuffer(nodes.layout);
    this.successors = new RecordBuffer(nodes.layout);
    this.stillOpen = new RecordBuffer(nodes.layout);
    this.closed = new RecordBuffer(nodes.layout);
    this.outboxes = new RecordBuffer[search.buckets().parts];
    Arrays.setAll(outboxes, bucket -> new RecordBuffer(nodes.layout));
    // A buffer grows by doubling, so any other length would leave room unused.
    this.runLength =
        (int)
            Long.highestOneBit(
                Math.max(8, workspace.runs() / ((outboxes.length + 4L) * width * Long.BYTES)));
    this.leastF = new long[outboxes.length];
    Arrays.fill(leastF, Nodes.CLOSED);
  }

  /**
   * Begins a pass with the deepest nodes that the last one left. They are the likeliest to lead to
   * a goal, and if one does, the last and largest pass need not read a bucket.
   */
  void dive(Task next, boolean nodesMultiply) {
    task = next;
    // Nodes that multiply are far too many for any table to catch more than their near relatives.
    seen.useAll(!nodesMultiply);
    credit = (long) task.credit * Math.min(DEEPEST_STACK, seen.capacity());
    RecordBuffer first = deepest.take();
    while (first.size() > 0 && !isSettled()) {
      first.removeLast(node);
      if (nodes.f(node) <= task.bound) {
        begin(node);
      }
    }
    descend(1);
  }

  /**
   * Takes the nodes of a bucket; says whether that was all, as it is unless the goal is settled.
   */
  boolean run(Task next, int bucket, Cursor stored) {
    task = next;
    stillOpen.clear();
    closed.clear();
    long[] record = stored.record();
    while (stored.next()) {
      if (nodes.f(record) == Nodes.CLOSED) {
        keep(record, closed, Region.closed(bucket));
      } else if (nodes.f(record) > task.bound) {
        noteWaiting(record, 0, bucket);
        keep(record, stillOpen, Region.open(bucket));
      } else if (record[nodes.g] < task.skimmed) {
        begin(record);
      }
      if (hasToEnd()) {
        return false;
      }
    }
    descend(1);
    appender.add(Region.open(bucket).draft(), stillOpen);
    appender.add(Region.closed(bucket).draft(), closed);
    search.counts().delayedDuplicates.add(stored.duplicates());
    return true;
  }

  /** Expands those of a list's nodes that have so great a g, and leaves the list as it is. */
  void skim(Task next, View stored, long leastG) {
    task = next;
    stored.scan(
        record -> {
          long g = record[nodes.g];
          if (g >= leastG && g < task.skimmed && nodes.f(record) <= task.bound) {
            begin(record);
          }
          return !hasToEnd();
        });
    descend(1);
  }

  /** Gives the store all nodes that are on their way, or have yet to be expanded. */
  void flush() {
    while (stack.size() > 0) {
      stack.removeLast(node);
      send(node, 0);
    }
    for (int bucket = 0; bucket < outboxes.length; bucket++) {
      appender.add(Region.holding(bucket), outboxes[bucket]);
    }
  }

  /** Lowers each bucket's least F to what was sent or left there since this was last done. */
  void lower(long[] byBucket) {
    Arrays.setAll(byBucket, bucket -> Math.min(byBucket[bucket], leastF[bucket]));
    Arrays.fill(leastF, Nodes.CLOSED);
  }

  @Override
  public RecordBuffer bufferFor(int layersAhead, int part, long f) {
    return successors;
  }

  @Override
  public void expanded(long[] expanded, boolean relay) {
    send(expanded, 0);
  }

  /** A node on the stack is nowhere else, and its parent may be closed already. */
  @Override
  public boolean canLoseBatch() {
    return false;
  }

  private void begin(long[] stored) {
    credit += task.credit;
    seen.add(stored, 0);
    stack.append(stored, 0);
    descend(Successors.CAPACITY);
  }

  /** Expands batches from the stack while it has so many nodes. */
  private void descend(int least) {
    while (stack.size() >= least && !isSettled()) {
      search.resources().pool().poll();
      long reach = Math.min(task.bound, search.goal().cost() - 1);
      for (int left = Math.min(stack.size(), Successors.CAPACITY); left > 0; left--) {
        stack.removeLast(node);
        if (search.goal().takes(node)) {
          // A goal stays open, for a resumed search to find, but does not bring its bucket up
          // again.
          append(node, 0, search.graph().partOf(node, 0));
        } else if (nodes.f(node) > reach) {
          send(node, 0);
        } else {
          expansion.addPoint(node, reach);
        }
      }
      expansion.run();
      takeSuccessors(reach);
    }
  }

  private void takeSuccessors(long reach) {
    long[] words = successors.words();
    for (int at = 0, end = successors.size() * width; at < end; at += width) {
      if (!seen.add(words, at)) {
        continue;
      }
      if (-words[at + nodes.minusF] <= reach && credit > 0 && stack.size() < DEEPEST_STACK) {
        credit--;
        stack.append(words, at);
      } else {
        send(words, at);
      }
    }
    successors.clear();
  }

  private boolean hasToEnd() {
    if (++recordsRead % RECORDS_PER_POLL != 0) {
      return false;
    }
    search.resources().pool().poll();
    return isSettled();
  }

  private boolean isSettled() {
    return search.goal().isSettled(task.least);
  }

  private void send(long[] words, int at) {
    int bucket = search.graph().partOf(words, at);
    if (-words[at + nodes.minusF] != Nodes.CLOSED) {
      noteWaiting(words, at, bucket);
    }
    append(words, at, bucket);
  }

  private void noteWaiting(long[] words, int at, int bucket) {
    leastF[bucket] = Math.min(leastF[bucket], -words[at + nodes.minusF]);
    deepest.offer(words, at);
  }

  private void append(long[] words, int at, int bucket) {
    outboxes[bucket].append(words, at);
    if (outboxes[bucket].size() == runLength) {
      appender.add(Region.holding(bucket), outboxes[bucket]);
    }
  }

  private void keep(long[] record, RecordBuffer buffer, Region list) {
    buffer.append(record, 0);
    if (buffer.size() == runLength) {
      appender.add(list.draft(), buffer);
    }
  }

  /**
   * Copies of the waiting nodes that A* would take first: of the least F, those with the greatest
   * g.
   */
  private static final class DeepestNodes {
    /** Two buffers of twice the nodes kept, and the sorter's arrays. */
    private static final int COPIES = 5;

    private final Nodes nodes;
    private final int width;
    private final int kept;
    private final RecordSorter sorter = new RecordSorter();

    /** Each record is F, minus g, and the node. */
    private RecordBuffer ranked;

    private RecordBuffer spare;

    // A node must come before these to be among those kept.
    private long worstF = Nodes.CLOSED;
    private long worstG;

    DeepestNodes(Nodes nodes, long bytes) {
      this.nodes = nodes;
      this.width = nodes.layout.width();
      this.kept =
          (int) Long.highestOneBit(Math.max(1, bytes / (COPIES * Long.BYTES * (width + 2L))));
      this.ranked = new RecordBuffer(new Layout(2, width));
      this.spare = new RecordBuffer(ranked.layout());
    }

    void offer(long[] words, int at) {
      long f = -words[at + nodes.minusF];
      if (f < worstF || (f == worstF && words[at + nodes.g] > worstG)) {
        int place = ranked.append();
        ranked.words()[place] = f;
        ranked.words()[place + 1] = -words[at + nodes.g];
        System.arraycopy(words, at, ranked.words(), place + 2, width);
        if (ranked.size() == 2 * kept) {
          keepBest();
        }
      }
    }

    /** Hands over the nodes, the best last, and starts afresh. */
    RecordBuffer take() {
      keepBest();
      RecordBuffer best = new RecordBuffer(nodes.layout);
      for (int rank = ranked.size() - 1; rank >= 0; rank--) {
        best.append(ranked.words(), rank * (width + 2) + 2);
      }
      ranked.clear();
      worstF = Nodes.CLOSED;
      return best;
    }

    private void keepBest() {
      RecordBuffer all = ranked;
      sorter.sort(all);
      ranked = spare;
      for (int rank = 0; rank < Math.min(kept, all.size()); rank++) {
        int at = sorter.start(rank);
        ranked.append(all.words(), at);
        worstF = all.words()[at];
        worstG = -all.words()[at + 1];
      }
      all.clear();
      spare = all;
    }
  }
}
