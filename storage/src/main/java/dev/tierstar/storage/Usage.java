package dev.tierstar.storage;

/** How much of a region is in one tier. Records count duplicates that have yet to fall out. */
public record Usage(Region region, Tier tier, long records, long bytes) {
  Usage plus(Usage other) {
    return new Usage(region, tier, records + other.records, bytes + other.bytes);
  }
}
