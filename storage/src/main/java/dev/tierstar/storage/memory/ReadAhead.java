package dev.tierstar.storage.memory;

import dev.tierstar.storage.block.Block;
import dev.tierstar.storage.directory.StoreException;
import dev.tierstar.storage.disk.Disk;
import dev.tierstar.storage.disk.Segment;
import dev.tierstar.storage.record.Region;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * Reads from disk on a thread of its own, which starts when it is first needed. Thread safe.
 *
 * <p>Reading ahead is only ever a head start: a failure is left for the reader who comes after.
 */
public final class ReadAhead implements AutoCloseable {
  /** The part of the store's RAM that may be on its way from disk at once. */
  private static final int PART = 6;

  private final RegionIndex regionIndex;
  private final Spiller spiller;
  private final Disk disk;
  private final Set<Segment> requested = ConcurrentHashMap.newKeySet();
  private final AtomicLong requestedBytes = new AtomicLong();
  private final LongAdder loadedBytes = new LongAdder();
  private @Nullable ExecutorService reader;

  public ReadAhead(RegionIndex regionIndex, Spiller spiller, Disk disk) {
    this.regionIndex = regionIndex;
    this.spiller = spiller;
    this.disk = disk;
  }

  /** Returns how many bytes may wait to be used. */
  public long room() {
    return spiller.limit() / PART;
  }

  /** Starts to bring regions back into RAM, from their least keys on, as far as there is room. */
  public void request(List<Region> regions) {
    for (Region region : regions) {
      for (Segment segment : regionIndex.evicted(region)) {
        if (requestedBytes.get() + segment.bytes > room()) {
          return;
        } else if (requested.add(segment)) {
          requestedBytes.addAndGet(segment.bytes);
          execute(() -> load(region, segment));
        }
      }
    }
  }

  /** Returns the bytes that have come back into RAM ahead of their use. */
  public long loadedBytes() {
    return loadedBytes.sum();
  }

  public synchronized void execute(Runnable read) {
    if (reader == null) {
      reader =
          Executors.newSingleThreadExecutor(
              task -> {
                Thread thread = new Thread(task, "tierstar-read-ahead");
                thread.setDaemon(true);
                return thread;
              });
    }
    reader.execute(read);
  }

  /** Waits for the reader, which must not be in a tier when that closes. */
  @Override
  public synchronized void close() {
    if (reader != null) {
      CompletableFuture.runAsync(reader::shutdown, reader).join();
      reader = null;
    }
  }

  /**
   * What this brings in goes past the spill threshold, so that the next write evicts colder data.
   */
  private void load(Region region, Segment segment) {
    try {
      if (regionIndex.ramBytes() + segment.bytes <= spiller.limit()
          && regionIndex.isEvicted(region, segment)) {
        List<Block> blocks = disk.blocksOf(segment);
        blocks.forEach(Block::load);
        loadedBytes.add(
            regionIndex.loaded(region, segment, blocks, spiller.limit()) ? segment.bytes : 0);
      }
    } catch (StoreException expected) {
      // The segment was spent meanwhile, or the search will meet the same fault and report it.
    } finally {
      requestedBytes.addAndGet(-segment.bytes);
      requested.remove(segment);
    }
  }
}
