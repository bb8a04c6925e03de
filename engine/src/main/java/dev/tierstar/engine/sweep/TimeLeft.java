package dev.tierstar.engine.sweep;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Holds a projection back until it has been steady. One that drifts is often wrong several times
 * over, as when the layers of a sweep shrink faster than its slack does.
 *
 * <p>The first layers grow, and are often the largest by far. A projection then rises, seems steady
 * at its peak, and falls. So none is shown in those layers unless the end is near.
 */
final class TimeLeft {
  private static final double FIRST_SECONDS = 1;

  /** The projected end may have moved by this factor while the time spent doubled. */
  private static final double DRIFT = 1.4;

  private static final double SAMPLE_SPACING = 1.1;

  /** The share of the layers that count as the first. */
  private static final double OPENING = 0.15;

  private record Sample(double seconds, double end) {}

  /** Those of the latter half of the time spent, the oldest first. */
  private final Deque<Sample> samples = new ArrayDeque<>();

  /**
   * Returns a projection of the seconds left, made after so many and at some share of the layers,
   * or NaN if it is not to be shown.
   */
  double ifSteady(double seconds, double layers, double left) {
    if (samples.isEmpty() || seconds >= SAMPLE_SPACING * samples.getLast().seconds) {
      samples.add(new Sample(seconds, seconds + left));
    }
    while (samples.element().seconds < seconds / 2) {
      samples.remove();
    }
    boolean steady = seconds >= FIRST_SECONDS && (layers >= OPENING || left <= seconds);
    for (Sample sample : samples) {
      steady &= sample.end < DRIFT * (seconds + left) && seconds + left < DRIFT * sample.end;
    }
    return steady ? left : Double.NaN;
  }
}
