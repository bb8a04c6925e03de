package dev.tierstar.storage.memory;

import dev.tierstar.storage.block.Block;
import dev.tierstar.storage.directory.StoreException;
import dev.tierstar.storage.disk.Disk;
import dev.tierstar.storage.disk.Segment;
import dev.tierstar.storage.record.Region;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the store within its RAM. Past the spill threshold, the thread that crossed it evicts the
 * regions needed latest, down to a low mark. The others carry on, and wait only at the limit.
 */
public final class Spiller {
  private static final long SEGMENT_BYTES = 2 << 20;

  /** The most to evict in one go, so that no caller stalls for long. */
  private static final long LONGEST_SPILL = 128 << 20;

  /** A larger hash table misses the cache on every probe, and sorted runs are faster. */
  private static final long LARGEST_TABLES = 64 << 20;

  private final RegionIndex regionIndex;
  private final Disk disk;
  private final Demotion demotion;
  private final int spillAt;
  private final boolean hasDisk;
  private final ReentrantLock lock = new ReentrantLock();
  private final AtomicLong tableBytes = new AtomicLong();
  private volatile long limit;
  private volatile ToLongFunction<Region> nextUse = Region::index;

  /** The first failure, after which the disk's accounts cannot be trusted. */
  private @Nullable StoreException failure;

  public Spiller(RegionIndex regionIndex, Disk disk, boolean hasDisk, int spillAt, long limit) {
    this.regionIndex = regionIndex;
    this.disk = disk;
    this.demotion = new Demotion(regionIndex, disk);
    this.hasDisk = hasDisk;
    this.spillAt = spillAt;
    this.limit = limit;
  }

  public void schedule(ToLongFunction<Region> order) {
    nextUse = order;
  }

  public void limit(long bytes) {
    limit = bytes;
    relieve();
  }

  public long limit() {
    return limit;
  }

  /**
   * Evicts blocks in favour of tables, unless those pass the spill threshold, crowd them out or
   * have become slow. A store without a disk is asked for by those who want the tables.
   */
  boolean makeRoomForTables() {
    long most = Math.min(LARGEST_TABLES, Math.min(threshold(), limit - limit / 4));
    if (tableBytes.get() > (hasDisk ? most : limit / 2)) {
      return false;
    }
    relieve();
    return true;
  }

  /** Counts RAM that a table cannot do without, or for a negative number gives RAM back. */
  public void charge(long bytes) {
    tableBytes.addAndGet(bytes);
    regionIndex.charge(bytes);
  }

  /** Evicts if the threshold has been passed. */
  public void relieve() {
    if (!hasDisk) {
      if (regionIndex.ramBytes() > limit) {
        throw new StoreException(
            StoreException.Reason.OUT_OF_ROOM,
            "the search has outgrown its memory and has no disk tier; raise --memory, or add one to --tiers",
            null);
      }
    } else if (blockBytes() > blockThreshold()
        && (regionIndex.ramBytes() > limit || !lock.isLocked())) {
      exclusively(this::evict);
    }
  }

  /** Runs something while no spill does. */
  public void exclusively(Runnable action) {
    lock.lock();
    try {
      if (failure != null) {
        // Another object, since cleaning up after the first may add this one to it as suppressed.
        throw new StoreException(failure.reason(), String.valueOf(failure.getMessage()), failure);
      }
      action.run();
    } catch (StoreException e) {
      failure = e;
      throw e;
    } finally {
      lock.unlock();
    }
  }

  /** Writes every fresh block, and leaves it in RAM too. */
  public void writeAll() {
    write(regionIndex.regions(), Long.MAX_VALUE);
  }

  /** Returns the bytes to evict once so many are held: none, or enough to last a while. */
  static long excess(long held, long threshold) {
    return held <= threshold ? 0 : held - threshold + Math.min(threshold / 3, LONGEST_SPILL);
  }

  /** Tables go before any list, the oldest first: each is read whole, and can be read ahead. */
  List<Region> latestFirst(Collection<Region> regions) {
    Map<Region, Long> times = new HashMap<>();
    regions.forEach(
        region ->
            times.put(
                region,
                region.isTable() ? Long.MAX_VALUE - region.index() : nextUse.applyAsLong(region)));
    return regions.stream()
        .sorted(Comparator.<Region, Long>comparing(times::get).reversed())
        .toList();
  }

  long threshold(long ram) {
    return ram / 100 * spillAt;
  }

