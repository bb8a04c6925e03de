package dev.tierstar.tools.tune;

import com.google.gson.JsonElement;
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
  public List<Object> jsonParts() {
    record Disk(
        String folder,
        long freeBytes,
        long writeBytesPerSecond,
        @Nullable Long readBytesPerSecond) {}
    record Findings(
        List<Disk> disks,
        @Nullable JsonElement trial,
        @Nullable String noForecast,
        @Nullable Forecast forecast) {}
    boolean forecasts = !forecast.budgets().isEmpty();
    return List.of(
        ranking.json(),
        new Findings(
            disks.stream()
                .map(
                    disk ->
                        new Disk(
                            disk.folder().toString(),
                            disk.freeBytes(),
                            Math.round(disk.writeRate()),
                            Double.isNaN(disk.readRate()) ? null : Math.round(disk.readRate())))
                .toList(),
            trial == null ? null : JsonParser.parseString(trial.report()),
            forecasts ? null : forecast.basis(),
            forecasts ? forecast : null));
  }

  private static String rate(double bytesPerSecond) {
    return Double.isNaN(bytesPerSecond) ? "unknown" : Units.size((long) bytesPerSecond) + "/s";
  }
}
