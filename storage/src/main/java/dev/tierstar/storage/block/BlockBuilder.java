package dev.tierstar.storage.block;

import com.carrotsearch.hppc.LongArrayList;
import dev.tierstar.storage.record.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Codes sorted records into blocks, keeping the first of each key. Used by one thread. */
public final class BlockBuilder {
  public static final int USUAL_BYTES = 16 << 10;

  /** Leaves room for a tier's page header, so that a full block fills whole pages. */
  private static final int PAGE_HEADER = 16;

  private static final int WORTH_A_BLOCK = 256;

  private final int blockBytes;
  private final LongArrayList marks = new LongArrayList();
  private List<Block> finished = new ArrayList<>();
  private Layout layout = new Layout(1, 1);
  private long[] previous = new long[layout.width()];
  private byte[] bytes = new byte[0];
  private int fullAt;
  private int length;
  private int records;
  private long first;

  public BlockBuilder(int blockBytes) {
    this.blockBytes = blockBytes;
  }

  /** Starts a sorted run. */
  public void start(Layout runLayout) {
    layout = runLayout;
    previous = new long[layout.width()];
    int record = BlockFormat.maxRecordBytes(layout);
    fullAt = blockBytes - PAGE_HEADER - record;
    if (bytes.length < blockBytes + record) {
      bytes = new byte[blockBytes + record];
    }
  }

  /** Takes the record at {@code from}, which must not sort before the last one taken. */
  public void add(long[] words, int from) {
    if (records > 0) {
      if (words[from] == previous[0] && hasSameKey(words, from)) {
        return;
      }
      if (length > fullAt || (records >= WORTH_A_BLOCK && isFarFromTheRest(words[from]))) {
        endBlock();
      }
    }
    if (records++ % Block.MARK_SPACING == 0) {
      marks.add(words[from]);
      first = marks.get(0);
    }
    length = BlockFormat.encode(words, from, previous, layout.keyWords(), bytes, length);
  }

  public boolean hasFullBlocks() {
    return !finished.isEmpty();
  }

  /** Hands over the blocks that are complete so far. */
  public List<Block> take() {
    List<Block> blocks = finished;
    finished = new ArrayList<>();
    return blocks;
  }

  /** Ends the run, and hands over the rest of its blocks. */
  public List<Block> finish() {
    if (records > 0) {
      endBlock();
    }
    return take();
  }

  /** A block that spanned a wide gap would be decoded for every key range inside the gap. */
  private boolean isFarFromTheRest(long key) {
    return key - previous[0] > 4 * (previous[0] - first);
  }

  private boolean hasSameKey(long[] words, int from) {
    return layout.keyWords() == 1
        || Arrays.equals(words, from, from + layout.keyWords(), previous, 0, layout.keyWords());
  }

  private void endBlock() {
    Block block =
        new Block(layout, records, length + BlockFormat.TRAILER, marks.toArray(), previous[0]);
    block.hold(Arrays.copyOf(bytes, block.bytes));
    finished.add(block);
    Arrays.fill(previous, 0);
    marks.elementsCount = 0;
    length = 0;
    records = 0;
  }
}
