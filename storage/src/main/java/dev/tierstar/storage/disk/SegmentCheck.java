package dev.tierstar.storage.disk;

import dev.tierstar.storage.block.Block;
import dev.tierstar.storage.block.BlockFormat;
import dev.tierstar.storage.directory.StoreException;
import dev.tierstar.storage.record.Region;
import java.util.Arrays;
import java.util.List;

/** Checks a segment against its manifest entry: checksums, sizes, key ranges and sort order. */
public final class SegmentCheck {
  private SegmentCheck() {}

  /** Adds a line to {@code faults} for each entry of the segment that fails. */
  public static void run(Region region, Segment segment, Disk disk, List<String> faults) {
    List<Block> blocks;
    try {
      blocks = segment.parseDirectory(disk.read(segment, 0));
    } catch (StoreException e) {
      faults.add(region + ": " + e.damage());
      return;
    }
    Segment found = new Segment(segment.id, segment.tier, blocks);
    if (found.records != segment.records
        || found.bytes != segment.bytes
        || found.first != segment.first
        || found.last != segment.last) {
      faults.add(region + ": " + segment.describe(0) + " disagrees with the manifest");
    }
    for (int index = 1; index <= blocks.size(); index++) {
      try {
        Block block = blocks.get(index - 1);
        byte[] data = disk.read(segment, index);
        if (data.length != block.bytes || !(region.isTable() || isAsListed(block, data))) {
          faults.add(
              region + ": " + segment.describe(index) + " is out of order, or not as listed");
        }
      } catch (StoreException e) {
        faults.add(region + ": " + e.damage());
      }
    }
  }

  private static boolean isAsListed(Block block, byte[] data) {
    int keyWords = block.layout.keyWords();
    int end = data.length - BlockFormat.TRAILER;
    long[] record = new long[block.layout.width()];
    long[] before = new long[keyWords];
    int at = 0;
    for (int i = 0; i < block.records; i++) {
      if (at >= end) {
        return false;
      }
      at = BlockFormat.decode(data, at, record, keyWords);
      if ((i > 0 && Arrays.compare(before, 0, keyWords, record, 0, keyWords) >= 0)
          || (i % Block.MARK_SPACING == 0 && record[0] != block.marks[i / Block.MARK_SPACING])) {
        return false;
      }
      System.arraycopy(record, 0, before, 0, keyWords);
    }
    return at == end && record[0] == block.last;
  }
}
