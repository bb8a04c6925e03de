package dev.tierstar.engine.sweep;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Holds a projection back until it has been steady. One that drifts is often wrong several times
 * over, as when the layers of a sweep shrink faster than its slack does.
 *
 * <p>A few layers are often the largest by far. A projection rises with them, seems steady at their
 * peak, and falls. So none is shown that reaches far beyond the time spent.
 */
final class TimeLeft {
  private static final double FIRST_SECONDS = 1;

  /** The projected end may have moved by this factor while the time spent doubled. */
  private static final double DRIFT = 1.4;

  private static final double SAMPLE_SPACING = 1.1;

  /** The time left may be so many times the time spent. */
  private static final double REACH = 2;

  private record Sample(double seconds, double end) {}

  /** Those of the latter half of the time spent, the oldest first. */
  private final Deque<Sample> samples = new ArrayDeque<>();

  /**
   * Returns a projection of the seconds left, made after so many, or NaN if it is not to be shown.
   */
  double ifSteady(double seconds, double left) {
    if (samples.isEmpty() || seconds >= SAMPLE_SPACING * samples.getLast().seconds) {
      samples.add(new Sample(seconds, seconds + left));
    }
    while (samples.element().seconds < seconds / 2) {
      samples.remove();
    }
    boolean steady = seconds >= FIRST_SECONDS && left <= REACH * seconds;
    for (Sample sample : samples) {
      steady &= sample.end < DRIFT * (seconds + left) && seconds + left < DRIFT * sample.end;
    }
    return steady ? left : Double.NaN;
  }
}
