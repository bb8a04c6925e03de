package dev.tierstar.tools.tune;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.probe.PilotSweeps;
import dev.tierstar.engine.probe.TuningProbe;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class BudgetForecastTest {
  private static final DiskSpeed DISK = new DiskSpeed(Path.of("disk"), 1L << 40, 1e8, 1e7);

  @Test
  void moreMemoryTakesLessDiskAndTimeUntilAllFits() {
    List<BudgetForecast> all = BudgetForecast.around(700L << 20, forecast(3e9, 1 << 20), DISK);

    assertThat(all)
        .extracting(each -> each.budget() >> 20)
        .containsExactly(256L, 700L, 1024L, 4096L, 16384L);
    assertThat(all)
        .extracting(each -> -each.peakDisk())
        .doesNotHaveDuplicates()
        .isSorted()
        .endsWith(0L);
    assertThat(all).extracting(each -> -each.seconds()).isSorted();
    assertThat(all).allMatch(each -> each.peakMemory() < each.budget());
  }

  @Test
  void aBudgetThatCannotHoldTheTablesIsLeftOut() {
    assertThat(BudgetForecast.around(8L << 30, forecast(1e6, 1L << 30), DISK))
        .allMatch(each -> each.budget() >= 4L << 30);
  }

  private static TuningProbe.Forecast forecast(double storeBytes, long tableBytes) {
    return new TuningProbe.Forecast(
        new PilotSweeps.Size(0, 1e11, 1e9, 100, storeBytes), 0.1, 1, tableBytes, 2);
  }
}
