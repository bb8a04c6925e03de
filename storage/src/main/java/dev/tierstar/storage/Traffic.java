package dev.tierstar.storage;

/**
 * What a store has held and moved since it was opened.
 *
 * @param recordsAdded the records that all regions have been given
 * @param bytesAdded their size once coded
 */
public record Traffic(
    long ramBytes,
    long peakRamBytes,
    Counts lmdb,
    Counts rocksdb,
    long peakDiskBytes,
    long recordsAdded,
    long bytesAdded) {
  /** One disk tier's bytes: held now, and written and read in all. */
  public record Counts(long bytes, long written, long read) {}
}
