package dev.tierstar.storage;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Some sorted records with distinct keys, delta coded. The content never changes; only its place
 * does, from RAM to a segment on disk.
 */
final class Block {
  /** One record in this many has its first key word among the {@link #marks}. */
  static final int MARK_SPACING = 128;

  /** The heap that a block takes besides its records and marks: objects, headers, a list slot. */
  private static final int OVERHEAD = 128;

  final Layout layout;
  final int records;
  final int bytes;

  /** Evenly spaced first key words, starting with the least. */
  final long[] marks;

  /** The greatest first key word. */
  final long last;

  /** The coded records while they are in RAM. Cleared only once {@link #segment} is set. */
  volatile byte @Nullable [] data;

  @Nullable Segment segment;

  /** The place in the segment, from 1; its directory is at 0. */
  int index;

  Block(Layout layout, int records, int bytes, long[] marks, long last) {
    this.layout = layout;
    this.records = records;
    this.bytes = bytes;
    this.marks = marks;
    this.last = last;
  }

  /** Reads what {@link #describe} wrote: a block without its data. */
  static Block described(Layout layout, ByteBuffer in) {
    int records = in.getInt();
    int bytes = in.getInt();
    long last = in.getLong();
    long[] marks = new long[(records + MARK_SPACING - 1) / MARK_SPACING];
    Arrays.setAll(marks, unused -> in.getLong());
    return new Block(layout, records, bytes, marks, last);
  }

  void describe(ByteBuffer out) {
    out.putInt(records).putInt(bytes).putLong(last);
    Arrays.stream(marks).forEach(out::putLong);
  }

  int descriptionBytes() {
    return 2 * Integer.BYTES + Long.BYTES * (1 + marks.length);
  }

  long first() {
    return marks[0];
  }

  boolean overlaps(long from, long through) {
    return first() <= through && last >= from;
  }

  long heapBytes() {
    return OVERHEAD + bytes + (long) Long.BYTES * marks.length;
  }
}
