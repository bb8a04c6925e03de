package dev.tierstar.tools.tune;

import dev.tierstar.storage.Traffic;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One choice of settings, and its runs of the same work.
 *
 * @param change the settings that differ from the search's own
 */
record Trial(Map<String, String> change, List<Run> runs) {
  record Run(double seconds, Traffic traffic) {
    double storeShare() {
      return seconds == 0 ? 0 : Math.min(1, traffic.diskTime().toNanos() / 1e9 / seconds);
    }
  }

  Trial and(Run again) {
    return new Trial(change, Stream.concat(runs.stream(), Stream.of(again)).toList());
  }

  DoubleSummaryStatistics seconds() {
    return runs.stream().mapToDouble(Run::seconds).summaryStatistics();
  }

  Run fastest() {
    return Collections.min(runs, Comparator.comparingDouble(Run::seconds));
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
