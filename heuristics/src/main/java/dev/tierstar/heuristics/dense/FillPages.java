package dev.tierstar.heuristics.dense;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.LongArrayList;
import dev.tierstar.heuristics.TableStore;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A long array that is written once and then read from its end, in pages of which only some are in
 * RAM. The others wait in the store. Its buffers serve one table after another.
 */
final class FillPages {
  private static final int LEAST_INTS = 1 << 15;
  private static final long NOT_STORED = -1;

  private final TableStore store;
  private final long bytes;
  private final Deque<int[]> free = new ArrayDeque<>();

  /** The numbers of the pages in RAM, by how long they have been there. */
  private final Deque<Integer> resident = new ArrayDeque<>();

  // By page: its buffer if it is in RAM, and its table if it is in the store.
  private final List<int @Nullable []> buffers = new ArrayList<>();
  private final LongArrayList stored = new LongArrayList();
  private int ints;
  private int used;

  FillPages(TableStore store, long bytes) {
    this.store = store;
    this.bytes = bytes;
  }

  /** Starts again, for appends of up to so many ints. */
  void clear(int longest) {
    forgetAfter(-1);
    if (ints < Math.max(LEAST_INTS, longest)) {
      ints = Math.max(LEAST_INTS, longest);
      free.clear();
    }
    addPage();
  }

  int last() {
    return buffers.size() - 1;
  }

  /** Makes room in the last page, or in a new one, and returns where that room starts. */
  int append(int count) {
    if (used + count > ints) {
      addPage();
    }
    used += count;
    return used - count;
  }

  /** Returns a page. It is good until another is asked for. */
  int[] read(int page) {
    int[] buffer = buffers.get(page);
    return buffer != null ? buffer : load(page);
  }

  void forgetAfter(int page) {
    for (int last = last(); last > page; last--) {
      int[] buffer = buffers.remove(last);
      if (buffer != null) {
        resident.removeLastOccurrence(last);
        free.push(buffer);
      }
      long table = stored.removeLast();
      if (table != NOT_STORED) {
        store.remove(table);
      }
    }
  }

  private void addPage() {
    buffers.add(takeBuffer());
    stored.add(NOT_STORED);
    resident.add(last());
    used = 0;
  }

  private int[] load(int page) {
    if (page > 0 && buffers.get(page - 1) == null) {
      store.prefetch(stored.get(page - 1));
    }
    int[] buffer = store.get(stored.get(page), takeBuffer());
    buffers.set(page, buffer);
    resident.add(page);
    return buffer;
  }

  private int[] takeBuffer() {
    if (!free.isEmpty()) {
      return free.pop();
    } else if (resident.isEmpty() || (resident.size() + 1L) * ints * Integer.BYTES <= bytes) {
      return new int[ints];
    }
    int oldest = resident.element();
    int[] buffer = requireNonNull(buffers.get(oldest));
    if (stored.get(oldest) == NOT_STORED) {
      stored.set(oldest, store.put(buffer, ints));
    }
    buffers.set(resident.remove(), null);
    return buffer;
  }
}
