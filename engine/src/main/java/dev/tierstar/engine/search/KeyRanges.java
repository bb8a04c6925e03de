package dev.tierstar.engine.search;

import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.block.View;
import java.util.Arrays;
import java.util.stream.LongStream;

/** A layer's states, cut into ranges of keys for threads to take. No cut parts a point's states. */
public final class KeyRanges {
  /** A smaller range does not repay handing it to another thread. */
  private static final int SMALLEST = 700;

  /** A larger range would keep a checkpoint waiting. */
  private static final int LARGEST = 1 << 19;

  /**
   * About the records that a cut costs the time of, since both sides read the blocks that span it.
   * But threads idle through part of a layer's last range, and the two losses are even when the
   * count of ranges is the square root of the records over this.
   */
  private static final double CUT_COST = 4096;

  private final View states;

  /** The first key word of each range. */
  private final long[] starts;

  private final long last;

  private KeyRanges(View states, long[] starts, long last) {
    this.last = last;
    this.states = states;
    this.starts = starts;
  }

  /** Cuts a layer into about as many ranges as are wanted, if it is large enough. */
  public static KeyRanges of(View states, long pointMask, long wanted) {
    long records = states.records();
    long needed = Math.max((long) Math.sqrt(records / CUT_COST), records / LARGEST);
    long count = Math.max(Math.min(records / SMALLEST, wanted), needed);
    long[] cuts = count < 2 ? new long[0] : states.cuts((int) count, pointMask);
    long[] starts = new long[cuts.length + 1];
    starts[0] = Long.MIN_VALUE;
    System.arraycopy(cuts, 0, starts, 1, cuts.length);
    return new KeyRanges(states, starts, Long.MAX_VALUE);
  }

  /** Returns the ranges that are left from a key on. */
  public KeyRanges from(long key) {
    return key == starts[0]
        ? this
        : new KeyRanges(
            states,
            LongStream.concat(
                    LongStream.of(key), Arrays.stream(starts).filter(start -> start > key))
                .toArray(),
            last);
  }

  /** Returns the ranges, cut off after a key. */
  public KeyRanges through(long key) {
    return new KeyRanges(
        states, Arrays.stream(starts).filter(start -> start <= key).toArray(), key);
  }

  public int count() {
    return starts.length;
  }

  public long start(int range) {
    return starts[range];
  }

  public Cursor cursor(int range) {
    return states.cursor(starts[range], range + 1 == starts.length ? last : starts[range + 1] - 1);
  }
}
