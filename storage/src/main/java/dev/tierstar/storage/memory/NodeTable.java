package dev.tierstar.storage.memory;

import com.carrotsearch.hppc.BitMixer;
import dev.tierstar.storage.record.Layout;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/**
 * The form that a best-first search's nodes take in RAM: an open-addressed hash table of records
 * that can be changed in place. A record is known by its <em>slot</em>, which holds until the next
 * call that adds or removes one, or by its <em>ticket</em>, which holds for good but may be shared
 * with a few others. Used by one thread at a time.
 *
 * <p>The table is many shards that each grow by a fifth, in place and a page at a time. So it is
 * always about three quarters full, never holds two copies of itself, and leaves no garbage.
 */
public final class NodeTable implements AutoCloseable {
  /** The slot of no record. */
  public static final int NONE = -1;

  private static final int SHARD_BITS = 8;
  private static final int PLACE_BITS = Integer.SIZE - 1 - SHARD_BITS;
  private static final int PLACE_MASK = (1 << PLACE_BITS) - 1;
  private static final int HASH_BITS = Integer.SIZE - SHARD_BITS;
  private static final int HASH_MASK = (1 << HASH_BITS) - 1;
  private static final int PAGE_BITS = 8;
  private static final int PAGE = 1 << PAGE_BITS;

  /** A search for a new key looks at 13 places at this load, and at 50 at nine tenths. */
  private static final double FULLEST = 0.8;

  private static final double GROWTH = 1.2;

  /** Set in the first value of a place that holds a record, which therefore may not be negative. */
  private static final long TAKEN = Long.MIN_VALUE;

  /**
   * Which bits of a key's last word count.
   *
   * @param identity those that tell records apart
   * @param group those of them that the records of one {@linkplain #forEachInGroup group} share
   */
  public record KeyMasks(long identity, long group) {}

  private final Spiller ram;
  private final int lastKeyWord;
  private final int firstValue;
  private final int width;
  private final long identity;
  private final long group;
  private final Shard[] shards = new Shard[1 << SHARD_BITS];
  private long[] moving = new long[0];
  private long size;
  private long bytes;
  private boolean grown;
  private boolean atLargest;

  /** Keeps the JIT from dropping loads whose only purpose is to warm the cache. */
  @SuppressWarnings("unused")
  private long loaded;

  public NodeTable(Layout layout, KeyMasks masks, Spiller ram) {
    this.ram = ram;
    this.lastKeyWord = layout.keyWords() - 1;
    this.firstValue = layout.keyWords();
    this.width = layout.width();
    this.identity = masks.identity;
    this.group = masks.group;
    Arrays.setAll(shards, Shard::new);
  }

  /**
   * Whether the table is within the store's RAM. It grows even when it is not, so that a caller can
   * finish what it is doing before it spills.
   */
  public boolean hasRoom() {
    grown = grown && !ram.makeRoomForTables();
    return !grown && !atLargest;
  }

  /** Counts RAM that the caller keeps beside the records, such as a queue, until this is closed. */
  public void charge(long more) {
    ram.charge(more);
    bytes += more;
    grown = true;
  }

  /** Returns the ticket of the key that starts at {@code at}: its shard, and a hash within that. */
  public int ticket(long[] key, int at) {
    return shardOf(key, at) << HASH_BITS | hashInShard(key, at);
  }

