package dev.tierstar.engine.report;

import dev.tierstar.engine.Progress;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.storage.Tiers;
import dev.tierstar.storage.Traffic;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;

/** The progress that a listener is given. */
public record ProgressSnapshot(
    SearchStatus.Phase stage,
    long cost,
    long lowerBound,
    long expanded,
    Duration elapsed,
    Traffic traffic)
    implements Progress {
  @Override
  public String phase() {
    return String.format(Locale.ROOT, stage.name(), stage.step(), stage.lastStep());
  }

  @Override
  public Optional<Duration> remaining() {
    double seconds = stage.secondsLeft();
    return Double.isFinite(seconds)
        ? Optional.of(Duration.ofMillis((long) (1000 * seconds)))
        : Optional.empty();
  }

  @Override
  public long ramBytes() {
    return traffic.ramBytes();
  }

  @Override
  public long lmdbBytes() {
    return traffic.of(Tiers.LMDB).bytes();
  }

  @Override
  public long rocksdbBytes() {
    return traffic.of(Tiers.ROCKSDB).bytes();
  }
}
