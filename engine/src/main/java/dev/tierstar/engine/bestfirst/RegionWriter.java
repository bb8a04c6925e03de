package dev.tierstar.engine.bestfirst;

import dev.tierstar.storage.Appender;
import dev.tierstar.storage.record.Layout;
import dev.tierstar.storage.record.RecordBuffer;
import dev.tierstar.storage.record.Region;
import java.util.HashMap;
import java.util.Map;

/** Gathers one thread's nodes by region, so that they reach the store in runs of a useful size. */
final class RegionWriter {
  private final Map<Region, RecordBuffer> buffers = new HashMap<>();
  private final Appender appender;
  private final Layout layout;
  private final long maxBuffered;
  private int buffered;

  RegionWriter(Search search) {
    this.appender = search.context().store().appender();
    this.layout = search.nodes().layout;
    this.maxBuffered =
        Math.max(8, search.context().workspace() / (3L * Long.BYTES * layout.width()));
  }

  void add(Region region, long[] node) {
    RecordBuffer buffer = buffers.get(region);
    if (buffer == null) {
      buffer = new RecordBuffer(layout);
      buffers.put(region, buffer);
    }
    buffer.append(node, 0);
    if (++buffered >= maxBuffered) {
      flush();
    }
  }

  void flush() {
    buffers.forEach(appender::add);
    buffers.clear();
    buffered = 0;
  }
}
