package dev.tierstar.storage;

import dev.tierstar.storage.disk.Tier;
import dev.tierstar.storage.disk.TierTraffic;
import java.time.Duration;
import java.util.List;

/**
 * What a store has held and moved since it was opened.
 *
 * @param tiers every known disk tier, whether or not it was used
 * @param recordsAdded the records that all regions have been given
 * @param bytesAdded their size once coded
 * @param bytesReadAhead the lists that came back from disk before they were asked for
 * @param bytesDemoted what moved from the warmest disk tier to the next
 * @param diskTime the time in which some thread was writing or reading a disk tier
 */
public record Traffic(
    long ramBytes,
    long peakRamBytes,
    List<TierTraffic> tiers,
    long peakDiskBytes,
    long recordsAdded,
    long bytesAdded,
    long bytesReadAhead,
    long bytesDemoted,
    Duration diskTime) {
  /** Of a store that has yet to hold anything. */
  public static final Traffic NONE =
      new Traffic(
          0,
          0,
          Tiers.ALL.stream().map(tier -> new TierTraffic(tier, 0, 0, 0)).toList(),
          0,
          0,
          0,
          0,
          0,
          Duration.ZERO);

  public TierTraffic of(Tier tier) {
    return tiers.stream().filter(each -> each.tier().equals(tier)).findFirst().orElseThrow();
  }

  /** Returns the bytes written to all disk tiers. */
  public long written() {
    return tiers.stream().mapToLong(TierTraffic::written).sum();
  }

  /** Returns the bytes read from all disk tiers. */
  public long read() {
    return tiers.stream().mapToLong(TierTraffic::read).sum();
  }
}
