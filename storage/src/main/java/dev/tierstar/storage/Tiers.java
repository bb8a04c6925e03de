package dev.tierstar.storage;

import dev.tierstar.storage.disk.Tier;
import dev.tierstar.storage.disk.lmdb.LmdbFolder;
import dev.tierstar.storage.disk.rocksdb.RocksTier;
import java.util.List;

/**
 * The disk tiers. A method reference here would load a tier's library, which a search in RAM can do
 * without.
 */
public final class Tiers {
  public static final Tier LMDB =
      new Tier(
          "lmdb",
          1,
          (folder, access, settings) -> LmdbFolder.open(folder, access, settings),
          (list, store, settings) -> LmdbFolder.room(list, store, settings));
  public static final Tier ROCKSDB =
      new Tier(
          "rocksdb", 2, (folder, access, settings) -> RocksTier.open(folder, access, settings));

  /** From the warmest to the coldest. */
  public static final List<Tier> ALL = List.of(LMDB, ROCKSDB);

  private Tiers() {}
}
