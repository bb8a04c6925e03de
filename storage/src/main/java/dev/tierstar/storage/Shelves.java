package dev.tierstar.storage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The store's index: each region's shelf, and the RAM that they take. Thread safe. */
final class Shelves {
  private final Map<Region, Shelf> shelves = new HashMap<>();
  private volatile long ramBytes;
  private long peakRamBytes;
  private long records;
  private long recordsAdded;
  private long bytesAdded;

  Shelves(Map<Region, List<Segment>> segments) {
    segments.forEach((region, list) -> shelf(region).segments.addAll(list));
    shelves.values().forEach(shelf -> records += shelf.records());
  }

  synchronized long records() {
    return records;
  }

  long ramBytes() {
    return ramBytes;
  }

  /** Counts RAM that is taken, or for a negative number given back. */
  synchronized void charge(long bytes) {
    ramBytes += bytes;
    peakRamBytes = Math.max(peakRamBytes, ramBytes);
  }

  synchronized void add(Region region, List<Block> blocks) {
    for (Block block : blocks) {
      Shelf shelf = shelf(region);
      shelf.fresh.add(block);
      shelf.heapBytes += block.heapBytes();
      charge(block.heapBytes());
      records += block.records;
      recordsAdded += block.records;
      bytesAdded += block.bytes;
    }
  }

  /**
   * Adds the blocks in RAM that overlap a range to a list; returns the evicted segments that do.
   */
  synchronized List<Segment> collect(
      List<Region> regions, long from, long through, List<Block> blocks) {
    List<Segment> evicted = new ArrayList<>();
    for (Region region : regions) {
      Shelf shelf = shelves.get(region);
      if (shelf != null) {
        addOverlapping(shelf.fresh, from, through, blocks);
        for (Segment segment : shelf.segments) {
          if (segment.resident != null) {
            addOverlapping(segment.resident, from, through, blocks);
          } else if (segment.first <= through && segment.last >= from) {
            evicted.add(segment);
          }
        }
      }
    }
    return evicted;
  }

  /** Forgets a region, and returns the segments that it had. */
  synchronized List<Segment> remove(Region region) {
    Shelf shelf = shelves.remove(region);
    if (shelf == null) {
      return List.of();
    }
    charge(-shelf.heapBytes);
    records -= shelf.records();
    shelf.segments.forEach(segment -> segment.resident = null);
    return shelf.segments;
  }

  /** Adds one region's records to another's, and leaves it empty. */
  synchronized void move(Region source, Region target) {
    Shelf moved = shelves.remove(source);
    if (moved != null) {
      Shelf shelf = shelf(target);
      shelf.fresh.addAll(moved.fresh);
      shelf.segments.addAll(moved.segments);
      shelf.heapBytes += moved.heapBytes;
    }
  }

  /** Returns a region's blocks that are on no disk yet, oldest first. */
  synchronized List<Block> fresh(Region region) {
    return List.copyOf(shelf(region).fresh);
  }

  /** Records that a region's oldest fresh blocks have become a segment. */
  synchronized void written(Region region, Segment segment) {
    Shelf shelf = shelf(region);
    shelf.fresh.subList(0, segment.blocks).clear();
    shelf.segments.add(segment);
  }

  /** Frees the RAM of a region's blocks that are on disk too. */
  synchronized void evictWritten(Region region) {
    Shelf shelf = shelf(region);
    for (Segment segment : shelf.segments) {
      for (Block block : Objects.requireNonNullElse(segment.resident, List.<Block>of())) {
        block.data = null;
        shelf.heapBytes -= block.heapBytes();
        charge(-block.heapBytes());
      }
      segment.resident = null;
    }
  }

  synchronized List<Region> regions() {
    return new ArrayList<>(shelves.keySet());
  }

  synchronized long heapBytes(Region region) {
    return shelf(region).heapBytes;
  }

  synchronized Map<Region, List<Segment>> segments() {
    Map<Region, List<Segment>> segments = new LinkedHashMap<>();
    shelves.forEach((region, shelf) -> segments.put(region, List.copyOf(shelf.segments)));
    return segments;
  }

  synchronized List<Usage> usage() {
    List<Usage> usage = new ArrayList<>();
    shelves.forEach((region, shelf) -> usage.addAll(shelf.usage(region)));
    return usage;
  }

  synchronized Traffic traffic(Disk disk) {
    return new Traffic(
        ramBytes,
        peakRamBytes,
        disk.counts(Tier.LMDB),
        disk.counts(Tier.ROCKSDB),
        disk.peakBytes(),
        recordsAdded,
        bytesAdded);
  }

  private Shelf shelf(Region region) {
    return shelves.computeIfAbsent(region, unused -> new Shelf());
  }

  private static void addOverlapping(
      List<Block> source, long from, long through, List<Block> target) {
    for (Block block : source) {
      if (block.overlaps(from, through)) {
        target.add(block);
      }
    }
  }
}
