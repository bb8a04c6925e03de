package dev.tierstar.storage.memory;

import static java.util.Objects.requireNonNull;

import dev.tierstar.storage.record.Region;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongUnaryOperator;

/**
 * Follows the sizes of a store's regions, and spills them as that store would with another amount
 * of RAM. It holds no data.
 */
public final class ShadowStore {
  private static final class Sizes {
    long inRam;
    long onDisk;
  }

  private final Spiller spiller;
  private final LongUnaryOperator ram;
  private final Map<Region, Sizes> regions = new HashMap<>();
  private long limit;
  private long held;
  private long written;
  private double read;

  /** {@code ram} gives its own limit, from the one that the real store is asked to keep. */
  public ShadowStore(Spiller spiller, LongUnaryOperator ram) {
    this.spiller = spiller;
    this.ram = ram;
  }

  public long written() {
    return written;
  }

  public long read() {
    return (long) read;
  }

  public void limit(long asked) {
    limit = ram.applyAsLong(asked);
    relieve();
  }

  public void add(Region region, long bytes) {
    regions.computeIfAbsent(region, unused -> new Sizes()).inRam += bytes;
    held += bytes;
    relieve();
  }

  public void use(Region region, long bytes) {
    Sizes sizes = regions.get(region);
    if (sizes != null && sizes.onDisk > 0) {
      read += (double) bytes * sizes.onDisk / (sizes.onDisk + sizes.inRam);
    }
  }

  public void drop(Region region) {
    Sizes sizes = regions.remove(region);
    held -= sizes == null ? 0 : sizes.inRam;
  }

  public void move(Region source, Region target) {
    Sizes moved = regions.remove(source);
    if (moved != null) {
      Sizes sizes = regions.computeIfAbsent(target, unused -> new Sizes());
      sizes.inRam += moved.inRam;
      sizes.onDisk += moved.onDisk;
    }
  }

  private void relieve() {
    long excess = Spiller.excess(held, spiller.threshold(limit));
    if (excess == 0) {
      return;
    }
    for (Region region : spiller.latestFirst(regions.keySet())) {
      Sizes sizes = requireNonNull(regions.get(region));
      long spilled = Math.min(excess, sizes.inRam);
      sizes.inRam -= spilled;
      sizes.onDisk += spilled;
      held -= spilled;
      written += spilled;
      excess -= spilled;
    }
  }
}
