package dev.tierstar.storage;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.BitMixer;
import dev.tierstar.storage.block.Block;
import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.block.TableBlocks;
import dev.tierstar.storage.block.View;
import dev.tierstar.storage.record.RecordBuffer;
import dev.tierstar.storage.record.Region;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What a search has asked of its store, so that it can be asked again of another. It keeps sizes,
 * and a sample of the data. When it grows too long, it goes on with every other region. Thread
 * safe.
 */
public final class TrafficLog {
  private static final int MOST_EVENTS = 1 << 15;
  private static final int WIDEST_STRIDE = 1 << 12;

  /** Tables differ widely in how they compress, so the sample has blocks of so many. */
  private static final int TABLE_SAMPLES = 16;

  /** What was asked. */
  public enum Action {
    ADD,
    READ,
    DROP,
    /** All of the region's draft became its own. */
    ADOPT
  }

  /** The sizes are those of an addition. */
  public record Event(Action action, Region region, long records, long bytes) {
    /**
     * Whether it is of one region in so many, which is a power of two. A draft goes with its
     * region.
     */
    public boolean isOneIn(int stride) {
      long index = Math.max(region.index(), ~region.index());
      return (BitMixer.mix64(index + 1) & (stride - 1)) == 0;
    }
  }

  private final List<Event> events = new ArrayList<>();
  private final Map<Region.Kind, RecordBuffer> records = new EnumMap<>(Region.Kind.class);
  private final Deque<int[]> tableBlocks = new ArrayDeque<>();
  private long nextTableSample;
  private int stride = 1;
  private long bytes;

  public synchronized List<Event> events() {
    return List.copyOf(events);
  }

  /** Returns the bytes that were added to all regions, logged or not. */
  public synchronized long bytes() {
    return bytes;
  }

  /**
   * Returns the records of a block of some list that an event adds to. They must not be changed.
   */
  public synchronized RecordBuffer sample(Region.Kind list) {
    return requireNonNull(records.get(list));
  }

  /** Returns blocks of some tables, end to end. */
  public synchronized int[] sampleOfTables() {
    return tableBlocks.stream().flatMapToInt(IntStream::of).toArray();
  }

  synchronized void added(Region region, List<Block> blocks) {
    long count = 0;
    long size = 0;
    for (Block block : blocks) {
      count += block.records;
      size += block.bytes;
    }
    if (count > 0) {
      bytes += size;
      if (region.isTable()) {
        sampleTable(blocks.get(blocks.size() / 2));
      } else {
        sampleList(region.kind(), blocks.get(0));
      }
      log(new Event(Action.ADD, region, count, size));
    }
  }

  synchronized void note(Action action, Region region) {
    log(new Event(action, region, 0, 0));
  }

  private void log(Event event) {
    if (events.size() == MOST_EVENTS && stride < WIDEST_STRIDE) {
      stride *= 2;
      events.removeIf(each -> !each.isOneIn(stride));
    }
    if (events.size() < MOST_EVENTS && event.isOneIn(stride)) {
      events.add(event);
    }
  }

  private void sampleTable(Block block) {
    if (bytes >= nextTableSample) {
      nextTableSample = bytes + bytes / TABLE_SAMPLES;
      tableBlocks.add(TableBlocks.decode(block));
      if (tableBlocks.size() > TABLE_SAMPLES) {
        tableBlocks.remove();
      }
    }
  }

  /** A block takes the sample's place only if it is twice as large, so that few are decoded. */
  private void sampleList(Region.Kind list, Block block) {
    RecordBuffer kept = records.get(list);
    if (kept == null || block.records > 2 * kept.size()) {
      RecordBuffer sample = new RecordBuffer(block.layout);
      for (Cursor cursor = new View(new ArrayList<>(List.of(block))).cursor(); cursor.next(); ) {
        sample.append(cursor.record(), 0);
      }
      records.put(list, sample);
    }
  }
}
