package dev.tierstar.storage;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A streaming merge of blocks: records in order, and only the first of each key. This is where
 * delayed duplicate detection happens. A block is fetched only when the merge reaches it.
 */
public final class Cursor {
  private final Iterator<Block> waiting;
  private final Function<Block, byte[]> fetch;
  private final long from;
  private final long through;
  private final int keyWords;
  private final long[] record;
  private @Nullable Block upcoming;
  private boolean started;

  // A binary heap, with each reader's first key word beside it so that most comparisons stay here.
  private Reader[] heap = new Reader[16];
  private long[] heads = new long[16];
  private int size;

  /** Takes the blocks that overlap the range, in order of their first keys. */
  Cursor(List<Block> blocks, Function<Block, byte[]> fetch, long from, long through) {
    Layout layout = blocks.isEmpty() ? new Layout(1, 1) : blocks.get(0).layout;
    this.waiting = blocks.iterator();
    this.fetch = fetch;
    this.from = from;
    this.through = through;
    this.keyWords = layout.keyWords();
    this.record = new long[layout.width()];
    this.upcoming = waiting.hasNext() ? waiting.next() : null;
  }

  /** Moves to the next record, if there is one. */
  public boolean next() {
    while (true) {
      while (upcoming != null && (size == 0 || upcoming.first() <= heads[0])) {
        admit(upcoming);
      }
      if (size == 0 || heads[0] > through) {
        return false;
      }
      Reader least = heap[0];
      boolean fresh = heads[0] != record[0] || !started || !hasSameKey(least.record);
      if (fresh) {
        copy(least.record);
      }
      if (least.advance()) {
        siftDown(least);
      } else if (--size > 0) {
        siftDown(heap[size]);
      }
      if (fresh) {
        started = true;
        return true;
      }
    }
  }

  /** Returns the array that holds the current record; it is the same one throughout. */
  public long[] record() {
    return record;
  }

  private void copy(long[] source) {
    if (record.length == 3) {
      record[0] = source[0];
      record[1] = source[1];
      record[2] = source[2];
    } else {
      System.arraycopy(source, 0, record, 0, record.length);
    }
  }

  private boolean hasSameKey(long[] other) {
    return Arrays.equals(record, 0, keyWords, other, 0, keyWords);
  }

  private void admit(Block block) {
    upcoming = waiting.hasNext() ? waiting.next() : null;
    Reader reader = new Reader(fetch.apply(block), block);
    do {
      reader.advance();
    } while (reader.record[0] < from);
    if (size == heap.length) {
      heap = Arrays.copyOf(heap, 2 * size);
      heads = Arrays.copyOf(heads, 2 * size);
    }
    int at = size++;
    for (; at > 0 && precedes(reader, reader.record[0], (at - 1) / 2); at = (at - 1) / 2) {
      place(at, heap[(at - 1) / 2], heads[(at - 1) / 2]);
    }
    place(at, reader, reader.record[0]);
  }

  private void siftDown(Reader reader) {
    long head = reader.record[0];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && precedes(heap[child + 1], heads[child + 1], child)) {
        child++;
      }
      if (precedes(reader, head, child)) {
        break;
      }
      place(at, heap[child], heads[child]);
      at = child;
    }
    place(at, reader, head);
  }

  private boolean precedes(Reader reader, long head, int other) {
    return head != heads[other]
        ? head < heads[other]
        : Arrays.compare(reader.record, heap[other].record) < 0;
  }

  private void place(int at, Reader reader, long head) {
    heap[at] = reader;
    heads[at] = head;
  }

  private static final class Reader {
    final long[] record;
    private final byte[] data;
    private final int keyWords;
    private int remaining;
    private int at;

    Reader(byte[] data, Block block) {
      this.data = data;
      this.record = new long[block.layout.width()];
      this.keyWords = block.layout.keyWords();
      this.remaining = block.records;
    }

    boolean advance() {
      if (remaining == 0) {
        return false;
      }
      remaining--;
      at = BlockFormat.decode(data, at, record, keyWords);
      return true;
    }
  }
}
