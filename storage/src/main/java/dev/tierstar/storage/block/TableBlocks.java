package dev.tierstar.storage.block;

import dev.tierstar.storage.record.Layout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * A table as blocks: its ints as they are, little-endian. Each block counts as one record, whose
 * key is the block's number.
 */
public final class TableBlocks {
  private static final int BLOCK_INTS = 1 << 14;
  private static final Layout LAYOUT = new Layout(1, 1);

  private TableBlocks() {}

  public static List<Block> encode(int[] data, int length) {
    List<Block> blocks = new ArrayList<>();
    for (int from = 0; from < length || blocks.isEmpty(); from += BLOCK_INTS) {
      int count = Math.min(BLOCK_INTS, length - from);
      byte[] coded = new byte[Integer.BYTES * count + BlockFormat.TRAILER];
      ints(coded).put(data, from, count);
      Block block = new Block(LAYOUT, 1, coded.length, new long[] {blocks.size()}, blocks.size());
      block.hold(coded);
      blocks.add(block);
    }
    return blocks;
  }

  /** Returns the number of ints in a table's blocks. */
  public static int length(List<Block> blocks) {
    return blocks.stream()
        .mapToInt(block -> (block.bytes - BlockFormat.TRAILER) / Integer.BYTES)
        .sum();
  }

  /** Copies a block's ints to their place in the table. */
  public static void decode(Block block, int[] table) {
    byte[] coded = block.data();
    ints(coded)
        .get(
            table,
            (int) block.first() * BLOCK_INTS,
            (coded.length - BlockFormat.TRAILER) / Integer.BYTES);
  }

  /** Returns one block's ints. */
  public static int[] decode(Block block) {
    int[] own = new int[length(List.of(block))];
    ints(block.data()).get(own);
    return own;
  }

  private static IntBuffer ints(byte[] coded) {
    return ByteBuffer.wrap(coded).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
  }
}
