package dev.tierstar.heuristics.graph;

import java.util.Arrays;

/** The cells of one layer that a forward walk has reached so far. */
final class Candidates {
  private static final int KEY_BITS = 20;
  private static final int NONE = -1;

  int size;

  /** By candidate: the least cost of a whole path through it. */
  int[] through = new int[64];

  /** By state: the least cost of reaching it, and the cell that the move into it comes from. */
  int[] reach = new int[8 * 64];

  int[] source = new int[8 * 64];

  private long[] keys = new long[64];

  /** An open-addressed index of the keys, at most a quarter full. */
  private int[] index = filled(4 * 64);

  private int[] ranked = new int[0];

  int x(int candidate) {
    return (int) (keys[candidate] >>> KEY_BITS);
  }

  int y(int candidate) {
    return (int) keys[candidate] & ((1 << KEY_BITS) - 1);
  }

  /** Notes the one move of its kind into a cell. */
  void arrive(int x, int y, int move, int from, int cost, int total) {
    int candidate = find((long) x << KEY_BITS | y);
    through[candidate] = Math.min(through[candidate], total);
    reach[8 * candidate + move] = cost;
    source[8 * candidate + move] = from;
  }

  /** Returns the greatest cost among the best so many candidates. */
  int cutOff(int width) {
    if (size <= width) {
      return Integer.MAX_VALUE;
    }
    if (ranked.length < size) {
      ranked = new int[2 * size];
    }
    System.arraycopy(through, 0, ranked, 0, size);
    int wanted = width - 1;
    for (int low = 0, high = size; ; ) {
      int pivot = ranked[(low + high) >>> 1];
      int below = partition(low, high, pivot);
      if (wanted < below) {
        high = below;
      } else {
        low = partition(below, high, pivot + 1);
        if (wanted < low) {
          return pivot;
        }
      }
    }
  }

  void clear() {
    if (size > 0) {
      Arrays.fill(index, NONE);
    }
    size = 0;
  }

  /** Moves the values below a pivot to the front, without a branch, and returns where they end. */
  private int partition(int low, int high, int pivot) {
    int end = low;
    for (int i = low; i < high; i++) {
      int value = ranked[i];
      ranked[i] = ranked[end];
      ranked[end] = value;
      end += (value - pivot) >>> 31;
    }
    return end;
  }

  private int find(long key) {
    int slot = slotOf(key);
    if (index[slot] != NONE) {
      return index[slot];
    } else if (size == keys.length) {
      grow();
      slot = slotOf(key);
    }
    index[slot] = size;
    keys[size] = key;
    through[size] = Integer.MAX_VALUE;
    for (int state = 8 * size; state < 8 * size + 8; state++) {
      reach[state] = ShortestPaths.NOWHERE;
    }
    return size++;
  }

  private int slotOf(long key) {
    int mask = index.length - 1;
    int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> Integer.SIZE) & mask;
    while (index[slot] != NONE && keys[index[slot]] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    keys = Arrays.copyOf(keys, 2 * size);
    through = Arrays.copyOf(through, keys.length);
    reach = Arrays.copyOf(reach, 8 * keys.length);
    source = Arrays.copyOf(source, 8 * keys.length);
    index = filled(4 * keys.length);
    for (int candidate = 0; candidate < size; candidate++) {
      index[slotOf(keys[candidate])] = candidate;
    }
  }

  private static int[] filled(int length) {
    int[] slots = new int[length];
    Arrays.fill(slots, NONE);
    return slots;
  }
}
