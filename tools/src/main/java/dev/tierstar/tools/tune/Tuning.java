package dev.tierstar.tools.tune;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.config.Units;
import dev.tierstar.tools.output.Printout;
import dev.tierstar.tools.output.Table;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that {@code tune} found: the disks, the forecasts, and the ranking of the settings. */
public final class Tuning implements Printout {
  /** A forecast from a pilot that ran less of the sweep than this is called rough. */
  private static final double ROUGH = 0.1;

  /**
   * The forecasts.
   *
   * @param heuristic the bound that they are for
   * @param measured the part of the sweep that a pilot really ran
   */
  record Forecasts(
      Heuristic heuristic, double states, double measured, List<BudgetForecast> budgets) {}

  private final List<DiskSpeed> disks;
  private final @Nullable Result trial;
  private final @Nullable Forecasts forecasts;
  private final Ranking ranking;

  /** The {@code trial} is a real run, which is made where the bound cannot be forecast. */
  Tuning(
      List<DiskSpeed> disks,
      @Nullable Result trial,
      @Nullable Forecasts forecasts,
      Ranking ranking) {
    this.disks = disks;
    this.trial = trial;
    this.forecasts = forecasts;
    this.ranking = ranking;
  }

  public Ranking ranking() {
    return ranking;
  }

  @Override
  public String text() {
    Table speeds = new Table("disk", "free", "writes", "reads of a block");
    disks.forEach(
        disk ->
            speeds.row(
                disk.folder(),
                Units.size(disk.freeBytes()),
                rate(disk.writeRate()),
                rate(disk.readRate())));
    return speeds + "\n" + trialText() + forecastText() + "\n" + ranking.text();
  }

  @Override
  public JsonObject json() {
    JsonObject json = ranking.json();
    JsonArray speeds = new JsonArray();
    for (DiskSpeed disk : disks) {
      JsonObject row = new JsonObject();
      row.addProperty("folder", disk.folder().toString());
      row.addProperty("freeBytes", disk.freeBytes());
      row.addProperty("writeBytesPerSecond", Math.round(disk.writeRate()));
      row.addProperty(
          "readBytesPerSecond", Double.isNaN(disk.readRate()) ? null : Math.round(disk.readRate()));
      speeds.add(row);
    }
    json.add("disks", speeds);
    if (trial != null) {
      json.add("trial", JsonParser.parseString(trial.report()));
    }
    if (forecasts != null) {
      JsonObject forecast = new JsonObject();
      forecast.addProperty("heuristic", forecasts.heuristic.toString());
      forecast.addProperty("states", Math.round(forecasts.states));
      forecast.addProperty("measured", forecasts.measured);
      forecast.add("budgets", new Gson().toJsonTree(forecasts.budgets));
      json.add("forecast", forecast);
    }
    return json;
  }

  private String trialText() {
    if (trial == null) {
      return "";
    }
    String time = Units.duration(trial.elapsed());
    return trial.optimal()
        ? "As it will be run, this search was proved in " + time + ".\n"
        : "As it will be run, this search had a gap of "
            + (trial.cost() - trial.lowerBound())
            + " after "
            + time
            + ". It changes its bound as it goes, so it cannot be forecast; a fixed bound is seldom faster.\n";
  }

  private String forecastText() {
    if (forecasts == null) {
      return "There was too little time for a forecast.\n";
    }
    long free = disks.stream().mapToLong(DiskSpeed::freeBytes).max().orElseThrow();
    Table table = new Table("--memory", "time", "peak memory", "peak disk", "");
    for (BudgetForecast each : forecasts.budgets) {
      table.row(
          Units.size(each.budget()),
          Units.duration(Duration.ofMillis((long) (1000 * each.seconds()))),
          Units.size(each.peakMemory()),
          Units.size(each.peakDisk()),
          each.peakDisk() > free ? "more than is free" : "");
    }
    return "With --heuristic "
        + forecasts.heuristic
        + ", the sweep has about "
        + Units.count(forecasts.states)
        + " states. "
        + (forecasts.measured < ROUGH
            ? "Under a tenth of it was run, so this is rough; more time makes it better.\n"
            : Math.round(100 * forecasts.measured) + "% of it was run.\n")
        + table;
  }

  private static String rate(double bytesPerSecond) {
    return Double.isNaN(bytesPerSecond) ? "unknown" : Units.size((long) bytesPerSecond) + "/s";
  }
}
