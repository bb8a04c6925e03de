package dev.tierstar.storage.block;

import dev.tierstar.storage.record.Layout;
import dev.tierstar.storage.record.RecordBuffer;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * Codes records for travel outside a store. A <em>pack</em> is the store's own sorted blocks, each
 * after its description; packs joined end to end are a pack. One packer serves one thread.
 */
public final class Packer {
  private final RecordSorter sorter = new RecordSorter();
  private final BlockBuilder builder = new BlockBuilder(BlockBuilder.USUAL_BYTES);

  /**
   * Empties a buffer into one pack for each key range that has records.
   *
   * @param cuts the least first key word of each range but the first, in order
   * @param packs takes each pack with the number of its range
   */
  public void pack(RecordBuffer records, long[] cuts, ObjIntConsumer<byte[]> packs) {
    sorter.sort(records);
    builder.start(records.layout());
    long[] words = records.words();
    int range = 0;
    for (int rank = 0; rank < records.size(); rank++) {
      int start = sorter.start(rank);
      for (; range < cuts.length && words[start] >= cuts[range]; range++) {
        finish(range, packs);
      }
      builder.add(words, start);
    }
    finish(range, packs);
    records.clear();
  }

  /** Returns the records of some packs, which must be intact. */
  public static View view(Layout layout, List<byte[]> packs) {
    List<Block> blocks = new ArrayList<>();
    for (byte[] pack : packs) {
      for (ByteBuffer in = ByteBuffer.wrap(pack); in.hasRemaining(); ) {
        Block block = Block.described(layout, in);
        byte[] data = new byte[block.bytes];
        in.get(data);
        block.hold(data);
        blocks.add(block);
      }
    }
    return new View(blocks);
  }

  private void finish(int range, ObjIntConsumer<byte[]> packs) {
    List<Block> blocks = builder.finish();
    if (!blocks.isEmpty()) {
      ByteBuffer pack =
          ByteBuffer.allocate(
              blocks.stream().mapToInt(block -> block.descriptionBytes() + block.bytes).sum());
      for (Block block : blocks) {
        block.describe(pack);
        pack.put(block.data());
      }
      packs.accept(pack.array(), range);
    }
  }
}
