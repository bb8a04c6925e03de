package dev.tierstar.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CheckpointClockTest {
  @Test
  void theWaitsDoubleUpToTheInterval() {
    assertThat(checkpoints(0, 1000)).containsExactly(1, 2, 4, 8, 16, 32, 64, 124, 184);
  }

  @Test
  void slowCheckpointsComeNoSoonerThanTheyMust() {
    assertThat(checkpoints(5, 1000)).containsExactly(1, 12, 67, 132, 197);
  }

  @Test
  void aShortTimeLimitIsLeftToTheSearch() {
    assertThat(checkpoints(0, 5)).isEmpty();
  }

  private static List<Integer> checkpoints(int took, int limit) {
    CheckpointClock clock = new CheckpointClock(Duration.ofMinutes(1), () -> limit);
    List<Integer> times = new ArrayList<>();
    for (int second = 0; second < Math.min(limit, 200); second++) {
      if (clock.isDue(Duration.ofSeconds(second))) {
        times.add(second);
        clock.saved(Duration.ofSeconds(second), Duration.ofSeconds(second + took));
      }
    }
    return times;
  }
}
