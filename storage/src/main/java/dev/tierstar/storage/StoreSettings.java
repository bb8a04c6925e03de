package dev.tierstar.storage;

import dev.tierstar.storage.block.BlockBuilder;
import dev.tierstar.storage.directory.NativeLibraries;
import dev.tierstar.storage.disk.DiskSettings;

/**
 * How a store uses its RAM and its disk tiers.
 *
 * @param spillAt the percentage of its RAM past which the store evicts
 * @param blockBytes the size of a full block
 */
public record StoreSettings(int spillAt, int blockBytes, DiskSettings disk) {
  public static final StoreSettings DEFAULTS =
      new StoreSettings(
          80,
          BlockBuilder.USUAL_BYTES,
          new DiskSettings(Tiers.ALL, Tiers.ALL, 4L << 30, DiskSettings.Compression.NONE));

  public StoreSettings {
    if (spillAt < 1 || spillAt > 100) {
      throw new IllegalArgumentException("spill-at is a percentage from 1 to 100, not " + spillAt);
    }
    if (blockBytes < 256 || blockBytes > 1 << 20) {
      throw new IllegalArgumentException("block-size is from 256 bytes to 1m, not " + blockBytes);
    }
  }

  public boolean hasDisk() {
    return !disk.enabled().isEmpty();
  }

  /** Whether it has a disk tier, and this JVM can open one. */
  public boolean canSpill() {
    return hasDisk() && NativeLibraries.haveOpens();
  }
}