  /**
   * Loads the places where these tickets' records belong. In a large table each is a cache miss;
   * here they overlap, where one find after another would wait for each in turn.
   */
  public void prefetch(int[] tickets, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      Shard shard = shards[tickets[i] >>> HASH_BITS];
      if (shard.capacity > 0) {
        int place = shard.home(tickets[i]);
        sum += shard.pages[place >>> PAGE_BITS][start(place)];
      }
    }
    loaded = sum;
  }

  /** Returns the slot of the key that starts at {@code at}, or {@link #NONE}. */
  public int find(long[] key, int at) {
    Shard shard = shards[shardOf(key, at)];
    int place = shard.capacity == 0 ? NONE : shard.search(hashInShard(key, at), key, at);
    return place < 0 ? NONE : shard.firstSlot | place;
  }

  /** Returns the slot of a key, given its ticket. One that is missing is added, with zeros. */
  public int claim(int ticket, long[] key, int at) {
    Shard shard = shards[ticket >>> HASH_BITS];
    if (shard.size >= shard.most) {
      shard.grow();
    }
    int place = shard.search(ticket, key, at);
    if (place < 0) {
      place = ~place;
      shard.put(place, key, at, firstValue);
      shard.size++;
      size++;
    }
    return shard.firstSlot | place;
  }

  public long get(int slot, int word) {
    return page(slot)[start(slot) + word] & (word == firstValue ? ~TAKEN : -1);
  }

  /** Changes a value, or the bits of a key that do not count. */
  public void set(int slot, int word, long value) {
    page(slot)[start(slot) + word] = value | (word == firstValue ? TAKEN : 0);
  }

  public long size() {
    return size;
  }

  /** Returns the RAM that the table takes, with what it was charged besides. */
  public long bytes() {
    return bytes;
  }

  /** Passes on every record's slot. */
  public void forEach(IntConsumer action) {
    for (Shard shard : shards) {
      shard.forEach(action);
    }
  }

  /** Passes on the slots of the records that have a ticket. */
  public void forEachWith(int ticket, IntConsumer action) {
    Shard shard = shards[ticket >>> HASH_BITS];
    for (int place = shard.home(ticket); shard.capacity > 0; place = shard.after(place)) {
      long[] page = shard.pages[place >>> PAGE_BITS];
      if (page[start(place) + firstValue] == 0) {
        return;
      } else if (hashInShard(page, start(place)) == (ticket & HASH_MASK)) {
        action.accept(shard.firstSlot | place);
      }
    }
  }

  /** Passes on the slots of a key's group. This reads a whole shard, so it is for rare use. */
  public void forEachInGroup(long[] key, IntConsumer action) {
    shards[shardOf(key, 0)].forEach(
        slot -> {
          if (matches(page(slot), start(slot), key, 0, group)) {
            action.accept(slot);
          }
        });
  }

  /** Removes a record. Its place is kept for another. */
  public void remove(int slot) {
    shards[slot >>> PLACE_BITS].remove(slot & PLACE_MASK);
    size--;
  }

  /** Removes the records whose slots fail a test, and gives their RAM back to the store. */
  public void retainIf(IntPredicate test) {
    for (Shard shard : shards) {
      size -= shard.size;
      shard.moveOut(test);
      size += shard.size;
      shard.moveIn(Math.min(shard.capacity, shard.grownCapacity()));
    }
  }

  /** Empties the table, and gives its RAM back to the store. */
  @Override
  public void close() {
    charge(-bytes);
    Arrays.setAll(shards, Shard::new);
    moving = new long[0];
    size = 0;
  }

  private int shardOf(long[] key, int at) {
    return (int) (hash(key, at, group) >>> (Long.SIZE - SHARD_BITS));
  }

  private int hashInShard(long[] key, int at) {
    return (int) hash(key, at, identity) >>> SHARD_BITS;
  }

  private long hash(long[] key, int at, long mask) {
    long hash = 0;
    for (int word = 0; word < lastKeyWord; word++) {
      hash = BitMixer.mix64(hash + key[at + word]);
    }
    return BitMixer.mix64(hash + (key[at + lastKeyWord] & mask));
  }

  private boolean matches(long[] page, int start, long[] key, int at, long mask) {
    if (lastKeyWord == 0) {
      return ((page[start] ^ key[at]) & mask) == 0;
    }
    return page[start] == key[at]
        && ((page[start + lastKeyWord] ^ key[at + lastKeyWord]) & mask) == 0
        && Arrays.equals(page, start + 1, start + lastKeyWord, key, at + 1, at + lastKeyWord);
  }

  private long[] page(int slot) {
    return shards[slot >>> PLACE_BITS].pages[(slot & PLACE_MASK) >>> PAGE_BITS];
  }

  private int start(int place) {
    return (place & (PAGE - 1)) * width;
  }

  /** A table with linear probing. Only its last page may be short, and only while it has few. */
  private final class Shard {
    private static final int FEW_PAGES = 8;
    private static final int LEAST_CAPACITY = 4;

    final int firstSlot;
    long[][] pages = new long[0][];
    int capacity;
    int size;
    int most;

    /** Shards fill at one pace, so each has a growth of its own, or all would grow at once. */
    private final double growth;

    Shard(int number) {
      this.firstSlot = number << PLACE_BITS;
      this.growth = GROWTH + (GROWTH - 1) * (number / (double) shards.length - 0.5) / 2;
    }

    int home(int ticket) {
      return (int) (((long) (ticket & HASH_MASK) * capacity) >>> HASH_BITS);
    }

    int after(int place) {
      return place + 1 == capacity ? 0 : place + 1;
    }

    /** Returns a key's place; if it has none, the complement of the place that it would get. */
    int search(int ticket, long[] key, int at) {
      for (int place = home(ticket); ; place = after(place)) {
        long[] page = pages[place >>> PAGE_BITS];
        int start = start(place);
        if (page[start + firstValue] == 0) {
          return ~place;
        } else if (matches(page, start, key, at, identity)) {
          return place;
        }
      }
    }

    void put(int place, long[] record, int at, int words) {
      long[] page = pages[place >>> PAGE_BITS];
      int start = start(place);
      for (int word = 0; word < words; word++) {
        page[start + word] = record[at + word];
      }
      page[start + firstValue] |= TAKEN;
    }

    void forEach(IntConsumer action) {
      for (int place = 0; place < capacity; place++) {
        if (pages[place >>> PAGE_BITS][start(place) + firstValue] != 0) {
          action.accept(firstSlot | place);
        }
      }
    }

    /** Closes the hole with each later record whose search would pass through it. */
    void remove(int place) {
      int hole = place;
      for (int next = after(hole); ; next = after(next)) {
        long[] page = pages[next >>> PAGE_BITS];
        if (page[start(next) + firstValue] == 0) {
          break;
        }
        int home = home(hashInShard(page, start(next)));
        if (Math.floorMod(next - home, capacity) >= Math.floorMod(next - hole, capacity)) {
          put(hole, page, start(next), width);
          hole = next;
        }
      }
      Arrays.fill(pages[hole >>> PAGE_BITS], start(hole), start(hole) + width, 0);
      size--;
    }

    void grow() {
      moveOut(slot -> true);
      moveIn(grownCapacity());
      atLargest |= capacity > PLACE_MASK / 2;
    }

    int grownCapacity() {
      int wanted = (int) (size * growth / FULLEST) + LEAST_CAPACITY;
      return wanted < FEW_PAGES * PAGE ? wanted : (wanted + PAGE - 1) & -PAGE;
    }

    /** Copies out the records that pass a test. They stay in order of hash, more or less. */
    void moveOut(IntPredicate test) {
      if (moving.length < size * width) {
        moving = new long[2 * size * width];
      }
      int end = 0;
      for (int place = 0; place < capacity; place++) {
        long[] page = pages[place >>> PAGE_BITS];
        int start = start(place);
        if (page[start + firstValue] != 0 && test.test(firstSlot | place)) {
          for (int word = 0; word < width; word++) {
            moving[end++] = page[start + word];
          }
        }
      }
      size = end / width;
    }

    void moveIn(int places) {
      charge((long) (places - capacity) * width * Long.BYTES);
      int kept = pages.length;
      pages = Arrays.copyOf(pages, (places + PAGE - 1) >>> PAGE_BITS);
      for (int page = 0; page < pages.length; page++) {
        int words = Math.min(PAGE, places - page * PAGE) * width;
        if (page < kept && pages[page].length == words) {
          Arrays.fill(pages[page], 0);
        } else {
          pages[page] = new long[words];
        }
      }
      capacity = places;
      most = (int) (places * FULLEST);
      for (int at = 0; at < size * width; at += width) {
        put(~search(hashInShard(moving, at), moving, at), moving, at, width);
      }
    }
  }
}
