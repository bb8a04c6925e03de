package dev.tierstar.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.Progress;
import dev.tierstar.engine.report.ProgressSnapshot;
import dev.tierstar.engine.status.Status;
import dev.tierstar.storage.Traffic;
import java.time.Duration;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OutlookTest {
  @Test
  void aStalledGapIsToldOnceAfterSomeSeconds() {
    List<String> advice = watch(tenth -> progress("pairs", tenth, 50, Double.NaN));

    assertThat(advice)
        .singleElement()
        .asString()
        .startsWith("50: the proof looks far off, with a gap of 50 (5%)")
        .contains("Ctrl-C", "--time-limit", "--max-gap")
        .endsWith(" Try this.");
  }

  @Test
  void aProofThatIsNearOrHasNoGapYetIsLeftInPeace() {
    assertThat(watch(tenth -> progress("pairs", tenth, 150 - tenth, Double.NaN))).isEmpty();
    assertThat(watch(tenth -> progress("sweep", tenth, 50, 3))).isEmpty();
    assertThat(watch(tenth -> progress(ProgressSnapshot.WEIGHING, tenth, 50, Double.NaN)))
        .isEmpty();
  }

  @Test
  void theLineLeavesOutWhatIsNotHappening() {
    ProgressLine line = new ProgressLine();
    Progress idle = progress("pairs", 20, 7, Double.NaN);
    Progress searching =
        new ProgressSnapshot(
            new Status.Phase("sweep", 0, 0, 9),
            -1000,
            -1007,
            3000,
            Duration.ofSeconds(3),
            Traffic.NONE,
            false);

    line.follow(idle);
    assertThat(line.describe(idle)).isEqualTo("pairs | cost -1000, gap 7 (0.7%)");
    assertThat(line.describe(progress(ProgressSnapshot.WEIGHING, 20, 7, Double.NaN)))
        .isEqualTo("computing weights");
    line.follow(searching);
    assertThat(line.describe(searching))
        .isEqualTo("sweep | cost -1000, gap 7 (0.7%) | ~9s left | 3000 states/s");
  }

  private static List<String> watch(IntFunction<Progress> byTenthOfASecond) {
    Outlook outlook = new Outlook(List.of("Try this."));
    return IntStream.range(0, 120)
        .boxed()
        .flatMap(
            tenth ->
                outlook
                    .advice(byTenthOfASecond.apply(tenth))
                    .map(text -> tenth + ": " + text)
                    .stream())
        .toList();
  }

  private static Progress progress(String phase, int tenth, long gap, double secondsLeft) {
    return new ProgressSnapshot(
        new Status.Phase(phase, 0, 0, secondsLeft),
        -1000,
        -1000 - gap,
        0,
        Duration.ofMillis(100L * tenth),
        Traffic.NONE,
        false);
  }
}
