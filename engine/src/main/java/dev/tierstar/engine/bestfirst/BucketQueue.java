package dev.tierstar.engine.bestfirst;

import com.carrotsearch.hppc.LongObjectHashMap;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Nodes' tickets in order of f, with a stack for each value. The latest of a stack is the likeliest
 * to be the deepest, which is the better side of a tie.
 */
final class BucketQueue {
  private static final int LONGEST_CHUNK = 256;

  // The heap that these take besides tickets: headers, fields, and places in the map and heap.
  private static final int CHUNK_OVERHEAD = 40;
  private static final int BUCKET_OVERHEAD = 72;

  private final LongConsumer charge;
  private final LongObjectHashMap<Bucket> buckets = new LongObjectHashMap<>();
  private final PriorityQueue<Bucket> order =
      new PriorityQueue<>(Comparator.comparingLong(bucket -> bucket.f));

  /** {@code charge} hears of the heap that is taken, or for a negative number given back. */
  BucketQueue(LongConsumer charge) {
    this.charge = charge;
  }

  void add(int ticket, long f) {
    Bucket bucket = buckets.get(f);
    if (bucket == null) {
      bucket = new Bucket(f, chunk(4, null));
      buckets.put(f, bucket);
      order.add(bucket);
      charge.accept(BUCKET_OVERHEAD);
    } else if (bucket.end == bucket.top.tickets.length) {
      bucket.top = chunk(Math.min(LONGEST_CHUNK, 4 * bucket.end), bucket.top);
      bucket.end = 0;
    }
    bucket.top.tickets[bucket.end++] = ticket;
  }

  /** Returns the least f, or {@link Nodes#CLOSED} if the queue is empty. */
  long leastF() {
    return order.isEmpty() ? Nodes.CLOSED : order.element().f;
  }

  /** Moves as many tickets of the least f to an array as fit, and returns their number. */
  int removeInto(int[] tickets) {
    Bucket bucket = order.element();
    int filled = 0;
    while (filled < tickets.length) {
      int count = Math.min(bucket.end, tickets.length - filled);
      bucket.end -= count;
      System.arraycopy(bucket.top.tickets, bucket.end, tickets, filled, count);
      filled += count;
      if (bucket.end == 0) {
        charge.accept(-bucket.top.bytes());
        if (bucket.top.below == null) {
          buckets.remove(order.remove().f);
          charge.accept(-BUCKET_OVERHEAD);
          break;
        }
        bucket.top = bucket.top.below;
        bucket.end = bucket.top.tickets.length;
      }
    }
    return filled;
  }

  private Chunk chunk(int length, @Nullable Chunk below) {
    Chunk chunk = new Chunk(new int[length], below);
    charge.accept(chunk.bytes());
    return chunk;
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Chunk(int[] tickets, @Nullable Chunk below) {
    long bytes() {
      return CHUNK_OVERHEAD + (long) Integer.BYTES * tickets.length;
    }
  }

  private static final class Bucket {
    final long f;
    Chunk top;
    int end;

    Bucket(long f, Chunk top) {
      this.f = f;
      this.top = top;
    }
  }
}
