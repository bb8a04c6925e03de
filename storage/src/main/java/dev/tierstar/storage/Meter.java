package dev.tierstar.storage;

import dev.tierstar.storage.block.Block;
import dev.tierstar.storage.memory.ShadowStore;
import dev.tierstar.storage.memory.Spiller;
import dev.tierstar.storage.record.Region;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;

/**
 * Makes a store spill at once, by cutting its RAM, and measures it: the work that it is given, and
 * the traffic that it would have had with other amounts of RAM. It serves one store. Thread safe.
 */
public final class Meter {
  /** Bytes to and from the disk tiers. */
  public record Moved(long written, long read) {}

  private final long cut;
  private final List<LongUnaryOperator> others;
  private final Consumer<Meter> listener;

  /** Those of the other amounts, and then that of the cut itself. */
  private final List<ShadowStore> shadows = new ArrayList<>();

  private Supplier<Traffic> traffic = () -> Traffic.NONE;
  private volatile long work;

  /**
   * Prepares to leave a store no more RAM than {@code cut}.
   *
   * @param others each gives another amount, from the one that the store is asked to keep to
   * @param listener hears of each addition to the store, on the thread that makes it
   */
  public Meter(long cut, List<LongUnaryOperator> others, Consumer<Meter> listener) {
    this.cut = cut;
    this.others = others;
    this.listener = listener;
  }

  /** Returns the records and the words of tables that the store has been given. */
  public long work() {
    return work;
  }

  public synchronized Traffic traffic() {
    return traffic.get();
  }

  /**
   * Returns what each of the other amounts would have moved. Not all blocks that are asked for are
   * read, so reads are scaled by the share of the cut store's that really were.
   */
  public synchronized List<Moved> elsewhere() {
    if (shadows.isEmpty()) {
      return Collections.nCopies(others.size(), new Moved(0, 0));
    }
    double share = (double) traffic().read() / Math.max(1, shadows.get(others.size()).read());
    return shadows.stream()
        .limit(others.size())
        .map(shadow -> new Moved(shadow.written(), Math.round(share * shadow.read())))
        .toList();
  }

  synchronized void attach(Spiller spiller, Supplier<Traffic> ofStore) {
    traffic = ofStore;
    others.forEach(ram -> shadows.add(new ShadowStore(spiller, ram)));
    if (!others.isEmpty()) {
      shadows.add(new ShadowStore(spiller, this::allowed));
    }
  }

  long allowed(long asked) {
    return Math.min(cut, asked);
  }

  synchronized void tell(Consumer<ShadowStore> event) {
    shadows.forEach(event);
  }

  void added(Region region, List<Block> blocks) {
    synchronized (this) {
      work +=
          blocks.stream()
              .mapToLong(block -> region.isTable() ? block.bytes / Long.BYTES : block.records)
              .sum();
      tell(shadow -> shadow.add(region, bytesOf(blocks)));
    }
    listener.accept(this);
  }

  static long bytesOf(List<Block> blocks) {
    return blocks.stream().mapToLong(Block::heapBytes).sum();
  }
}
