package dev.tierstar.storage.memory;

import com.carrotsearch.hppc.BitMixer;
import dev.tierstar.storage.record.Layout;
import dev.tierstar.storage.record.RecordBuffer;
import java.util.Arrays;

/**
 * The form that active regions take in RAM for a best-first search: a hash table of records that
 * can be changed in place. A record keeps its number for as long as it is in the table. Used by one
 * thread at a time.
 *
 * <p>Records and the index are both kept in small pages, so that growing never holds two copies of
 * either, nor needs a large free stretch of heap.
 */
public final class NodeTable implements AutoCloseable {
  /** The number of no record. */
  public static final int NONE = -1;

  private static final int PAGE_BITS = 10;
  private static final int PAGE = 1 << PAGE_BITS;
  private static final int MAX_RECORDS = 1 << 30;

  private final Spiller ram;
  private final int keyWords;

  /** Each record is followed by a word with its hash and the next record of its chain. */
  private final int stride;

  private long[][] pages = new long[16][];
  private int[][] buckets = new int[0][];
  private int bucketMask = -1;
  private int capacity;
  private int end;
  private int size;
  private int firstFree = NONE;
  private long bytes;
  private boolean overdrawn;
  private int[] upcoming = new int[0];

  /** Keeps the JIT from dropping loads whose only purpose is to warm the cache. */
  @SuppressWarnings("unused")
  private long loaded;

  public NodeTable(Layout layout, Spiller ram) {
    this.ram = ram;
    this.keyWords = layout.keyWords();
    this.stride = layout.width() + 1;
  }

  /**
   * Makes room for more records, if the store has the RAM. Without room {@link #insert} still
   * works, over the budget, so a caller can finish what it is doing before it spills.
   *
   * @param bytesEach what the caller keeps for each record besides, such as a queue entry
   */
  public boolean reserve(int records, int bytesEach) {
    if (overdrawn && !ram.reserve(0)) {
      return false;
    }
    overdrawn = false;
    while (capacity - size < records) {
      if (capacity >= MAX_RECORDS || !ram.reserve(pageBytes() + (long) PAGE * bytesEach)) {
        return false;
      }
      bytes += pageBytes() + (long) PAGE * bytesEach;
      addPage();
    }
    return true;
  }

  /**
   * Loads the places that finding these records' keys will look at. In a large table each is a
   * cache miss; here they overlap, where one find after another would wait for each in turn.
   */
  public void prefetch(RecordBuffer records) {
    int count = size == 0 ? 0 : records.size();
    if (upcoming.length < count) {
      upcoming = new int[2 * count];
    }
    for (int i = 0; i < count; i++) {
      upcoming[i] = hash(records.words(), i * records.layout().width());
    }
    for (int i = 0; i < count; i++) {
      upcoming[i] = Math.max(0, head(upcoming[i]));
    }
    for (int i = 0; i < count; i++) {
      upcoming[i] = Math.max(0, (int) link(upcoming[i]));
    }
    prefetch(upcoming, count);
  }

  /** Loads some records, as {@link #prefetch(RecordBuffer)} does. */
  public void prefetch(int[] records, int count) {
    for (int i = 0; i < count; i++) {
      loaded += get(records[i], 0) + link(records[i]);
    }
  }

  /** Returns the record with the key that starts at {@code from}, or {@link #NONE}. */
  public int find(long[] key, int from) {
    if (size == 0) {
      return NONE;
    }
    int hash = hash(key, from);
    for (int record = head(hash); record != NONE; ) {
      long[] page = pages[record >>> PAGE_BITS];
      int start = start(record);
      if (page[start] == key[from]
          && (keyWords == 1
              || Arrays.equals(page, start, start + keyWords, key, from, from + keyWords))) {
        return record;
      }
      record = (int) page[start + stride - 1];
    }
    return NONE;
  }

