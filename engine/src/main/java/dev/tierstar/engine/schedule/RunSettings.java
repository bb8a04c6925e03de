package dev.tierstar.engine.schedule;

import static dev.tierstar.engine.config.Setting.MOST_SPILLED;
import static dev.tierstar.engine.config.Setting.SPILL;

import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.search.SearchAlgorithm;
import dev.tierstar.heuristics.TableStore;
import dev.tierstar.heuristics.triple.TableSpace;
import java.util.function.DoubleSupplier;
import java.util.function.LongConsumer;

/**
 * What the schedule is told of the run that it is part of.
 *
 * @param tablesTaken hears how much heap the bound takes outside the store, whenever that changes
 * @param secondsLeft gives the time until the limit, or infinity
 * @param isCounted whether the run is to stop by itself after a counted effort
 */
public record RunSettings(
    Settings settings,
    MemoryPlan memory,
    LongConsumer tablesTaken,
    DoubleSupplier secondsLeft,
    Observers observers,
    boolean isCounted) {

  Policy policy() {
    return settings.policy();
  }

  SearchAlgorithm algorithm() {
    return settings.algorithm();
  }

  /**
   * Returns where the triples' tables may go, if they may have so much heap, and so much in all.
   */
  TableSpace space(long heap, double most, TableStore store) {
    double spill =
        Math.min(policy().of(SPILL), Math.min(most, policy().of(MOST_SPILLED)) / (double) heap);
    return new TableSpace(heap, settings.store().canSpill() ? Math.max(1, spill) : 1, store);
  }

  void warn(String warning) {
    observers.warnings().accept(warning);
  }
}
