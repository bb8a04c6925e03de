package dev.tierstar.storage.memory;

import dev.tierstar.storage.block.Block;
import dev.tierstar.storage.disk.Segment;
import dev.tierstar.storage.record.Region;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The store's index: each region's data, and the RAM that they take. Thread safe. */
public final class RegionIndex {
  private final Map<Region, RegionData> byRegion = new HashMap<>();

  /** Kept apart, since a search lists its own regions often, and tables can be many. */
  private final Map<Region, RegionData> tablesByRegion = new HashMap<>();

  private volatile long ramBytes;
  private long peakRamBytes;
  private long records;
  private long recordsAdded;
  private long bytesAdded;

  public RegionIndex(Map<Region, List<Segment>> segments) {
    segments.forEach((region, list) -> data(region).segments.addAll(list));
    byRegion.values().forEach(data -> records += data.records());
  }

  public synchronized long records() {
    return records;
  }

  public long ramBytes() {
    return ramBytes;
  }

  /** Counts RAM that is taken, or for a negative number given back. */
  synchronized void charge(long bytes) {
    ramBytes += bytes;
    peakRamBytes = Math.max(peakRamBytes, ramBytes);
  }

  public synchronized void add(Region region, List<Block> blocks) {
    for (Block block : blocks) {
      RegionData data = data(region);
      data.fresh.add(block);
      data.heapBytes += block.heapBytes();
      charge(block.heapBytes());
      if (!region.isTable()) {
        records += block.records;
        recordsAdded += block.records;
        bytesAdded += block.bytes;
      }
    }
  }

  /**
   * Adds the blocks in RAM that overlap a range to a list; returns the evicted segments that do.
   */
  public synchronized List<Segment> collect(
      Region region, long from, long through, List<Block> blocks) {
    List<Segment> evicted = new ArrayList<>();
    RegionData data = mapOf(region).get(region);
    if (data != null) {
      addOverlapping(data.fresh, from, through, blocks);
      for (Segment segment : data.segments) {
        if (segment.resident != null) {
          addOverlapping(segment.resident, from, through, blocks);
        } else if (segment.first <= through && segment.last >= from) {
          evicted.add(segment);
        }
      }
    }
    return evicted;
  }

  /** Returns the segments of a region that are only on disk, by their least keys. */
  public synchronized List<Segment> evicted(Region region) {
    RegionData data = mapOf(region).get(region);
    return data == null || data.segments.isEmpty()
        ? List.of()
        : data.segments.stream()
            .filter(segment -> segment.resident == null)
            .sorted(Comparator.comparingLong(segment -> segment.first))
            .toList();
  }

  /** Whether a region still has a segment, and only on disk. */
  synchronized boolean isEvicted(Region region, Segment segment) {
    RegionData data = mapOf(region).get(region);
    return data != null && segment.resident == null && data.segments.contains(segment);
  }

  /** Takes the blocks of a segment back into RAM if they are still wanted and fit; says whether. */
  synchronized boolean loaded(Region region, Segment segment, List<Block> blocks, long ramLimit) {
    long bytes = blocks.stream().mapToLong(Block::heapBytes).sum();
    if (!isEvicted(region, segment) || ramBytes + bytes > ramLimit) {
      return false;
    }
    segment.resident = blocks;
    data(region).heapBytes += bytes;
    charge(bytes);
    return true;
  }

  /** Forgets a region, and returns the segments that it had. */
  public synchronized List<Segment> remove(Region region) {
    RegionData data = mapOf(region).remove(region);
    if (data == null) {
      return List.of();
    }
    charge(-data.heapBytes);
    records -= region.isTable() ? 0 : data.records();
    data.segments.forEach(segment -> segment.resident = null);
    return data.segments;
  }

  /** Adds one region's records to another's, and leaves it empty. */
  public synchronized void move(Region source, Region target) {
    RegionData moved = byRegion.remove(source);
    if (moved != null) {
      RegionData data = data(target);
      data.fresh.addAll(moved.fresh);
      data.segments.addAll(moved.segments);
      data.heapBytes += moved.heapBytes;
    }
  }

