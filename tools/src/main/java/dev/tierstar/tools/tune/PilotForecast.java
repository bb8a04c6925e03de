package dev.tierstar.tools.tune;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.options.Units;
import dev.tierstar.engine.probe.SweepProbe;
import dev.tierstar.storage.StoreSettings;
import java.util.stream.LongStream;

/** Forecasts a sweep under a fixed bound from its pilots. */
record PilotForecast(SweepProbe.Forecast pilots, DiskSpeed disk) {
  /** From a smaller part of the sweep, a projection can be many times too low. */
  private static final double LEAST_MEASURED = 0.03;

  /** Beams, and trials that are given up, add this part to a sweep's time. */
  private static final double TRIALS = 0.2;

  /** A store that spills keeps about this part of its RAM filled. */
  private static final double KEPT = 0.65;

  /** A budget does not slow a run much if spilling adds no more than this part to its time. */
  private static final double LITTLE = 0.25;

  Forecast around(long given, Heuristic heuristic) {
    if (pilots.measured() < LEAST_MEASURED) {
      return Forecast.none(
          "With --heuristic "
              + heuristic
              + ", the sweep is too large to forecast in this time: the pilots ran under "
              + Math.round(100 * LEAST_MEASURED)
              + "% of it. A longer --time-limit may tell.");
    }
    return new Forecast(
        "With --heuristic "
            + heuristic
            + ", the sweep has about "
            + Units.count(pilots.sweep().states())
            + " states. A pilot ran "
            + Math.round(100 * pilots.measured())
            + "% of it.",
        heuristic.toString(),
        Math.round(pilots.sweep().states()),
        pilots.measured(),
        possible()
            .filter(budget -> spillSeconds(budget) <= LITTLE * seconds())
            .boxed()
            .findFirst()
            .orElse(null),
        BudgetForecast.around(given, possible(), this::in));
  }

  private LongStream possible() {
    return BudgetForecast.budgets()
        .filter(budget -> pilots.tableBytes() <= MemoryPlan.ofAnother(budget).tables());
  }

  private BudgetForecast in(long budget) {
    return new BudgetForecast(
        budget,
        seconds() + spillSeconds(budget),
        BudgetForecast.memory(
            budget,
            BudgetForecast.GARBAGE * (pilots.sweep().storeBytes() + (double) pilots.tableBytes())),
        (long) spilled(budget));
  }

  private double seconds() {
    return pilots.setupSeconds() + (1 + TRIALS) * pilots.sweep().seconds();
  }

  private double spillSeconds(long budget) {
    return spilled(budget) / disk.writeRate();
  }

  private double spilled(long budget) {
    double stored = pilots.sweep().storeBytes();
    double ram =
        (double) MemoryPlan.ofAnother(budget).states(pilots.tableBytes(), pilots.threads());
    return stored <= ram * StoreSettings.DEFAULTS.spillAt() / 100 ? 0 : stored - KEPT * ram;
  }
}
