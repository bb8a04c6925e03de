package dev.tierstar.storage;

import dev.tierstar.storage.block.Block;
import dev.tierstar.storage.block.TableBlocks;
import dev.tierstar.storage.directory.StoreException;
import dev.tierstar.storage.memory.ReadAhead;
import dev.tierstar.storage.memory.RegionIndex;
import dev.tierstar.storage.memory.Spiller;
import dev.tierstar.storage.record.Region;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The arrays that a store keeps for the bound. Each is a region, so it spills, is checkpointed and
 * is checked as the lists are, under the same budget. An array never changes. Thread safe.
 */
public final class Tables {
  private record Fetch(FutureTask<int[]> data, long bytes) {}

  private final NodeStore store;
  private final RegionIndex regionIndex;
  private final Spiller spiller;
  private final ReadAhead readAhead;
  private final AtomicLong next;

  private final Set<Long> pinned = ConcurrentHashMap.newKeySet();

  /** Guarded by itself, as is the field after it. The oldest comes first. */
  private final Map<Long, Fetch> fetches = new LinkedHashMap<>();

  private long fetchedBytes;

  Tables(NodeStore store, RegionIndex regionIndex, Spiller spiller, ReadAhead readAhead) {
    this.readAhead = readAhead;
    this.store = store;
    this.regionIndex = regionIndex;
    this.spiller = spiller;
    this.next =
        new AtomicLong(
            regionIndex.regions(true).stream().mapToLong(Region::index).max().orElse(-1) + 1);
  }

  /** Keeps a copy of the start of an array, and returns its number. The call may spill. */
  public long put(int[] data, int length) {
    long table = next.getAndIncrement();
    store.add(Region.table(table), TableBlocks.encode(data, length));
    return table;
  }

  /** The same, for a table that {@link #retainOnly} spares until the store is next opened. */
  public long putPinned(int[] data, int length) {
    long table = put(data, length);
    pinned.add(table);
    return table;
  }

  /**
   * Returns a table at the start of {@code spare}, or of a new array if that is too short. Throws
   * {@link StoreException} if it is missing or damaged.
   */
  public int[] get(long table, int[] spare) {
    Fetch fetched = forget(table);
    if (fetched == null) {
      return read(table, spare);
    }
    // If the reader has not come to it yet, this thread need not wait.
    fetched.data.run();
    try {
      int[] data = fetched.data.get();
      if (spare.length < data.length) {
        return data;
      }
      System.arraycopy(data, 0, spare, 0, data.length);
      return spare;
    } catch (ExecutionException e) {
      return read(table, spare);
    } catch (InterruptedException e) {
      int[] data = read(table, spare);
      Thread.currentThread().interrupt();
      return data;
    }
  }

  /** Starts to read a table from disk on another thread, if it is there and there is room. */
  public void prefetch(long table) {
    long bytes =
        regionIndex.evicted(Region.table(table)).stream().mapToLong(segment -> segment.bytes).sum();
    long room = readAhead.room();
    if (bytes == 0 || bytes > room / 2) {
      return;
    }
    synchronized (fetches) {
      while (fetchedBytes + bytes > room) {
        cancel(fetches.keySet().iterator().next());
      }
      if (!fetches.containsKey(table)) {
        Fetch wanted = new Fetch(new FutureTask<>(() -> read(table, new int[0])), bytes);
        fetches.put(table, wanted);
        fetchedBytes += bytes;
        spiller.charge(bytes);
        readAhead.execute(wanted.data);
      }
    }
  }

  public void remove(long table) {
    pinned.remove(table);
    cancel(table);
    store.drop(Region.table(table));
  }

  /** Removes every table but some. */
  public void retainOnly(Set<Long> kept) {
    regionIndex.regions(true).stream()
        .map(Region::index)
        .filter(table -> !kept.contains(table) && !pinned.contains(table))
        .forEach(this::remove);
  }

  void close() {
    synchronized (fetches) {
      List.copyOf(fetches.keySet()).forEach(this::cancel);
    }
  }

  private int[] read(long table, int[] spare) {
    List<Block> blocks = store.blocks(List.of(Region.table(table)), Long.MIN_VALUE, Long.MAX_VALUE);
    if (blocks.isEmpty()) {
      throw StoreException.damaged(Region.table(table) + " is missing");
    }
    int length = TableBlocks.length(blocks);
    int[] data = spare.length < length ? new int[length] : spare;
    blocks.forEach(block -> TableBlocks.decode(block, data));
    return data;
  }

  private void cancel(long table) {
    Fetch fetched = forget(table);
    if (fetched != null) {
      fetched.data.cancel(false);
    }
  }

  private @Nullable Fetch forget(long table) {
    synchronized (fetches) {
      Fetch fetched = fetches.remove(table);
      if (fetched != null) {
        fetchedBytes -= fetched.bytes;
        spiller.charge(-fetched.bytes);
      }
      return fetched;
    }
  }
}
