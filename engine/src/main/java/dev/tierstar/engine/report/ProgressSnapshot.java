package dev.tierstar.engine.report;

import dev.tierstar.engine.Progress;
import dev.tierstar.engine.status.Status;
import dev.tierstar.storage.Tiers;
import dev.tierstar.storage.Traffic;
import java.time.Duration;

/**
 * The progress that a listener is given.
 *
 * @param isCounted whether the run will stop by itself
 */
public record ProgressSnapshot(
    Status.Phase stage,
    long cost,
    long lowerBound,
    long expanded,
    Duration elapsed,
    Traffic traffic,
    boolean isCounted)
    implements Progress {
  /** The phase in which the bounds are still those that hold for any weights. */
  public static final String POSTERIORS = "computing weights";

  @Override
  public String phase() {
    return stage.text();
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

  public static ProgressSnapshot of(
      Status status, Duration elapsed, Traffic traffic, boolean isCounted) {
    return new ProgressSnapshot(
        status.phase(),
        status.cost(),
        status.lowerBound(),
        status.expanded.sum(),
        elapsed,
        traffic,
        isCounted);
  }
}
