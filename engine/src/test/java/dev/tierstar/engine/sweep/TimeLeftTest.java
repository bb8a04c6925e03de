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
      double end = seconds <= 4 ? 5 : 11;
      shown.add(!Double.isNaN(timeLeft.ifSteady(seconds, end - seconds)));
    }

    assertThat(shown.subList(0, 16)).containsOnly(false);
    assertThat(shown.subList(16, 40)).containsOnly(true);
    assertThat(shown.subList(40, 70)).containsOnly(false);
    assertThat(shown.subList(80, 100)).containsOnly(true);
  }

  @Test
  void aDistantEndIsNotShownHoweverSteady() {
    TimeLeft timeLeft = new TimeLeft();

    for (int tenths = 10; tenths <= 16; tenths++) {
      assertThat(timeLeft.ifSteady(tenths / 10.0, 20)).isNaN();
    }
    assertThat(new TimeLeft().ifSteady(5, 10)).isEqualTo(10);
  }

  @Test
  void nothingIsShownInTheFirstSecond() {
    assertThat(new TimeLeft().ifSteady(0.9, 0.5)).isNaN();
    assertThat(new TimeLeft().ifSteady(1, 0.5)).isEqualTo(0.5);
  }
}
