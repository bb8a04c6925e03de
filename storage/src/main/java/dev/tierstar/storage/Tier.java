package dev.tierstar.storage;

import java.util.Locale;

/** The places where records can live. */
public enum Tier {
  RAM,
  LMDB,
  ROCKSDB;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
