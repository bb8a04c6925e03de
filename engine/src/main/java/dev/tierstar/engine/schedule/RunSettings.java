package dev.tierstar.engine.schedule;

import static dev.tierstar.engine.config.Setting.SPILL;

import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.search.SearchAlgorithm;
import java.util.function.DoubleSupplier;
import java.util.function.LongConsumer;

/**
 * What the schedule is told of the run that it is part of.
 *
 * @param tablesTaken hears how much heap the bound takes outside the store, whenever that changes
 * @param secondsLeft gives the time until the limit, or infinity
 */
public record RunSettings(
    Settings settings,
    MemoryPlan memory,
    LongConsumer tablesTaken,
    DoubleSupplier secondsLeft,
    Observers observers) {

  Policy policy() {
    return settings.policy();
  }

  SearchAlgorithm algorithm() {
    return settings.algorithm();
  }

  /** Returns how many times their heap the triples' tables may take. */
  double spill() {
    return settings.store().hasDisk() ? policy().of(SPILL) : 1;
  }

  void warn(String warning) {
    observers.warnings().accept(warning);
  }
}
