package dev.tierstar.command;

import dev.tierstar.engine.Progress;
import dev.tierstar.engine.options.Units;
import dev.tierstar.engine.report.ProgressSnapshot;
import java.time.Duration;
import java.util.StringJoiner;
import java.util.function.Consumer;

/**
 * Puts a search's progress into words. What matters most comes first, since a narrow terminal cuts
 * the end off.
 */
final class ProgressLine {
  private static final long WINDOW_MILLIS = 1000;

  private Duration rateSince = Duration.ZERO;
  private long expandedThen = -1;
  private double rate;

  /** Returns what hears a search's progress, and shows it when a line is due. */
  Consumer<Progress> shownOn(Console console) {
    return progress -> {
      follow(progress);
      console.show(progress.elapsed(), () -> describe(progress));
    };
  }

  /** Hears all progress, shown or not, to know the speed. */
  void follow(Progress progress) {
    long window = progress.elapsed().minus(rateSince).toMillis();
    if (expandedThen < 0 || window >= WINDOW_MILLIS) {
      rate =
          expandedThen < 0 ? 0 : Math.max(0, progress.expanded() - expandedThen) * 1000.0 / window;
      rateSince = progress.elapsed();
      expandedThen = progress.expanded();
    }
  }

  String describe(Progress progress) {
    StringJoiner parts = new StringJoiner(" | ");
    parts.add(progress.phase());
    if (hasGap(progress)) {
      parts.add(
          "cost " + progress.cost() + ", gap " + Units.gap(progress.cost(), progress.lowerBound()));
    }

    if (rate >= 1) {
      parts.add(Units.count(rate) + " states/s");
    }
    String tiers =
        (tier("ram", progress.ramBytes())
                + tier("lmdb", progress.lmdbBytes())
                + tier("rocksdb", progress.rocksdbBytes()))
            .strip();
    if (!tiers.isEmpty()) {
      parts.add(tiers);
    }
    return parts.toString();
  }

  /**
   * Until the weights are ready, the bounds say nothing of the alignment. A space has no cost
   * before its end.
   */
  static boolean hasGap(Progress progress) {
    return progress.cost() != Long.MAX_VALUE
        && !progress.phase().equals(ProgressSnapshot.POSTERIORS);
  }

  private static String tier(String name, long bytes) {
    return bytes == 0 ? "" : " " + name + " " + Units.size(bytes);
  }
}
