package dev.tierstar.command;

import dev.tierstar.engine.Progress;
import dev.tierstar.engine.config.Units;
import dev.tierstar.engine.report.ProgressSnapshot;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Watches a search that has no limit, and tells its user once if the proof looks far off. */
final class Outlook {
  /** Most proofs are over before this. */
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  /** The pace is that of the last so long. */
  private static final Duration WINDOW = Duration.ofSeconds(2);

  private static final Duration FAR = Duration.ofSeconds(20);

  private record Sample(Duration elapsed, long gap) {}

  private final Deque<Sample> samples = new ArrayDeque<>();
  private final String hints;
  private boolean told;

  /** {@code hints} are whole sentences on what else would help this search. */
  Outlook(List<String> hints) {
    this.hints = hints.stream().map(hint -> " " + hint).collect(Collectors.joining());
  }

  /** Returns the advice, at the one time that it is due. */
  Optional<String> advice(Progress progress) {
    if (told
        || (progress instanceof ProgressSnapshot own && own.isCounted())
        || !ProgressLine.hasGap(progress)
        || !looksFarOff(progress)) {
      return Optional.empty();
    }
    told = true;
    return Optional.of(
        "the proof looks far off, with a gap of "
            + Units.gap(progress.cost(), progress.lowerBound())
            + ". Ctrl-C writes the best alignment so far. --time-limit 1m or --max-gap 1% would end the run sooner."
            + hints);
  }

  private boolean looksFarOff(Progress progress) {
    Sample now = new Sample(progress.elapsed(), progress.cost() - progress.lowerBound());
    if (!samples.isEmpty() && samples.getLast().elapsed.compareTo(now.elapsed) > 0) {
      // A batch has gone on to another family.
      samples.clear();
    }
    samples.addLast(now);
    Sample then = null;
    while (now.elapsed.minus(samples.getFirst().elapsed).compareTo(WINDOW) >= 0) {
      then = samples.removeFirst();
    }
    if (then == null || now.elapsed.compareTo(PATIENCE) < 0) {
      return false;
    }
    double closedPerMilli =
        (then.gap - now.gap) / (double) now.elapsed.minus(then.elapsed).toMillis();
    return progress
        .remaining()
        .map(left -> left.compareTo(FAR) > 0)
        .orElse(now.gap > closedPerMilli * FAR.toMillis());
  }
}
