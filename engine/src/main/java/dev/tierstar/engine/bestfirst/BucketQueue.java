package dev.tierstar.engine.bestfirst;

import com.carrotsearch.hppc.LongObjectHashMap;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;

/** Node numbers in order of f, a bucket for each value; within one, the larger g comes first. */
final class BucketQueue {
  /** The heap that an entry takes, spare room included. */
  static final int ENTRY_BYTES = 12;

  private final LongObjectHashMap<Bucket> buckets = new LongObjectHashMap<>();
  private final PriorityQueue<Bucket> order =
      new PriorityQueue<>(Comparator.comparingLong(bucket -> bucket.f));

  void add(int number, long f, long g) {
    Bucket bucket = buckets.get(f);
    if (bucket == null) {
      bucket = new Bucket(f);
      buckets.put(f, bucket);
      order.add(bucket);
    }
    // Only ties depend on h, so it may saturate.
    long h = Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, f - g));
    bucket.add(h << Integer.SIZE | number);
  }

  /** Returns the least f, or {@link Nodes#CLOSED} if the queue is empty. */
  long leastF() {
    return order.isEmpty() ? Nodes.CLOSED : order.element().f;
  }

  int remove() {
    Bucket bucket = order.element();
    int number = (int) bucket.remove();
    if (bucket.size == 0) {
      buckets.remove(order.remove().f);
    }
    return number;
  }

  /** A binary heap of (h, number). */
  private static final class Bucket {
    final long f;
    int size;
    private long[] heap = new long[4];

    Bucket(long f) {
      this.f = f;
    }

    void add(long entry) {
      if (size == heap.length) {
        heap = Arrays.copyOf(heap, size + size / 2);
      }
      int at = size++;
      for (; at > 0 && heap[(at - 1) / 2] > entry; at = (at - 1) / 2) {
        heap[at] = heap[(at - 1) / 2];
      }
      heap[at] = entry;
    }

    long remove() {
      long least = heap[0];
      long last = heap[--size];
      int at = 0;
      for (int child = 1; child < size; child = 2 * at + 1) {
        child += child + 1 < size && heap[child + 1] < heap[child] ? 1 : 0;
        if (last <= heap[child]) {
          break;
        }
        heap[at] = heap[child];
        at = child;
      }
      heap[at] = last;
      return least;
    }
  }
}
