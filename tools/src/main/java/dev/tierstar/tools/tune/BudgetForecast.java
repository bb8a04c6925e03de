package dev.tierstar.tools.tune;

import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.probe.TuningProbe;
import dev.tierstar.storage.StoreSettings;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** What a run is expected to take in one {@code --memory}. Sizes are in bytes. */
record BudgetForecast(long budget, double seconds, long peakMemory, long peakDisk) {
  /** Beams, and trials that are given up, add this part to a sweep's time. */
  private static final double TRIALS = 0.2;

  /** The JVM's own memory, and the young generation: an eighth of the budget, up to a limit. */
  private static final long JVM = 64L << 20;

  private static final long LARGEST_YOUNG = 192L << 20;

  /** The heap that is touched for each byte held, since spent layers wait to be collected. */
  private static final double GARBAGE = 1.6;

  /** The part of its budget that a process takes once its heap is full. */
  private static final double FULL = 0.85;

  /** A store that spills keeps about this part of its RAM filled. */
  private static final double KEPT = 0.65;

  private static final int STEP = 4;
  private static final int MOST_BUDGETS = 5;

  /** Returns forecasts for the given budget, and from the least up to one that needs no disk. */
  static List<BudgetForecast> around(long given, TuningProbe.Forecast forecast, DiskSpeed disk) {
    SortedMap<Long, BudgetForecast> all = new TreeMap<>(Map.of(given, of(given, forecast, disk)));
    for (long budget = MemoryPlan.LEAST; all.size() <= MOST_BUDGETS; budget *= STEP) {
      if (forecast.tableBytes() <= MemoryPlan.ofAnother(budget).tables()) {
        all.put(budget, of(budget, forecast, disk));
        if (of(budget, forecast, disk).peakDisk == 0 && all.size() > 2) {
          break;
        }
      }
    }
    return List.copyOf(all.values());
  }

  static BudgetForecast of(long budget, TuningProbe.Forecast forecast, DiskSpeed disk) {
    double stored = forecast.sweep().storeBytes();
    double ram =
        (double) MemoryPlan.ofAnother(budget).states(forecast.tableBytes(), forecast.threads());
    double spilled =
        stored <= ram * StoreSettings.DEFAULTS.spillAt() / 100 ? 0 : stored - KEPT * ram;
    double touched =
        (double) (JVM + Math.min(budget / 8, LARGEST_YOUNG))
            + GARBAGE * (stored + (double) forecast.tableBytes());
    return new BudgetForecast(
        budget,
        forecast.setupSeconds()
            + (1 + TRIALS) * forecast.sweep().seconds()
            + spilled / disk.writeRate(),
        (long) Math.min(FULL * (double) budget, touched),
        (long) spilled);
  }
}
