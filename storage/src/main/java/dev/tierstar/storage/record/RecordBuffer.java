package dev.tierstar.storage.record;

import java.util.Arrays;

/** Records in no order, gathered by one thread on their way into the store. */
public final class RecordBuffer {
  private final Layout layout;
  private final int width;
  private long[] words;
  private int size;

  public RecordBuffer(Layout layout) {
    this.layout = layout;
    this.width = layout.width();
    this.words = new long[16 * width];
  }

  /** Makes room for one more record, and returns where it starts in {@link #words}. */
  public int append() {
    int start = size++ * width;
    if (start + width > words.length) {
      words = Arrays.copyOf(words, 2 * words.length);
    }
    return start;
  }

  /** Appends the record that starts at {@code from} in {@code source}. */
  public void append(long[] source, int from) {
    int start = append();
    Layout.copy(source, from, words, start, width);
  }

  /** Moves the last record to an array. */
  public void removeLast(long[] record) {
    size--;
    Layout.copy(words, size * width, record, 0, width);
  }

  /** Returns the records end to end. The array is good until the next append. */
  public long[] words() {
    return words;
  }

  public Layout layout() {
    return layout;
  }

  public int size() {
    return size;
  }

  /** Empties the buffer, and gives up its memory if most of that went unused. */
  public void clear() {
    if (words.length > 4096 && 8L * size * width < words.length) {
      words = new long[words.length / width / 4 * width];
    }
    size = 0;
  }
}
