package dev.tierstar.storage.disk;

import java.time.Duration;

/** Adds up the time in which any thread is at some work. Thread safe. */
final class BusyTime {
  private int threads;
  private long since;
  private long nanos;

  synchronized void enter() {
    since = threads++ == 0 ? System.nanoTime() : since;
  }

  synchronized void leave() {
    nanos += --threads == 0 ? System.nanoTime() - since : 0;
  }

  synchronized Duration total() {
    return Duration.ofNanos(nanos + (threads > 0 ? System.nanoTime() - since : 0));
  }
}
