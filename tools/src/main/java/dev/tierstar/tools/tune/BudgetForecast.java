package dev.tierstar.tools.tune;

import dev.tierstar.engine.options.Option;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * What a run is expected to take in one {@code --memory}. Sizes are in bytes, and a figure that
 * cannot be told is null.
 */
record BudgetForecast(
    long budget, @Nullable Double seconds, @Nullable Long peakMemory, @Nullable Long peakDisk) {
  /** The part of its budget that a process takes once its heap is full. */
  static final double FULL = 0.85;

  /** The heap that is touched for each byte held, since what is spent waits to be collected. */
  static final double GARBAGE = 1.7;

  /** The JVM's own memory, and the young generation: an eighth of the budget, up to a limit. */
  private static final long JVM = 52L << 20;

  private static final long LARGEST_YOUNG = 192L << 20;
  private static final long LARGEST = 1L << 40;

  /** Returns the memory of a process that holds nothing for long. */
  static long leastMemory(long budget) {
    return JVM + Math.min(budget / 8, LARGEST_YOUNG);
  }

  /** Returns the memory of a process that would touch so much more, if it had the room. */
  static long memory(long budget, double touched) {
    return (long) Math.min(FULL * (double) budget, (double) leastMemory(budget) + touched);
  }

  /** Returns the budgets that double from the least. */
  static LongStream budgets() {
    return LongStream.iterate(
        Option.LEAST_MEMORY, budget -> budget <= LARGEST, budget -> 2 * budget);
  }

  /** Returns forecasts for a given budget, and for others up to the first that needs no disk. */
  static List<BudgetForecast> around(
      long given, LongStream others, LongFunction<BudgetForecast> forecast) {
    SortedMap<Long, BudgetForecast> all = new TreeMap<>(Map.of(given, forecast.apply(given)));
    for (BudgetForecast other : others.mapToObj(forecast).toList()) {
      all.put(other.budget, other);
      if (other.needsNoDisk()) {
        break;
      }
    }
    return List.copyOf(all.values());
  }

  boolean needsNoDisk() {
    return peakDisk != null && peakDisk == 0;
  }
}
