package dev.tierstar.storage.block;

import dev.tierstar.storage.record.RecordBuffer;
import java.util.Arrays;

/** Orders records by radix sort, a word at a time, without moving them. Used by one thread. */
public final class RecordSorter {
  private static final int MAX_DIGIT_BITS = 11;
  private static final int FEW = 48;

  private final int[] counts = new int[1 << MAX_DIGIT_BITS];
  private long[] entries = new long[0];
  private long[] spare = new long[0];
  private long[] words = new long[0];
  private int width;
  private int indexBits;
  private long indexMask;

  /** Sorts a buffer; {@link #start} then gives the order. */
  public void sort(RecordBuffer records) {
    int size = records.size();
    if (entries.length < size) {
      entries = new long[size + size / 2];
      spare = new long[entries.length];
    }
    words = records.words();
    width = records.layout().width();
    indexBits = Integer.SIZE - Integer.numberOfLeadingZeros(size);
    indexMask = (1L << indexBits) - 1;
    for (int i = 0; i < size; i++) {
      entries[i] = i;
    }
    if (!isSorted(size)) {
      sort(0, size, 0);
    }
  }

  /** Returns where the record of the given rank starts among the buffer's words. */
  public int start(int rank) {
    return (int) (entries[rank] & indexMask) * width;
  }

  private boolean isSorted(int size) {
    for (int i = 1; i < size; i++) {
      if (compare((i - 1) * width, i * width, 0) > 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * Sorts a range that agrees on all words before {@code word}. Each entry packs as much of that
   * word as fits above the record's index, so that a pass moves one long a record.
   */
  private void sort(int from, int to, int word) {
    if (to - from <= FEW) {
      insertionSort(from, to, word);
      return;
    }
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (int i = from; i < to; i++) {
      long value = words[start(i) + word];
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    int bits = Long.SIZE - Long.numberOfLeadingZeros(most - least);
    int dropped = Math.max(0, bits + indexBits - Long.SIZE);
    for (int i = from; i < to; i++) {
      entries[i] =
          (words[start(i) + word] - least) >>> dropped << indexBits | (entries[i] & indexMask);
    }
    radixSort(from, to, bits - dropped);
    int next = dropped > 0 ? word : word + 1;
    if (next < width) {
      sortTies(from, to, next);
    }
  }

  private void sortTies(int from, int to, int word) {
    int first = from;
    for (int i = from + 1; i <= to; i++) {
      if (i == to || (entries[i] ^ entries[first]) >>> indexBits != 0) {
        if (i - first > 1) {
          sort(first, i, word);
        }
        first = i;
      }
    }
  }

  private void radixSort(int from, int to, int bits) {
    int widest = Math.min(MAX_DIGIT_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(to - from));
    int passes = (bits + widest - 1) / widest;
    long[] source = entries;
    long[] target = spare;
    for (int pass = 0; pass < passes; pass++) {
      int digitBits = (bits + passes - 1) / passes;
      distribute(source, target, from, to, indexBits + pass * digitBits, 1 << digitBits);
      long[] filled = target;
      target = source;
      source = filled;
    }
    if (passes % 2 == 1) {
      System.arraycopy(spare, from, entries, from, to - from);
    }
  }

  private void distribute(long[] source, long[] target, int from, int to, int shift, int digits) {
    int[] next = counts;
    Arrays.fill(next, 0, digits, 0);
    for (int i = from; i < to; i++) {
      next[(int) (source[i] >>> shift) & (digits - 1)]++;
    }
    int place = from;
    for (int digit = 0; digit < digits; digit++) {
      int count = next[digit];
      next[digit] = place;
      place += count;
    }
    for (int i = from; i < to; i++) {
      target[next[(int) (source[i] >>> shift) & (digits - 1)]++] = source[i];
    }
  }

  private void insertionSort(int from, int to, int word) {
    for (int i = from + 1; i < to; i++) {
      long entry = entries[i];
      int start = start(i);
      int at = i;
      for (; at > from && compare(start(at - 1), start, word) > 0; at--) {
        entries[at] = entries[at - 1];
      }
      entries[at] = entry;
    }
  }

  private int compare(int first, int second, int fromWord) {
    for (int word = fromWord; word < width; word++) {
      if (words[first + word] != words[second + word]) {
        return words[first + word] < words[second + word] ? -1 : 1;
      }
    }
    return 0;
  }
}
