package dev.tierstar.engine.run;

import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.config.Stopping;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * Tells when a call must stop: at its time limit, once it is cancelled, or when its thread is
 * interrupted. An interrupt is put aside until this is closed: left set, it would close the files
 * being saved.
 */
public final class Stop implements AutoCloseable {
  private final long began = System.nanoTime();
  private final Thread caller = Thread.currentThread();
  private final long timeLimit;
  private final boolean isTry;
  private final Cancellation cancellation;
  private volatile boolean interrupted;

  /** Starts the clock, for the calling thread. */
  public Stop(Stopping stopping, Cancellation cancellation) {
    Duration limit = stopping.timeLimit();
    this.timeLimit = limit == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(limit);
    this.isTry = stopping.isTry();
    this.cancellation = cancellation;
  }

  /** Any thread may ask. */
  public boolean isDue() {
    putInterruptAside();
    return interrupted || cancellation.isCancelled() || System.nanoTime() - began >= timeLimit;
  }

  public void putInterruptAside() {
    if (caller.isInterrupted()) {
      interrupted = true;
      if (Thread.currentThread().equals(caller)) {
        Thread.interrupted();
      }
    }
  }

  /** Returns the time until the limit, or infinity. */
  public double secondsLeft() {
    return timeLimit == Long.MAX_VALUE || isTry
        ? Double.POSITIVE_INFINITY
        : (timeLimit - (System.nanoTime() - began)) / 1e9;
  }

  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - began);
  }

  @Override
  public void close() {
    if (interrupted) {
      caller.interrupt();
    }
  }
}
