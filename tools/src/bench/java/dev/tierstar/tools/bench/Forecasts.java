package dev.tierstar.tools.bench;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tierstar.engine.options.Units;
import dev.tierstar.storage.directory.StoreDirectory;
import dev.tierstar.tools.output.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** What {@code tune} and progress foretell, beside what happens, and what inspecting takes. */
final class Forecasts {
  private static final List<String> VIEWS =
      List.of("summary", "bound", "history", "regions", "frontier", "verify", "report");

  private final Bench bench;
  private final Table table =
      new Table(
          "run", "seconds", "memory", "disk", "time left right", "slowest view", "its memory");

  private Forecasts(Bench bench) {
    this.bench = bench;
  }

  /** Each figure is given as forecast / measured. */
  static Table compare(Bench bench) throws Exception {
    Forecasts forecasts = new Forecasts(bench);
    Map<String, Integer> done = new HashMap<>();
    for (String run : bench.option("runs", "protein:balibase1/gal4").split(",", -1)) {
      String[] presetAndFamily = run.split(":", 2);
      if (done.getOrDefault(presetAndFamily[0], 0) < Integer.parseInt(bench.option("each", "5"))
          && forecasts.measure(
              run,
              bench.data.resolve(presetAndFamily[1] + ".fasta"),
              "--threads 2 --preset " + presetAndFamily[0] + " " + bench.option("flags", ""))) {
        done.merge(presetAndFamily[0], 1, Integer::sum);
      }
    }
    return forecasts.table;
  }

  /** Says whether the run was neither too short nor too long. */
  private boolean measure(String name, Path family, String flags) throws Exception {
    Bench.Timing real =
        bench.time(
            bench.tierstar("align", family, flags + " -q --report report.json"),
            Double.parseDouble(bench.option("most", "80")));
    if (!real.finished() || real.seconds() < Double.parseDouble(bench.option("least", "20"))) {
      System.err.println(name + " is left out: " + real);
      return false;
    }
    JsonObject report = read(bench.scratch.resolve("report.json"));
    run(
        "tune",
        family,
        flags + " --json --time-limit " + Math.round(1000 * real.seconds() / 3) + "ms");
    JsonObject tuned = read(bench.out);
    JsonObject forecast = forecastFor(report.get("memory").getAsLong(), tuned);

    // A search's lists are fullest late in the run, and all else at its end.
    boolean searches = report.get("expanded").getAsLong() > 0;
    bench.time(
        bench.tierstar("align", family, flags + " -q --store run"),
        Double.MAX_VALUE,
        searches ? 0.8 * real.seconds() : Double.MAX_VALUE);
    double slowest = 0;
    long largest = 0;
    String slowestView = "";
    for (String view : VIEWS) {
      Bench.Timing timing = run("inspect", Path.of(view), "run");
      slowestView = timing.seconds() > slowest ? view : slowestView;
      slowest = Math.max(slowest, timing.seconds());
      largest = Math.max(largest, timing.peakBytes());
    }
    Object[] cells = {
      name,
      shown(forecast, "seconds", seconds -> Table.decimal(seconds, 0))
          + " / "
          + Table.decimal(real.seconds(), 0),
      shown(forecast, "peakMemory", bytes -> Units.size((long) bytes))
          + " / "
          + Units.size(real.peakBytes()),
      shown(forecast, "peakDisk", bytes -> Units.size((long) bytes))
          + " / "
          + Units.size(report.getAsJsonObject("store").get("peakDiskBytes").getAsLong()),
      searches ? timesLeft() : "0 of 0",
      slowestView + " " + Table.decimal(slowest, 1),
      Units.size(largest)
    };
    StoreDirectory.deleteTree(bench.scratch.resolve("run"));
    System.err.println(Arrays.toString(cells) + " " + tuned.get("forecast"));
    table.row(cells);
    return true;
  }

  /**
   * Finishes the stored run, and counts the times left that were within a factor of two. Only a
   * search shows any.
   */
  private String timesLeft() throws Exception {
    run("resume", Path.of("run"), "-q --threads 2");
    run("inspect", Path.of("history"), "run --json");
    List<JsonObject> samples =
        read(bench.out).getAsJsonArray("samples").asList().stream()
            .map(JsonElement::getAsJsonObject)
            .toList();
    double end = samples.get(samples.size() - 1).get("seconds").getAsDouble();
    double[] ratios =
        samples.stream()
            .filter(sample -> sample.has("secondsLeft"))
            .mapToDouble(
                sample ->
                    sample.get("secondsLeft").getAsDouble()
                        / (end - sample.get("seconds").getAsDouble()))
            .toArray();
    return Arrays.stream(ratios).filter(ratio -> ratio >= 0.5 && ratio <= 2).count()
        + " of "
        + ratios.length;
  }

  private Bench.Timing run(String command, Path operand, String flags) throws Exception {
    return bench.time(bench.tierstar(command, operand, flags), Double.MAX_VALUE);
  }

  private static JsonObject forecastFor(long budget, JsonObject tuned) {
    return Stream.ofNullable(tuned.getAsJsonObject("forecast"))
        .flatMap(forecast -> forecast.getAsJsonArray("budgets").asList().stream())
        .map(JsonElement::getAsJsonObject)
        .filter(each -> each.get("budget").getAsLong() == budget)
        .findFirst()
        .orElseGet(JsonObject::new);
  }

  private static String shown(JsonObject forecast, String field, DoubleFunction<String> format) {
    return forecast.has(field) ? format.apply(forecast.get(field).getAsDouble()) : "-";
  }

  private static JsonObject read(Path file) throws IOException {
    return JsonParser.parseString(Files.readString(file)).getAsJsonObject();
  }
}
