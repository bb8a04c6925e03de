package dev.tierstar.tools.tune;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One choice of settings, and what its probes measured.
 *
 * @param change the settings that differ from the run's own
 * @param speeds records a second, for each probe, over the run's own time and that of the replay
 * @param amplification bytes handed to the operating system for each byte spilled, or NaN
 */
record Trial(
    Map<String, String> change,
    List<Double> speeds,
    long written,
    long read,
    double amplification,
    long peakBytes) {
  /** Returns this trial with the speeds of another probe of the same settings. */
  Trial and(Trial again) {
    return new Trial(
        change,
        Stream.concat(speeds.stream(), again.speeds.stream()).toList(),
        written,
        read,
        amplification,
        peakBytes);
  }

  double speed() {
    return speeds.stream().mapToDouble(speed -> speed).average().orElseThrow();
  }

  /** Returns the variance of the speeds, relative to their mean. */
  double variance() {
    return speeds.stream().mapToDouble(speed -> Math.pow(speed / speed() - 1, 2)).sum()
        / (speeds.size() - 1);
  }

  String name() {
    return change.isEmpty()
        ? "defaults"
        : new TreeMap<>(change)
            .entrySet().stream()
                .map(e -> e.getKey() + " " + e.getValue())
                .collect(Collectors.joining(", "));
  }
}
