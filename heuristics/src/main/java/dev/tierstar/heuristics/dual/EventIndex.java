package dev.tierstar.heuristics.dual;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import dev.tierstar.heuristics.pair.EventCosts;

/** Numbers some of one pair's events, in the order in which they are added. */
final class EventIndex {
  static final int NONE = -1;

  /** By cell: where its six events' slots start in {@link #slots}. The first six are all NONE. */
  private final LongIntHashMap rowOfCell = new LongIntHashMap();

  private final IntArrayList slots = new IntArrayList();
  private final LongArrayList events = new LongArrayList();

  EventIndex() {
    addRow();
  }

  /** Names an event at a cell. */
  static long event(int kind, int x, int y) {
    return (long) x << 23 | (long) y << 3 | kind;
  }

  int size() {
    return events.size();
  }

  int kind(int slot) {
    return (int) events.get(slot) & 7;
  }

  int x(int slot) {
    return (int) (events.get(slot) >>> 23);
  }

  int y(int slot) {
    return (int) (events.get(slot) >>> 3) & ((1 << 20) - 1);
  }

  /** Returns what {@link #slot} takes for a cell. */
  int row(int x, int y) {
    return rowOfCell.getOrDefault(event(0, x, y), 0);
  }

  int slot(int row, int kind) {
    return slots.buffer[row + kind];
  }

  /** Returns an event's slot, which is a new one if it had none. */
  int add(long event) {
    int kind = (int) event & 7;
    int row = rowOfCell.getOrDefault(event - kind, 0);
    if (row == 0) {
      row = addRow();
      rowOfCell.put(event - kind, row);
    }
    if (slot(row, kind) == NONE) {
      slots.set(row + kind, events.size());
      events.add(event);
    }
    return slot(row, kind);
  }

  long bytes() {
    return 24L * rowOfCell.size()
        + (long) Integer.BYTES * slots.buffer.length
        + (long) Long.BYTES * events.buffer.length;
  }

  private int addRow() {
    for (int kind = 0; kind < EventCosts.EVENTS; kind++) {
      slots.add(NONE);
    }
    return slots.size() - EventCosts.EVENTS;
  }
}