  /** Adds a record whose key is not in the table, and returns its number. */
  public int insert(long[] record, int from) {
    if (size == capacity) {
      overdrawn = true;
      ram.charge(pageBytes());
      bytes += pageBytes();
      addPage();
    }
    int number = firstFree == NONE ? end++ : firstFree;
    firstFree = firstFree == NONE ? NONE : (int) link(number);
    System.arraycopy(record, from, pages[number >>> PAGE_BITS], start(number), stride - 1);
    chain(number, hash(record, from));
    size++;
    return number;
  }

  /** Takes a record out; a later one may get its number. */
  public void remove(int record) {
    long link = link(record);
    int hash = (int) (link >>> Integer.SIZE);
    if (head(hash) == record) {
      setHead(hash, (int) link);
    } else {
      int before = head(hash);
      while ((int) link(before) != record) {
        before = (int) link(before);
      }
      setLink(before, (int) (link(before) >>> Integer.SIZE), (int) link);
    }
    setLink(record, NONE, firstFree);
    firstFree = record;
    size--;
  }

  public long get(int record, int word) {
    return pages[record >>> PAGE_BITS][start(record) + word];
  }

  /** Changes a value word. */
  public void set(int record, int word, long value) {
    pages[record >>> PAGE_BITS][start(record) + word] = value;
  }

  /** Copies a whole record to the start of an array. */
  public void read(int record, long[] target) {
    System.arraycopy(pages[record >>> PAGE_BITS], start(record), target, 0, stride - 1);
  }

  public int size() {
    return size;
  }

  /** Returns a number above that of every record. */
  public int end() {
    return end;
  }

  /** Whether a number below {@link #end} is a record's now. */
  public boolean holds(int record) {
    return link(record) >= 0;
  }

  /** Empties the table, and gives its RAM back to the store. */
  @Override
  public void close() {
    ram.charge(-bytes);
    pages = new long[16][];
    buckets = new int[0][];
    bucketMask = -1;
    firstFree = NONE;
    capacity = 0;
    end = 0;
    size = 0;
    bytes = 0;
  }

  /** The index has one to two buckets a record. */
  private long pageBytes() {
    return (long) PAGE * (Long.BYTES * stride + 2 * Integer.BYTES);
  }

  private void addPage() {
    if (capacity >>> PAGE_BITS == pages.length) {
      pages = Arrays.copyOf(pages, 2 * pages.length);
    }
    pages[capacity >>> PAGE_BITS] = new long[PAGE * stride];
    capacity += PAGE;
    if (capacity > bucketMask + 1) {
      growIndex();
    }
  }

  private void growIndex() {
    int kept = buckets.length;
    buckets = Arrays.copyOf(buckets, Math.max(1, 2 * kept));
    for (int page = 0; page < buckets.length; page++) {
      buckets[page] = page < kept ? buckets[page] : new int[PAGE];
      Arrays.fill(buckets[page], NONE);
    }
    bucketMask = buckets.length * PAGE - 1;
    for (int record = 0; record < end; record++) {
      if (holds(record)) {
        chain(record, (int) (link(record) >>> Integer.SIZE));
      }
    }
  }

  private void chain(int record, int hash) {
    setLink(record, hash, head(hash));
    setHead(hash, record);
  }

  /** Never negative, which leaves the sign of a link to mark a free record. */
  private int hash(long[] key, int from) {
    long hash = 0;
    for (int word = 0; word < keyWords; word++) {
      hash = BitMixer.mix64(hash + key[from + word]);
    }
    return (int) hash & Integer.MAX_VALUE;
  }

  private int head(int hash) {
    return buckets[(hash & bucketMask) >>> PAGE_BITS][hash & (PAGE - 1)];
  }

  private void setHead(int hash, int record) {
    buckets[(hash & bucketMask) >>> PAGE_BITS][hash & (PAGE - 1)] = record;
  }

  private long link(int record) {
    return get(record, stride - 1);
  }

  private void setLink(int record, int hash, int next) {
    set(record, stride - 1, (long) hash << Integer.SIZE | Integer.toUnsignedLong(next));
  }

  private int start(int record) {
    return (record & (PAGE - 1)) * stride;
  }
}
