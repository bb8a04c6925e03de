package dev.tierstar.engine.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TimeLeftTest {
  @Test
  void aProjectionIsShownOnlyWhileItsEndHasStayedPut() {
    TimeLeft timeLeft = new TimeLeft();
    List<Boolean> shown = new ArrayList<>();
    for (int tenths = 1; tenths <= 100; tenths++) {
      double seconds = tenths / 10.0;
      double end = seconds <= 4 ? 20 : 60;
      shown.add(!Double.isNaN(timeLeft.ifSteady(seconds, 0.5, end - seconds)));
    }

    assertThat(shown.subList(0, 9)).containsOnly(false);
    assertThat(shown.subList(9, 40)).containsOnly(true);
    assertThat(shown.subList(40, 70)).containsOnly(false);
    assertThat(shown.subList(80, 100)).containsOnly(true);
  }

  @Test
  void theFirstLayersShowNoDistantEnd() {
    assertThat(new TimeLeft().ifSteady(5, 0.03, 69)).isNaN();
    assertThat(new TimeLeft().ifSteady(5, 0.03, 4)).isEqualTo(4);
  }
}
