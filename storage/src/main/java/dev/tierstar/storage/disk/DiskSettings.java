package dev.tierstar.storage.disk;

import java.nio.file.Path;
import java.util.List;

/**
 * How a store uses the disk.
 *
 * @param known every tier that a store may hold segments in; the first holds the manifest too
 * @param enabled the tiers that take new segments, in the order in which they are offered each
 * @param lmdbLimit the bytes in LMDB past which segments go to the next tier
 * @param compression what a tier that can compress does to blocks, on top of their delta coding
 * @param coldDirs where all tiers but the first are to be spread; none for wherever the store has
 *     them
 */
public record DiskSettings(
    List<Tier> known,
    List<Tier> enabled,
    long lmdbLimit,
    Compression compression,
    List<Path> coldDirs) {
  /** The codecs on offer. */
  public enum Compression {
    NONE,
    LZ4,
    ZSTD
  }

  public DiskSettings {
    if (lmdbLimit < 0) {
      throw new IllegalArgumentException("lmdb-limit cannot be negative");
    }
    known = List.copyOf(known);
    enabled = known.stream().filter(enabled::contains).toList();
  }

  public DiskSettings(
      List<Tier> known, List<Tier> enabled, long lmdbLimit, Compression compression) {
    this(known, enabled, lmdbLimit, compression, List.of());
  }

  /** Returns these settings with only some tiers enabled. */
  public DiskSettings using(List<Tier> tiers) {
    return new DiskSettings(known, tiers, lmdbLimit, compression, coldDirs);
  }
}
