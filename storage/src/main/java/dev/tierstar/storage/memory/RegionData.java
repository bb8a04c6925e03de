package dev.tierstar.storage.memory;

import dev.tierstar.storage.block.Block;
import dev.tierstar.storage.disk.Segment;
import dev.tierstar.storage.record.Region;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What one region holds: fresh blocks that are only in RAM, and segments that are on disk. */
final class RegionData {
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
