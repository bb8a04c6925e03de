package dev.tierstar.storage;

import dev.tierstar.storage.disk.Tier;
import dev.tierstar.storage.disk.lmdb.LmdbFolder;
import dev.tierstar.storage.disk.rocksdb.RocksTier;
import java.util.List;

/** The disk tiers. */
public final class Tiers {
  public static final Tier LMDB = new Tier("lmdb", 1, LmdbFolder::open, LmdbFolder::room);
  public static final Tier ROCKSDB = new Tier("rocksdb", 2, RocksTier::open);

  /** From the warmest to the coldest. */
  public static final List<Tier> ALL = List.of(LMDB, ROCKSDB);

  private Tiers() {}
}
