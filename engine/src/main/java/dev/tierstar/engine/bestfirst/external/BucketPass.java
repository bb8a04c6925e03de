package dev.tierstar.engine.bestfirst.external;

import dev.tierstar.engine.bestfirst.graph.Expansion;
import dev.tierstar.engine.bestfirst.graph.LayeredGraph;
import dev.tierstar.engine.bestfirst.graph.Search;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.storage.Appender;
import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.record.Layout;
import dev.tierstar.storage.record.RecordBuffer;
import dev.tierstar.storage.record.Region;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One thread's work on a layer of a bucket. Its three lists are merged as they stream by, so that
 * duplicates fall out, and the nodes within the bound are expanded a point at a time. Successors
 * go, unchecked, to their buckets' duplicate-detection buffers.
 */
final class BucketPass implements Expansion.Listener {
  /** The most records in a run. Longer ones would fall out of the cache while they are sorted. */
  private static final int LONGEST_RUN = 1 << 16;

  /**
   * What to do in one layer.
   *
   * @param bound nodes with a greater F go on waiting
   * @param relaysAhead if positive, a closed node stays only if it has a successor so many layers
   *     on
   */
  record Task(int layer, long bound, int relaysAhead) {}

  private final Search search;
  private final Nodes nodes;
  private final LayeredGraph graph;
  private final Expansion expansion;
  private final Appender appender;
  private final int width;
  private final int parts;
  private final int mostBuffered;

  private final RecordBuffer stillOpen;
  private final RecordBuffer closed;

  /** By the number of layers ahead times the number of parts, plus the part; made when needed. */
  private final @Nullable RecordBuffer[] successors;

  /** By the number of layers ahead: the least F of the nodes that were left or sent there. */
  private final long[] leastF;

  /** The nodes of the point that is streaming by. */
  private long[][] point = new long[0][];

  private Task task = new Task(0, 0, 0);
  private int bucket;
  private int buffered;
  private long deleted;

  BucketPass(Search search, LayeredGraph graph) {
    this.search = search;
    this.nodes = search.nodes();
    this.graph = graph;
    this.expansion = new Expansion(search, search.limit(), this);
    this.appender = search.resources().store().appender();
    this.width = nodes.layout.width();
    this.parts = graph.parts();
    this.mostBuffered =
        (int)
            Math.max(
                8,
                Math.min(LONGEST_RUN, search.resources().workspace() / (8L * Long.BYTES * width)));
    this.stillOpen = new RecordBuffer(nodes.layout);
    this.closed = new RecordBuffer(nodes.layout);
    this.successors = new RecordBuffer[(graph.longestMove() + 1) * parts];
    this.leastF = new long[graph.longestMove() + 1];
    Arrays.fill(leastF, Nodes.CLOSED);
  }

  /** Takes the nodes that a cursor gives, which must be all those of each of their points. */
  void run(Task next, int number, Cursor stored) {
    task = next;
    bucket = number;
    expansion.linkFrom(task.relaysAhead);

    long[] record = stored.record();
    int count = 0;
    while (stored.next()) {
      if (search.goal().takes(record)) {
        // A goal stays open, for a resumed search to find, but does not bring its slab up again.
        makeRoom();
        stillOpen.append(record, 0);
        continue;
      } else if (count > 0 && !graph.samePoint(record, point[0])) {
        visitPoint(count);
        count = 0;
      }
      hold(record, count++);
    }
    visitPoint(count);
    expansion.run();
    flush();
    search.counts().delayedDuplicates.add(stored.duplicates());
    search.counts().deleted.add(deleted);
    deleted = 0;
  }

  /** Returns the least F left or sent so many layers ahead since this was last asked. */
  long takeLeastF(int ahead) {
    long least = leastF[ahead];
    leastF[ahead] = Nodes.CLOSED;
    return least;
  }

  @Override
  public RecordBuffer bufferFor(int ahead, int part, long f) {
    leastF[ahead] = Math.min(leastF[ahead], f);
    makeRoom();
    int index = ahead * parts + part;
    RecordBuffer buffer = successors[index];
    if (buffer == null) {
      buffer = new RecordBuffer(nodes.layout);
      successors[index] = buffer;
    }
    return buffer;
  }

  @Override
  public void expanded(long[] node, boolean relay) {
    if (nodes.f(node) != Nodes.CLOSED) {
      leaveOpen(node);
    } else if (relay || task.relaysAhead == 0) {
      makeRoom();
      closed.append(node, 0);
    } else {
      deleted++;
    }
  }

  private void hold(long[] record, int place) {
    if (place == point.length) {
      point = Arrays.copyOf(point, 2 * place + 1);
      Arrays.setAll(point, i -> i < place ? point[i] : new long[width]);
    }
    Layout.copy(record, 0, point[place], 0, width);
  }

  /** A closed node is not expanded again, but may still dominate the others of its point. */
  private void visitPoint(int count) {
    if (count == 0) {
      return;
    }
    int best = 0;
    for (int i = 1; i < count; i++) {
      best = nodes.isBefore(point[i], point[best]) ? i : best;
    }

    boolean started = false;
    for (int i = 0; i < count; i++) {
      long[] node = point[i];
      long f = nodes.f(node);
      if (f == Nodes.CLOSED || (i != best && graph.dominates(point[best], node))) {
        continue;
      }
      if (f > task.bound) {
        leaveOpen(node);
      } else if (started) {
        expansion.addState(node);
      } else {
        expansion.addPoint(node, task.bound);
        started = true;
      }
    }
  }

  private void leaveOpen(long[] node) {
    leastF[0] = Math.min(leastF[0], nodes.f(node));
    makeRoom();
    stillOpen.append(node, 0);
  }

  private void makeRoom() {
    if (buffered++ == mostBuffered) {
      flush();
    }
  }

  private void flush() {
    search.resources().pool().poll();
    for (int index = parts; index < successors.length; index++) {
      RecordBuffer buffer = successors[index];
      if (buffer != null && buffer.size() > 0) {
        appender.add(
            Region.holding(search.buckets().of(task.layer + index / parts, index % parts)), buffer);
      }
    }
    appender.add(Region.open(bucket).draft(), stillOpen);
    appender.add(Region.closed(bucket).draft(), closed);
    buffered = 0;
  }
}
