package dev.tierstar.storage;

import dev.tierstar.storage.block.BlockBuilder;
import dev.tierstar.storage.block.RecordSorter;
import dev.tierstar.storage.record.RecordBuffer;
import dev.tierstar.storage.record.Region;

/** One thread's way into a store. It owns the scratch space for sorting and coding. */
public final class Appender {
  private final NodeStore store;
  private final RecordSorter sorter = new RecordSorter();
  private final BlockBuilder builder;

  Appender(NodeStore store, int blockBytes) {
    this.store = store;
    this.builder = new BlockBuilder(blockBytes);
  }

  /**
   * Moves a buffer's records into a region, as one sorted run, and leaves the buffer empty. All of
   * a region's records must have one layout. The call may spill, or wait for a spill.
   */
  public void add(Region region, RecordBuffer records) {
    if (records.size() == 0) {
      return;
    }
    sorter.sort(records);
    builder.start(records.layout());
    long[] words = records.words();
    for (int rank = 0; rank < records.size(); rank++) {
      builder.add(words, sorter.start(rank));
    }
    records.clear();
    store.add(region, builder.finish());
  }
}
