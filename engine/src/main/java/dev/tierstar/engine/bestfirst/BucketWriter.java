package dev.tierstar.engine.bestfirst;

import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.cursors.IntObjectCursor;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.storage.Appender;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.record.RecordBuffer;
import dev.tierstar.storage.record.Region;
import java.util.List;

/** Takes nodes in any order to their buckets' open and closed lists. One serves one thread. */
final class BucketWriter {
  /** A buffer, the sorter's two arrays and the room that a buffer has to grow, in records. */
  private static final int COPIES = 3;

  private final Search search;
  private final Nodes nodes;
  private final Appender appender;
  private final int[] point;
  private final long mostBuffered;

  /** By twice the bucket, plus one for its closed list. */
  private final IntObjectHashMap<RecordBuffer> buffers = new IntObjectHashMap<>();

  private int buffered;

  BucketWriter(Search search) {
    this.search = search;
    this.nodes = search.nodes();
    this.appender = search.context().store().appender();
    this.point = new int[nodes.problem.size()];
    this.mostBuffered =
        Math.max(
            8, search.context().workspace() / ((long) COPIES * Long.BYTES * nodes.layout.width()));
  }

  /** Moves every node in the store to the bucket that the search has for it. */
  static void dealAgain(Search search) {
    NodeStore store = search.context().store();
    List<Region> regions = store.regions();
    regions.forEach(region -> store.move(region, region.draft()));
    BucketWriter writer = new BucketWriter(search);
    for (Region region : regions) {
      search.context().pool().poll();
      Cursor cursor =
          store
              .merged(
                  region.draft(), search.context().workspace() / 2, search.context().pool()::poll)
              .cursor();
      while (cursor.next()) {
        writer.add(cursor.record());
      }
      store.drop(region.draft());
    }
    writer.flush();
  }

  void add(long[] node) {
    int list = 2 * search.bucketOf(node, point) + (nodes.f(node) == Nodes.CLOSED ? 1 : 0);
    RecordBuffer buffer = buffers.get(list);
    if (buffer == null) {
      buffer = new RecordBuffer(nodes.layout);
      buffers.put(list, buffer);
    }
    buffer.append(node, 0);
    if (++buffered >= mostBuffered) {
      flush();
    }
  }

  void flush() {
    for (IntObjectCursor<RecordBuffer> each : buffers) {
      appender.add(
          each.key % 2 == 0 ? Region.open(each.key / 2) : Region.closed(each.key / 2), each.value);
    }
    buffers.clear();
    buffered = 0;
  }
}
