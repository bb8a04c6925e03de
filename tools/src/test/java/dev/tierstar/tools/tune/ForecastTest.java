package dev.tierstar.tools.tune;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.probe.PilotSweeps;
import dev.tierstar.engine.probe.SweepProbe;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class ForecastTest {
  private static final long MEGA = 1L << 20;
  private static final DiskSpeed DISK = new DiskSpeed(Path.of("disk"), 1L << 40, 1e7, 1e7);

  @Test
  void moreMemoryTakesASweepLessDiskAndTimeUntilAllFits() {
    Forecast forecast = pilots(3e9, MEGA, 0.1).around(700 * MEGA, Heuristic.PAIRS);
    List<BudgetForecast> all = forecast.budgets();

    assertThat(all)
        .extracting(each -> each.budget() / MEGA)
        .containsExactly(256L, 512L, 700L, 1024L, 2048L, 4096L, 8192L);
    assertThat(all)
        .extracting(each -> -each.peakDisk())
        .doesNotHaveDuplicates()
        .isSorted()
        .endsWith(0L);
    assertThat(all).extracting(each -> -each.seconds()).isSorted();
    assertThat(all).allMatch(each -> each.peakMemory() < each.budget());
    assertThat(forecast.leastBudget()).isEqualTo(8192 * MEGA);
  }

  @Test
  void aBudgetThatCannotHoldTheTablesIsLeftOut() {
    assertThat(pilots(1e6, 1L << 30, 0.1).around(8L << 30, Heuristic.PAIRS).budgets())
        .hasSize(2)
        .allMatch(each -> each.budget() >= 4L << 30);
  }

  @Test
  void aSweepThatThePilotsHardlyTouchedGetsNoFigure() {
    assertThat(pilots(45e12, MEGA, 1e-6).around(512 * MEGA, Heuristic.PAIRS).text(0))
        .contains("too large to forecast")
        .doesNotContain("peak");
  }

  @Test
  void onlyAGapThatKeepsClosingTellsTheTime() {
    assertThat(course("dual ascent", 0, 400, 100, 25).wholeSeconds())
        .hasValueCloseTo(12.6, Offset.offset(0.1));
    assertThat(course("dual ascent", 0, 400, 25, 25).wholeSeconds()).isEmpty();
    assertThat(course("dual ascent", 0, 90_000, 60_000, 40_000).wholeSeconds()).isEmpty();
  }

  @Test
  void theDiskIsToldOnlyFarFromTheDemand() {
    TrialForecast forecast = new TrialForecast(course("dual ascent", 0, 9, 9, 9), 16L << 30);

    assertThat(forecast.in(256 * MEGA).peakDisk()).isPositive();
    assertThat(forecast.in(1024 * MEGA).peakDisk()).isNull();
    assertThat(forecast.in(16L << 30))
        .extracting(BudgetForecast::seconds, BudgetForecast::peakDisk)
        .containsExactly(null, 0L);
    assertThat(forecast.in(16L << 30).peakMemory()).isBetween(800 * MEGA, 1700 * MEGA);
  }

  @Test
  void aBestFirstSearchWithNoEndInSightGetsNoFigure() {
    assertThat(new TrialForecast(course("best-first, f 12", 0, 9, 9, 9), 16L << 30).in(16L << 30))
        .isEqualTo(new BudgetForecast(16L << 30, null, null, null));
  }

  @Test
  void aTrialThatSpillsGivesItsOwnMemory() {
    BudgetForecast own =
        new TrialForecast(course("dual ascent", 200 * MEGA, 9, 9, 9), 1024 * MEGA).in(1024 * MEGA);

    assertThat(own).isEqualTo(new BudgetForecast(1024 * MEGA, null, 800 * MEGA, 300 * MEGA));
  }

  /** A run of 8 s in 800m, with its gaps after 4, 6 and 8 s. */
  private static Course course(String phase, long disk, long half, long later, long last) {
    return new Course(
        8,
        false,
        phase,
        new TreeMap<>(Map.of(4.0, half, 6.0, later, 8.0, last)),
        Double.NaN,
        800.0 * MEGA,
        disk,
        false);
  }

  private static PilotForecast pilots(double storeBytes, long tableBytes, double measured) {
    return new PilotForecast(
        new SweepProbe.Forecast(
            new PilotSweeps.Size(0, 1e11, 1e9, 100, storeBytes), measured, 1, tableBytes, 2),
        DISK);
  }
}
