package dev.tierstar.tools.tune;

import dev.tierstar.engine.options.Units;
import dev.tierstar.tools.output.Table;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a run is expected to take. A figure that cannot be told is null.
 *
 * @param basis what the figures rest on, and why any is missing, in whole sentences
 * @param heuristic the bound that the run was seen to have
 * @param states those that it generates
 * @param measured the part of it that was really run
 * @param leastBudget the least that does not slow it much
 */
record Forecast(
    String basis,
    @Nullable String heuristic,
    @Nullable Long states,
    @Nullable Double measured,
    @Nullable Long leastBudget,
    List<BudgetForecast> budgets) {
  static final Forecast NONE = none("There was too little time for a forecast.");

  static Forecast none(String why) {
    return new Forecast(why, null, null, null, null, List.of());
  }

  boolean fitsIn(long budget) {
    return budgets.stream().anyMatch(each -> each.budget() == budget && each.needsNoDisk());
  }

  /** {@code free} is the room on the disks. */
  String text(long free) {
    Table table = new Table("--memory", "time", "peak memory", "peak disk", "");
    for (BudgetForecast each : budgets) {
      Long disk = each.peakDisk();
      table.row(
          Units.size(each.budget()),
          orDash(each.seconds(), Units::duration),
          orDash(each.peakMemory(), Units::size),
          orDash(disk, Units::size),
          disk != null && disk > free ? "more than is free" : "");
    }
    return basis
        + "\n"
        + (budgets.isEmpty()
            ? ""
            : "\n" + table + "A dash stands for a figure that cannot be told.\n")
        + (leastBudget == null
            ? ""
            : "The least budget that does not slow it much is about "
                + Units.size(leastBudget)
                + ".\n");
  }

  private static <T> String orDash(@Nullable T figure, Function<T, String> shown) {
    return figure == null ? "-" : shown.apply(figure);
  }
}
