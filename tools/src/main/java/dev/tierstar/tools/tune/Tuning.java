package dev.tierstar.tools.tune;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.options.Units;
import dev.tierstar.tools.output.Printout;
import dev.tierstar.tools.output.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that {@code tune} found: the disks, the forecast, and the ranking of the settings. */
public final class Tuning implements Printout {
  private final List<DiskSpeed> disks;
  private final @Nullable Result trial;
  private final Forecast forecast;
  private final Ranking ranking;

  /** The {@code trial} is the real run, or its beginning, unless pilots took its place. */
  Tuning(List<DiskSpeed> disks, @Nullable Result trial, Forecast forecast, Ranking ranking) {
    this.disks = disks;
    this.trial = trial;
    this.forecast = forecast;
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
    // The first is the store's, which has the cold tier only if there is no other.
    long free = disks.stream().skip(disks.size() > 1 ? 1 : 0).mapToLong(DiskSpeed::freeBytes).sum();
    return speeds + "\n" + forecast.text(free) + "\n" + ranking.text();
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
    if (forecast.budgets().isEmpty()) {
      json.addProperty("noForecast", forecast.basis());
    } else {
      json.add("forecast", new Gson().toJsonTree(forecast));
    }
    return json;
  }

  private static String rate(double bytesPerSecond) {
    return Double.isNaN(bytesPerSecond) ? "unknown" : Units.size((long) bytesPerSecond) + "/s";
  }
}
