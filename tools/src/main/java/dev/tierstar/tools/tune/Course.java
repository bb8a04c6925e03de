package dev.tierstar.tools.tune;

import dev.tierstar.engine.Progress;
import dev.tierstar.engine.report.ProgressSnapshot;
import java.time.Duration;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What was seen of a run, up to its end or to the moment when it was stopped.
 *
 * @param gaps the gap from each second on at which it changed, once there was one
 * @param secondsLeft what progress showed last, or NaN
 * @param peakMemory the process's, or NaN where the system does not tell
 * @param peakDisk the most that the disk tiers held
 * @param isCounted whether it will stop by itself, whatever its gap
 */
record Course(
    double seconds,
    boolean ended,
    String phase,
    NavigableMap<Double, Long> gaps,
    double secondsLeft,
    double peakMemory,
    long peakDisk,
    boolean isCounted) {
  /** The gap must shrink by this factor in each of the last two quarters of the time. */
  private static final double CLOSING = 1.3;

  /** No end is foreseen that is more than so many times as far off as the time that was seen. */
  static final double HORIZON = 4;

  /** Returns the time of the whole run, if its last sweep or its closing gap tells that. */
  OptionalDouble wholeSeconds() {
    if (ended || Double.isFinite(secondsLeft)) {
      return OptionalDouble.of(ended ? seconds : seconds + secondsLeft);
    }
    double slower = Math.min(gapAt(0.5) / gapAt(0.75), gapAt(0.75) / gapAt(1));
    double end = seconds * (1 + Math.log(gapAt(1)) / Math.log(slower) / 4);
    return !isCounted && slower >= CLOSING && end <= HORIZON * seconds
        ? OptionalDouble.of(end)
        : OptionalDouble.empty();
  }

  private double gapAt(double share) {
    Map.Entry<Double, Long> then = gaps.floorEntry(share * seconds);
    return then == null ? Double.NaN : Math.max(1.0, (double) then.getValue());
  }

  /** Follows a run's progress. */
  static final class Watcher {
    private final NavigableMap<Double, Long> gaps = new TreeMap<>();
    private @Nullable Progress last;
    private double memory = ProcessCounters.anonymousBytes();
    private long disk;

    void follow(Progress progress) {
      last = progress;
      memory = Math.max(memory, ProcessCounters.anonymousBytes());
      disk = Math.max(disk, progress.lmdbBytes() + progress.rocksdbBytes());
      long gap = progress.cost() - progress.lowerBound();
      if (!progress.phase().equals(ProgressSnapshot.POSTERIORS)
          && (gaps.isEmpty() || gaps.lastEntry().getValue() != gap)) {
        gaps.put(progress.elapsed().toMillis() / 1e3, gap);
      }
    }

    /** Returns the course so far. A result knows the peak of the disk better than progress does. */
    Course course(Duration elapsed, boolean ended, long peakDisk) {
      return new Course(
          elapsed.toMillis() / 1e3,
          ended,
          last == null ? "first alignment" : last.phase(),
          new TreeMap<>(gaps),
          last == null
              ? Double.NaN
              : last.remaining().map(left -> left.toMillis() / 1e3).orElse(Double.NaN),
          Math.max(memory, ProcessCounters.anonymousBytes()),
          Math.max(disk, peakDisk),
          last instanceof ProgressSnapshot own && own.isCounted());
    }
  }
}
