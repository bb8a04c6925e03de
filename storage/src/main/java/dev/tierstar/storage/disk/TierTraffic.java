package dev.tierstar.storage.disk;

/** One disk tier's bytes: held now, and written and read in all. */
public record TierTraffic(Tier tier, long bytes, long written, long read) {}
