package dev.tierstar.storage.block;

import static java.util.Objects.requireNonNull;

import dev.tierstar.storage.record.Layout;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A streaming merge of blocks: records in order, and only the first of each key. This is where
 * delayed duplicate detection happens. A block is fetched only when the merge reaches it.
 *
 * <p>The readers play a tournament. Unlike a heap's, its replay has a fixed length and needs no
 * branch, which matters when no comparison can be predicted.
 */
public final class Cursor {
  private final Iterator<Block> waiting;
  private final long from;
  private final long through;
  private final int keyWords;
  private final long[] record;
  private @Nullable Block upcoming;
  private boolean started;
  private long duplicates;

  /** By seat; null for a free one. */
  private @Nullable Reader[] readers = new Reader[0];

  /**
   * By node of the tournament, from 1, with the seats last: the winner's seat and first key word.
   */
  private int[] winners = new int[0];

  private long[] heads = new long[0];
  private int active;

  /** Takes the blocks that overlap the range, in order of their first keys. */
  Cursor(List<Block> blocks, long from, long through) {
    Layout layout = blocks.isEmpty() ? new Layout(1, 1) : blocks.get(0).layout;
    this.waiting = blocks.iterator();
    this.from = from;
    this.through = through;
    this.keyWords = layout.keyWords();
    this.record = new long[layout.width()];
    this.upcoming = waiting.hasNext() ? waiting.next() : null;
  }

  /** Moves to the next record, if there is one. */
  public boolean next() {
    while (true) {
      while (upcoming != null && (active == 0 || upcoming.first() <= heads[1])) {
        admit(upcoming);
      }
      if (active == 0 || heads[1] > through) {
        return false;
      }
      int seat = winners[1];
      Reader least = requireNonNull(readers[seat]);
      boolean fresh = heads[1] != record[0] || !started || !hasSameKey(least.record);
      if (fresh) {
        Layout.copy(least.record, 0, record, 0, record.length);
      }
      if (least.advance()) {
        replay(seat, least.record[0]);
      } else {
        readers[seat] = null;
        active--;
        replay(seat, Long.MAX_VALUE);
      }
      if (fresh) {
        started = true;
        return true;
      }
      duplicates++;
    }
  }

  /** Returns the array that holds the current record; it is the same one throughout. */
  public long[] record() {
    return record;
  }

  /** Returns how many records have fallen out so far, as later ones of their keys. */
  public long duplicates() {
    return duplicates;
  }

  private boolean hasSameKey(long[] other) {
    return keyWords == 1 || Arrays.equals(record, 0, keyWords, other, 0, keyWords);
  }

  private void admit(Block block) {
    upcoming = waiting.hasNext() ? waiting.next() : null;
    Reader reader = new Reader(block.data(), block);
    do {
      reader.advance();
    } while (reader.record[0] < from);
    if (active++ == readers.length) {
      addSeats();
    }
    int seat = 0;
    while (readers[seat] != null) {
      seat++;
    }
    readers[seat] = reader;
    replay(seat, reader.record[0]);
  }

  private void addSeats() {
    readers = Arrays.copyOf(readers, Math.max(1, 2 * readers.length));
    winners = new int[2 * readers.length];
    heads = new long[2 * readers.length];
    Arrays.fill(winners, readers.length - 1);
    Arrays.fill(heads, Long.MAX_VALUE);
    for (int seat = 0; seat < readers.length; seat++) {
      Reader reader = readers[seat];
      if (reader != null) {
        replay(seat, reader.record[0]);
      }
    }
  }

  /** Replays the matches above a seat whose first key word has changed. */
  private void replay(int seat, long first) {
    int winner = seat;
    long head = first;
    int node = readers.length + seat;
    for (; node > 1; node >>= 1) {
      winners[node] = winner;
      heads[node] = head;
      int rival = winners[node ^ 1];
      long rivalHead = heads[node ^ 1];
      if (rivalHead == head) {
        winner = breakTie(winner, rival);
      } else {
        // All ones if the rival is less, by the sign of the difference corrected for overflow.
        long difference = rivalHead - head;
        long swap = (difference ^ ((rivalHead ^ head) & (difference ^ rivalHead))) >> 63;
        winner ^= (winner ^ rival) & (int) swap;
        head ^= (head ^ rivalHead) & swap;
      }
    }
    winners[1] = winner;
    heads[1] = head;
  }

  private int breakTie(int seat, int rival) {
    Reader own = readers[seat];
    Reader other = readers[rival];
    return other == null || (own != null && Arrays.compare(own.record, other.record) <= 0)
        ? seat
        : rival;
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
