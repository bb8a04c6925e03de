package dev.tierstar.engine.bestfirst.graph;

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
public final class BucketWriter {
  /** A buffer, the sorter's two arrays and the room that a buffer has to grow, in records. */
  private static final int COPIES = 3;

  private final Search search;
  private final Nodes nodes;
  private final Appender appender;

  private final long mostBuffered;

  /** By twice the bucket, plus one for its closed list. */
  private final IntObjectHashMap<RecordBuffer> buffers = new IntObjectHashMap<>();

  private int buffered;

  public BucketWriter(Search search) {
    this.search = search;
    this.nodes = search.nodes();
    this.appender = search.resources().store().appender();

    this.mostBuffered =
        Math.max(
            8,
            search.resources().workspace() / ((long) COPIES * Long.BYTES * nodes.layout.width()));
  }

  /**
   * Whether each node in the store is in the bucket that the search has for it. In a graph with
   * cycles that goes by the heuristic, which may have been mended since, so all are read.
   */
  public static boolean areDealt(Search search) {
    NodeStore store = search.resources().store();
    return search.graph() instanceof LayeredGraph
        || store.regions().stream()
            .allMatch(
                region -> {
                  search.resources().pool().poll();
                  return store
                      .view(region)
                      .allMatch(node -> search.bucketOf(node) == region.index());
                });
  }

  /** Moves every node in the store to the bucket that the search has for it. */
  public static void dealAgain(Search search) {
    NodeStore store = search.resources().store();
    List<Region> regions = store.regions();
    regions.forEach(region -> store.move(region, region.draft()));
    BucketWriter writer = new BucketWriter(search);
    for (Region region : regions) {
      search.resources().pool().poll();
      Cursor cursor =
          store
              .merged(
                  region.draft(),
                  search.resources().workspace() / 2,
                  search.resources().pool()::poll)
              .cursor();
      while (cursor.next()) {
        writer.add(cursor.record());
      }
      store.drop(region.draft());
    }
    writer.flush();
  }

  public void add(long[] node) {
    int list = 2 * search.bucketOf(node) + (nodes.f(node) == Nodes.CLOSED ? 1 : 0);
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

  public void flush() {
    for (IntObjectCursor<RecordBuffer> each : buffers) {
      appender.add(
          each.key % 2 == 0 ? Region.open(each.key / 2) : Region.closed(each.key / 2), each.value);
    }
    buffers.clear();
    buffered = 0;
  }
}
