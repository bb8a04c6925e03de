package dev.tierstar.storage;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/**
 * How a store uses its tiers.
 *
 * @param tiers the tiers in use; RAM always is
 * @param spillAt the percentage of its RAM past which the store evicts
 * @param lmdbLimit the bytes in LMDB past which regions go to RocksDB instead
 * @param blockBytes the size of a full block
 * @param compression what RocksDB does to blocks, on top of their own delta coding
 */
public record StoreSettings(
    Set<Tier> tiers, int spillAt, long lmdbLimit, int blockBytes, Compression compression) {
  public static final StoreSettings DEFAULTS =
      new StoreSettings(EnumSet.allOf(Tier.class), 80, 4L << 30, 16 << 10, Compression.NONE);

  /** The codecs that RocksDB offers. */
  public enum Compression {
    NONE,
    LZ4,
    ZSTD
  }

  public StoreSettings {
    EnumSet<Tier> withRam = EnumSet.of(Tier.RAM);
    withRam.addAll(tiers);
    tiers = Collections.unmodifiableSet(withRam);
    if (spillAt < 1 || spillAt > 100) {
      throw new IllegalArgumentException("spill-at is a percentage from 1 to 100, not " + spillAt);
    }
    if (lmdbLimit < 0) {
      throw new IllegalArgumentException("lmdb-limit cannot be negative");
    }
    if (blockBytes < 256 || blockBytes > 1 << 20) {
      throw new IllegalArgumentException("block-size is from 256 bytes to 1m, not " + blockBytes);
    }
  }

  public boolean hasDisk() {
    return tiers.size() > 1;
  }
}
