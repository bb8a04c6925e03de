package dev.tierstar.storage.block;

import static java.util.Objects.requireNonNull;

import dev.tierstar.storage.record.Layout;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Some sorted records with distinct keys, delta coded. The content never changes; only its place
 * does, from RAM to a segment on disk.
 */
public final class Block {
  /** One record in this many has its first key word among the {@link #marks}. */
  public static final int MARK_SPACING = 128;

  /** The heap that a block takes besides its records and marks: objects, headers, a list slot. */
  private static final int OVERHEAD = 128;

  public final Layout layout;
  public final int records;
  public final int bytes;

  /** Evenly spaced first key words, starting with the least. */
  public final long[] marks;

  /** The greatest first key word. */
  public final long last;

  /** The coded records while they are in RAM. Cleared only once {@link #stored} is set. */
  private volatile byte @Nullable [] data;

  private @Nullable Supplier<byte[]> stored;

  Block(Layout layout, int records, int bytes, long[] marks, long last) {
    this.layout = layout;
    this.records = records;
    this.bytes = bytes;
    this.marks = marks;
    this.last = last;
  }

  /** Returns the coded records, from wherever they are now. */
  public byte[] data() {
    byte[] inRam = data;
    return inRam != null ? inRam : requireNonNull(stored).get();
  }

  void hold(byte[] coded) {
    data = coded;
  }

  /** Says how to read the block from disk. */
  public void storedAt(Supplier<byte[]> place) {
    stored = place;
  }

  /** Brings a block that is on disk back into RAM. */
  public void load() {
    data = data();
  }

  /** Frees the RAM of a block that is on disk too. */
  public void evict() {
    data = null;
  }

  /** Reads what {@link #describe} wrote: a block without its data. */
  public static Block described(Layout layout, ByteBuffer in) {
    int records = in.getInt();
    int bytes = in.getInt();
    long last = in.getLong();
    long[] marks = new long[(records + MARK_SPACING - 1) / MARK_SPACING];
    Arrays.setAll(marks, unused -> in.getLong());
    return new Block(layout, records, bytes, marks, last);
  }

  public void describe(ByteBuffer out) {
    out.putInt(records).putInt(bytes).putLong(last);
    Arrays.stream(marks).forEach(out::putLong);
  }

  public int descriptionBytes() {
    return 2 * Integer.BYTES + Long.BYTES * (1 + marks.length);
  }

  public long first() {
    return marks[0];
  }

  public boolean overlaps(long from, long through) {
    return first() <= through && last >= from;
  }

  public long heapBytes() {
    return OVERHEAD + bytes + (long) Long.BYTES * marks.length;
  }
}
