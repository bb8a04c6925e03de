package dev.tierstar.storage.block;

import com.carrotsearch.hppc.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Predicate;

/**
 * The records that some regions held at one moment. Any number of threads may read it, while others
 * add to the store, until one of its regions is dropped.
 *
 * <p>Ranges are over the first word of the key, and include both ends.
 */
public final class View {
  private final List<Block> blocks;

  public View(List<Block> blocks) {
    blocks.sort((a, b) -> Long.compare(a.first(), b.first()));
    this.blocks = blocks;
  }

  /** Returns the number of records, counting any duplicates that have yet to fall out. */
  public long records() {
    long records = 0;
    for (Block block : blocks) {
      records += block.records;
    }
    return records;
  }

  /** Returns the least first key word. The view must not be empty. */
  public long firstKey() {
    return blocks.get(0).first();
  }

  /** Returns the greatest first key word. The view must not be empty. */
  public long lastKey() {
    return blocks.stream().mapToLong(block -> block.last).max().orElseThrow();
  }

  /** Returns a view of these records and another's. */
  public View plus(View other) {
    List<Block> both = new ArrayList<>(blocks);
    both.addAll(other.blocks);
    return new View(both);
  }

  /** Returns a view without the blocks that lie outside a range. */
  public View within(long from, long through) {
    return new View(overlapping(from, through));
  }

  /** Returns a cursor over all the records. */
  public Cursor cursor() {
    return cursor(Long.MIN_VALUE, Long.MAX_VALUE);
  }

  /** Returns a cursor over a range. */
  public Cursor cursor(long from, long through) {
    return new Cursor(overlapping(from, through), from, through);
  }

  /**
   * Whether all records pass a test, which gets them in no order, duplicates too. This costs far
   * less than a merge. The array is only lent.
   */
  public boolean allMatch(Predicate<long[]> test) {
    for (Block block : blocks) {
      byte[] data = block.data();
      long[] record = new long[block.layout.width()];
      for (int left = block.records, at = 0; left > 0; left--) {
        at = BlockFormat.decode(data, at, record, block.layout.keyWords());
        if (!test.test(record)) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Returns rising first key words that cut the records into about this many equal ranges.
   *
   * @param mask the bits that a cut keeps: records that agree on them stay together
   */
  public long[] cuts(int ranges, long mask) {
    LongArrayList samples = new LongArrayList();
    long stride = Math.max(1, records() / Block.MARK_SPACING / (64L * ranges));
    long seen = 0;
    for (Block block : blocks) {
      for (long mark : block.marks) {
        if (seen++ % stride == 0) {
          samples.add(mark & mask);
        }
      }
    }
    long[] sorted = samples.toArray();
    Arrays.sort(sorted);
    LongArrayList cuts = new LongArrayList();
    for (int range = 1; range < ranges && sorted.length > 0; range++) {
      long cut = sorted[(int) ((long) range * sorted.length / ranges)];
      if (cut > (cuts.isEmpty() ? sorted[0] : cuts.get(cuts.size() - 1))) {
        cuts.add(cut);
      }
    }
    return cuts.toArray();
  }

  /** Deals the blocks into the fewest runs: lists in which no block overlaps the next. */
  public List<List<Block>> runs() {
    List<List<Block>> runs = new ArrayList<>();
    PriorityQueue<List<Block>> byEnd = new PriorityQueue<>(Comparator.comparingLong(View::end));
    for (Block block : blocks) {
      List<Block> run;
      // Keys of several words can share a first word across the end of a block.
      if (!byEnd.isEmpty() && end(byEnd.element()) <= block.first()) {
        run = byEnd.remove();
      } else {
        run = new ArrayList<>();
        runs.add(run);
      }
      run.add(block);
      byEnd.add(run);
    }
    return runs;
  }

  public int blockCount() {
    return blocks.size();
  }

  private List<Block> overlapping(long from, long through) {
    List<Block> overlapping = new ArrayList<>();
    for (Block block : blocks) {
      if (block.overlaps(from, through)) {
        overlapping.add(block);
      }
    }
    return overlapping;
  }

  private static long end(List<Block> run) {
    return run.get(run.size() - 1).last;
  }
}