  /** Returns a region's blocks that are on no disk yet, oldest first. */
  synchronized List<Block> fresh(Region region) {
    return List.copyOf(data(region).fresh);
  }

  /** Records that a region's oldest fresh blocks have become a segment. */
  synchronized void written(Region region, Segment segment) {
    RegionData data = data(region);
    data.fresh.subList(0, segment.blocks).clear();
    data.segments.add(segment);
  }

  /** Records that a region's segment has become another, in another tier. */
  synchronized void replace(Region region, Segment old, Segment moved) {
    List<Segment> segments = data(region).segments;
    moved.resident = old.resident;
    old.resident = null;
    segments.set(segments.indexOf(old), moved);
  }

  /** Frees the RAM of a region's blocks that are on disk too. */
  synchronized void evictWritten(Region region) {
    RegionData data = data(region);
    for (Segment segment : data.segments) {
      for (Block block : Objects.requireNonNullElse(segment.resident, List.<Block>of())) {
        block.evict();
        data.heapBytes -= block.heapBytes();
        charge(-block.heapBytes());
      }
      segment.resident = null;
    }
  }

  /** Returns the regions of the bound's tables, or else all others. */
  public synchronized List<Region> regions(boolean tables) {
    return (tables ? tablesByRegion : byRegion).keySet().stream().toList();
  }

  synchronized List<Region> regions() {
    List<Region> all = new ArrayList<>(byRegion.keySet());
    all.addAll(tablesByRegion.keySet());
    return all;
  }

  synchronized List<Region> regionsInRam() {
    List<Region> inRam = new ArrayList<>();
    for (Map<Region, RegionData> regions : List.of(byRegion, tablesByRegion)) {
      regions.forEach(
          (region, data) -> {
            if (data.heapBytes > 0) {
              inRam.add(region);
            }
          });
    }
    return inRam;
  }

  synchronized long heapBytes(Region region) {
    return data(region).heapBytes;
  }

  public synchronized Map<Region, List<Segment>> segments() {
    Map<Region, List<Segment>> segments = new LinkedHashMap<>();
    regions().forEach(region -> segments.put(region, List.copyOf(data(region).segments)));
    return segments;
  }

  public synchronized List<Usage> usage() {
    List<Usage> usage = new ArrayList<>();
    regions().forEach(region -> usage.addAll(data(region).usage(region)));
    return usage;
  }

  public synchronized long peakRamBytes() {
    return peakRamBytes;
  }

  public synchronized long recordsAdded() {
    return recordsAdded;
  }

  public synchronized long bytesAdded() {
    return bytesAdded;
  }

  private RegionData data(Region region) {
    return mapOf(region).computeIfAbsent(region, unused -> new RegionData());
  }

  private Map<Region, RegionData> mapOf(Region region) {
    return region.isTable() ? tablesByRegion : byRegion;
  }

  private static void addOverlapping(
      List<Block> source, long from, long through, List<Block> target) {
    for (Block block : source) {
      if (block.overlaps(from, through)) {
        target.add(block);
      }
    }
  }

  /** What one region holds: fresh blocks that are only in RAM, and segments that are on disk. */
  private static final class RegionData {
    final List<Block> fresh = new ArrayList<>();
    final List<Segment> segments = new ArrayList<>(0);

    /** The heap taken by the fresh blocks and the resident segments. */
    long heapBytes;

    long records() {
      long records = 0;
      for (Block block : fresh) {
        records += block.records;
      }
      for (Segment segment : segments) {
        records += segment.records;
      }
      return records;
    }

    /** Returns this region's share of each tier that it has any of. */
    List<Usage> usage(Region region) {
      Map<String, Usage> byTier = new LinkedHashMap<>();
      for (Block block : fresh) {
        byTier.merge(
            Usage.RAM, new Usage(region, Usage.RAM, block.records, block.bytes), Usage::plus);
      }
      for (Segment segment : segments) {
        byTier.merge(
            segment.tier.name(),
            new Usage(region, segment.tier.name(), segment.records, segment.bytes),
            Usage::plus);
      }
      return List.copyOf(byTier.values());
    }
  }
}
