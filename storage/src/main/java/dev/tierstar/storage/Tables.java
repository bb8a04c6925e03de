package dev.tierstar.storage;

import dev.tierstar.storage.block.Block;
import dev.tierstar.storage.block.TableBlocks;
import dev.tierstar.storage.directory.StoreException;
import dev.tierstar.storage.memory.RegionIndex;
import dev.tierstar.storage.memory.Spiller;
import dev.tierstar.storage.record.Region;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The arrays that a store keeps for the bound. Each is a region, so it spills, is checkpointed and
 * is checked as the lists are, under the same budget. An array never changes. Thread safe.
 */
public final class Tables {
  /**
   * The part of the store's RAM that tables may take while they wait, read ahead, to be asked for.
   */
  private static final int READ_AHEAD_PART = 6;

  private record ReadAhead(FutureTask<int[]> data, long bytes) {}

  private final NodeStore store;
  private final RegionIndex regionIndex;
  private final Spiller spiller;
  private final AtomicLong next;

  /** Guarded by itself, as are the two fields after it. The oldest comes first. */
  private final Map<Long, ReadAhead> readAhead = new LinkedHashMap<>();

  private long readAheadBytes;
  private @Nullable ExecutorService reader;

  Tables(NodeStore store, RegionIndex regionIndex, Spiller spiller) {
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

  /**
   * Returns a table at the start of {@code spare}, or of a new array if that is too short. Throws
   * {@link StoreException} if it is missing or damaged.
   */
  public int[] get(long table, int[] spare) {
    ReadAhead fetched = forget(table);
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
    long bytes = regionIndex.evictedBytes(Region.table(table));
    long room = spiller.limit() / READ_AHEAD_PART;
    if (bytes == 0 || bytes > room / 2) {
      return;
    }
    synchronized (readAhead) {
      while (readAheadBytes + bytes > room) {
        cancel(readAhead.keySet().iterator().next());
      }
      if (!readAhead.containsKey(table)) {
        ReadAhead wanted = new ReadAhead(new FutureTask<>(() -> read(table, new int[0])), bytes);
        readAhead.put(table, wanted);
        readAheadBytes += bytes;
        spiller.charge(bytes);
        reader().execute(wanted.data);
      }
    }
  }

  public void remove(long table) {
    cancel(table);
    store.drop(Region.table(table));
  }

  /** Removes every table but some. */
  public void retainOnly(Set<Long> kept) {
    regionIndex.regions(true).stream()
        .map(Region::index)
        .filter(table -> !kept.contains(table))
        .forEach(this::remove);
  }

  /** Waits for the reader, which must not be in a tier when that closes. */
  void close() {
    synchronized (readAhead) {
      List.copyOf(readAhead.keySet()).forEach(this::cancel);
      if (reader != null) {
        CompletableFuture.runAsync(reader::shutdown, reader).join();
        reader = null;
      }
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
    ReadAhead fetched = forget(table);
    if (fetched != null) {
      fetched.data.cancel(false);
    }
  }

  private @Nullable ReadAhead forget(long table) {
    synchronized (readAhead) {
      ReadAhead fetched = readAhead.remove(table);
      if (fetched != null) {
        readAheadBytes -= fetched.bytes;
        spiller.charge(-fetched.bytes);
      }
      return fetched;
    }
  }

  private ExecutorService reader() {
    if (reader == null) {
      reader =
          Executors.newSingleThreadExecutor(
              task -> {
                Thread thread = new Thread(task, "tierstar-read-ahead");
                thread.setDaemon(true);
                return thread;
              });
    }
    return reader;
  }
}