  private long threshold() {
    return threshold(limit);
  }

  private long blockBytes() {
    return regionIndex.ramBytes() - tableBytes.get();
  }

  /** Blocks keep some room beside full tables, or every run would be a write of its own. */
  private long blockThreshold() {
    return Math.max(threshold() - tableBytes.get(), threshold() / 5);
  }

  private void evict() {
    long excess = excess(blockBytes(), blockThreshold());
    if (excess == 0) {
      return;
    }
    List<Region> victims = new ArrayList<>();
    long chosen = 0;
    for (Region region : latestFirst(regionIndex.regionsInRam())) {
      if (chosen < excess) {
        victims.add(region);
        chosen += regionIndex.heapBytes(region);
      }
    }
    write(victims, excess);
    victims.forEach(regionIndex::evictWritten);
  }

  /** Writes the fresh blocks of regions in turn, until about so many bytes of heap are covered. */
  private void write(List<Region> regions, long heapBytes) {
    List<Disk.Batch> batches = new ArrayList<>();
    long covered = 0;
    for (Region region : regions) {
      List<Block> fresh = regionIndex.fresh(region);
      for (int first = 0, end = 0; first < fresh.size() && covered < heapBytes; first = end) {
        long size = 0;
        while (end < fresh.size() && size < SEGMENT_BYTES) {
          size += fresh.get(end++).heapBytes();
        }
        batches.add(new Disk.Batch(region, List.copyOf(fresh.subList(first, end))));
        covered += size;
      }
    }
    // Tables leave RAM first, but every round of the bound reads them back, so they stay warm.
    ToLongFunction<Region> order = nextUse;
    ToLongFunction<Region> warmth =
        region -> region.isTable() ? Long.MIN_VALUE : order.applyAsLong(region);
    batches.sort(Comparator.comparingLong(batch -> warmth.applyAsLong(batch.region())));
    demotion.makeRoomFor(batches, warmth);
    batches.sort(Comparator.comparing(batch -> batch.region().kind()));
    List<Segment> segments = disk.write(batches);
    for (int i = 0; i < segments.size(); i++) {
      regionIndex.written(batches.get(i).region(), segments.get(i));
    }
  }

  /**
   * Makes room in the warmest disk tier once it is at its limit, by moving down the segments that
   * are needed later than those about to be written.
   */
  private static final class Demotion {
    private record Held(Region region, Segment segment, long nextUse) {}

    private final RegionIndex regionIndex;
    private final Disk disk;

    Demotion(RegionIndex regionIndex, Disk disk) {
      this.regionIndex = regionIndex;
      this.disk = disk;
    }

    /** Takes the batches that are about to be written, those needed soonest first. */
    void makeRoomFor(List<Disk.Batch> batches, ToLongFunction<Region> nextUse) {
      Deque<Held> latestFirst = null;
      List<Held> victims = new ArrayList<>();
      long held = disk.warmBytes();
      for (Disk.Batch batch : batches) {
        long room = disk.warmRoom(batch.region().kind()) - batch.bytes();
        if (room >= 0 && held > room) {
          latestFirst = latestFirst == null ? warmSegments(nextUse) : latestFirst;
          long time = nextUse.applyAsLong(batch.region());
          while (held > room && !latestFirst.isEmpty() && latestFirst.element().nextUse > time) {
            held -= latestFirst.element().segment.bytes;
            victims.add(latestFirst.remove());
          }
        }
        held += held <= room ? batch.bytes() : 0;
      }
      for (List<Held> ofOneList :
          victims.stream().collect(Collectors.groupingBy(each -> each.region.kind())).values()) {
        List<Segment> moved = disk.demote(ofOneList.stream().map(Held::segment).toList());
        for (int i = 0; i < moved.size(); i++) {
          regionIndex.replace(ofOneList.get(i).region, ofOneList.get(i).segment, moved.get(i));
        }
      }
    }

    private Deque<Held> warmSegments(ToLongFunction<Region> nextUse) {
      List<Held> warm = new ArrayList<>();
      regionIndex
          .segments()
          .forEach(
              (region, segments) ->
                  segments.stream()
                      .filter(disk::isWarm)
                      .forEach(
                          segment ->
                              warm.add(new Held(region, segment, nextUse.applyAsLong(region)))));
      warm.sort(Comparator.comparingLong(Held::nextUse).reversed());
      return new ArrayDeque<>(warm);
    }
  }
}
