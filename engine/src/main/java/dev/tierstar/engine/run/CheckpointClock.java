package dev.tierstar.engine.run;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;

/**
 * Says when a checkpoint is due. The first ones come sooner than the interval, so that a young
 * search can be inspected, and loses little to a kill: each waits as long as the run has taken.
 */
final class CheckpointClock {
  private static final long LEAST_WAIT = TimeUnit.SECONDS.toNanos(1);

  /** An early checkpoint also waits so many times as long as the last one took. */
  private static final int THRIFT = 10;

  /** So near its time limit, a run is better off waiting for the checkpoint that comes then. */
  private static final double NEARLY_OVER = 10;

  private final long interval;
  private final DoubleSupplier secondsLeft;
  private volatile long last;
  private volatile long earlyWait = LEAST_WAIT;
  private int saves;
  private long savingNanos;

  CheckpointClock(Duration interval, DoubleSupplier secondsLeft) {
    this.interval = TimeUnit.NANOSECONDS.convert(interval);
    this.secondsLeft = secondsLeft;
  }

  /** Any thread may ask. */
  boolean isDue(Duration elapsed) {
    long waited = elapsed.toNanos() - last;
    return waited >= interval || (waited >= earlyWait && secondsLeft.getAsDouble() > NEARLY_OVER);
  }

  /** Hears of a checkpoint, by the run's age when that began and when it ended. */
  void saved(Duration began, Duration ended) {
    long took = ended.minus(began).toNanos();
    last = ended.toNanos();
    // The first also loads a library.
    earlyWait = Math.max(last, saves == 0 ? 0 : THRIFT * took);
    savingNanos += took;
    saves++;
  }

  int saves() {
    return saves;
  }

  double savingSeconds() {
    return savingNanos / 1e9;
  }
}
