package dev.tierstar.storage.memory;

import dev.tierstar.storage.record.Region;

/** How much of a region is in one tier. Records count duplicates that have yet to fall out. */
public record Usage(Region region, String tier, long records, long bytes) {
  /** The name of the tier that is not on disk. */
  public static final String RAM = "ram";

  Usage plus(Usage other) {
    return new Usage(region, tier, records + other.records, bytes + other.bytes);
  }
}
