package dev.tierstar.engine.run;

import dev.tierstar.engine.status.Status;

/** Says when progress is next to be reported: ten times a second, and as each phase begins. */
final class Ticker {
  private static final long TICK_NANOS = 100_000_000;

  private long last;
  private String phase = "";

  boolean isDue(Status.Phase present) {
    long now = System.nanoTime();
    if (now - last < TICK_NANOS && present.name().equals(phase)) {
      return false;
    }
    last = now;
    phase = present.name();
    return true;
  }
}
