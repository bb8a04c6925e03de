package dev.tierstar.tools.tune;

import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.options.Units;
import dev.tierstar.engine.report.ProgressSnapshot;
import dev.tierstar.engine.report.SearchResult;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts a run from its own beginning.
 *
 * <p>A run touches more heap about evenly with time, until the heap that the launcher starts with
 * is used up and collected. What it would touch in the end gives its <em>demand</em>: the tables
 * and states that it holds at once. A budget spills what it has no room for. Near the demand, a
 * small error would change that many times over, so no figure is given there.
 *
 * @param budget that of the trial
 */
record TrialForecast(Course course, long budget) {
  /** A shorter trial shows only the JVM warming up. */
  private static final double LEAST_SECONDS = 2;

  /** The old generation of the launcher's first heap. */
  private static final double FIRST_HEAP = 1344L << 20;

  /** A process that has this part of its budget has filled its heap. */
  private static final double FILLED = 0.7;

  /** A run that spills already holds this many times as much at its peak. */
  private static final double LATER_SPILLS = 1.5;

  /** The disk is told where the demand and the room differ by this factor. */
  private static final double CLEARLY = 3;

  /** A run is not much slower while this part of its demand is in RAM. */
  private static final double MOSTLY = 0.7;

  /** The result is the trial's. */
  Forecast of(SearchResult trial) {
    if (!course.ended() && course.seconds() < LEAST_SECONDS) {
      return Forecast.NONE;
    }
    OptionalDouble whole = course.wholeSeconds();
    boolean told = Double.isFinite(demand());
    return new Forecast(
        basis(trial),
        isWeighing() ? null : trial.heuristic().toString(),
        course.ended() ? trial.status().generated.sum() : null,
        whole.isPresent() ? course.seconds() / whole.getAsDouble() : null,
        BudgetForecast.budgets()
            .filter(each -> room(each) >= MOSTLY * demand())
            .boxed()
            .findFirst()
            .orElse(null),
        BudgetForecast.around(
            budget, told ? BudgetForecast.budgets() : LongStream.empty(), this::in));
  }

  BudgetForecast in(long other) {
    OptionalDouble whole = course.wholeSeconds();
    Long disk = disk(other);
    boolean asFast = other == budget || (course.peakDisk() == 0 && disk != null && disk == 0);
    return new BudgetForecast(
        other, asFast && whole.isPresent() ? whole.getAsDouble() : null, memory(other), disk);
  }

  private @Nullable Long memory(long other) {
    double memory = course.peakMemory();
    if (other == budget && Double.isFinite(memory) && (course.ended() || hasFilledItsHeap())) {
      return (long) memory;
    }
    return Double.isFinite(demand())
        ? BudgetForecast.memory(other, BudgetForecast.GARBAGE * demand())
        : null;
  }

  private @Nullable Long disk(long other) {
    if (other == budget && (course.ended() || (course.peakDisk() > 0 && !mayGrowWithoutEnd()))) {
      return (long) spills();
    } else if (room(other) >= CLEARLY * demand()) {
      return 0L;
    }
    return demand() >= CLEARLY * room(other)
        ? (Long) (long) (demand() - MOSTLY * room(other))
        : null;
  }

  /** Returns NaN where it cannot be told. */
  private double demand() {
    if (mayGrowWithoutEnd()) {
      return Double.NaN;
    } else if (course.peakDisk() > 0) {
      return room(budget) + spills();
    }
    double touched = Math.max(0, course.peakMemory() - (double) BudgetForecast.leastMemory(budget));
    double limit = isSearching() ? Double.POSITIVE_INFINITY : Math.max(touched, FIRST_HEAP);
    return Math.min(limit, timesAsLong() * touched) / BudgetForecast.GARBAGE;
  }

  private double spills() {
    return (double) course.peakDisk()
        * (isSearching() ? timesAsLong() : Math.min(timesAsLong(), LATER_SPILLS));
  }

  private double timesAsLong() {
    return course.ended()
        ? 1
        : course.wholeSeconds().orElse(Course.HORIZON * course.seconds()) / course.seconds();
  }

  /**
   * The rounds of a bound take about the same room again and again, but a search's lists only grow.
   * A sweep that shows no time left may be a short trial.
   */
  private boolean isSearching() {
    return !course.ended()
        && (Double.isFinite(course.secondsLeft()) || course.phase().startsWith("best-first"));
  }

  private boolean mayGrowWithoutEnd() {
    return isSearching() && course.wholeSeconds().isEmpty();
  }

  private boolean hasFilledItsHeap() {
    return course.peakMemory() >= FILLED * (double) budget;
  }

  private boolean isWeighing() {
    return course.phase().equals(ProgressSnapshot.POSTERIORS);
  }

  private static double room(long other) {
    return (double) MemoryPlan.ofAnother(other).usable();
  }

  private String basis(SearchResult trial) {
    String time = Units.duration(course.seconds());

    if (course.ended()) {
      return "As it will be run, this search "
          + (trial.optimal() ? "was proved" : "stopped by itself")
          + " in "
          + time
          + ".";
    }
    return "As it will be run, this search "
        + (isWeighing()
            ? "was still computing its weights"
            : "had a gap of "
                + Units.gap(trial.cost(), trial.lowerBound())
                + " under the "
                + trial.heuristic()
                + " bound")
        + " after "
        + time
        + ".\n"
        + (course.wholeSeconds().isPresent()
            ? "The time holds if it goes on as it has."
            : "That does not tell when it will end, so the memory and the disk are those of its first "
                + Units.duration(Course.HORIZON * course.seconds())
                + ".");
  }
}
