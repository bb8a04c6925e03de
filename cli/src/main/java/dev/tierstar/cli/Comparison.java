package dev.tierstar.cli;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import dev.tierstar.engine.checkpoint.Json;
import dev.tierstar.engine.options.Units;
import dev.tierstar.tools.output.Table;
import java.util.List;
import java.util.function.LongFunction;

/** The figures of several algorithms on one problem, as their reports give them. */
final class Comparison {
  private static final List<String> FIELDS =
      List.of(
          "cost",
          "lowerBound",
          "optimal",
          "heuristic",
          "external",
          "expanded",
          "generated",
          "peakNodes",
          "searchSeconds",
          "peakMemory");

  private final JsonArray rows = new JsonArray();

  void add(String algorithm, String upperBound, ChildRun run) {
    JsonObject report = requireNonNullElseGet(run.report(), JsonObject::new);
    JsonObject row = new JsonObject();
    row.addProperty("algorithm", algorithm);
    FIELDS.forEach(
        field -> row.add(field, requireNonNullElse(report.get(field), JsonNull.INSTANCE)));
    row.addProperty("upperBound", upperBound);
    if (run.report() == null) {
      row.addProperty("optimal", false);
      row.add("peakDiskBytes", JsonNull.INSTANCE);
      row.addProperty("error", run.message());
    } else {
      row.add("peakDiskBytes", report.getAsJsonObject("store").get("peakDiskBytes"));
    }
    rows.add(row);
  }

  String json() {
    return Json.GSON.newBuilder().setPrettyPrinting().serializeNulls().create().toJson(rows) + "\n";
  }

  String text() {
    Table table =
        new Table(
            "algorithm",
            "cost",
            "lower bound",
            "expanded",
            "generated",
            "peak nodes",
            "time",
            "memory",
            "disk",
            "outcome");
    LongFunction<String> count = number -> Units.count((double) number);
    for (JsonElement each : rows) {
      JsonObject row = each.getAsJsonObject();
      JsonElement seconds = row.get("searchSeconds");
      table.row(
          row.get("algorithm").getAsString(),
          shown(row, "cost", Long::toString),
          shown(row, "lowerBound", Long::toString),
          shown(row, "expanded", count),
          shown(row, "generated", count),
          shown(row, "peakNodes", count),
          seconds.isJsonNull() ? "-" : Table.decimal(seconds.getAsDouble(), 2) + "s",
          shown(row, "peakMemory", Units::size),
          shown(row, "peakDiskBytes", Units::size),
          outcome(row));
    }
    return table.toString();
  }

  private static String shown(JsonObject row, String field, LongFunction<String> form) {
    return row.get(field).isJsonNull() ? "-" : form.apply(row.get(field).getAsLong());
  }

  private static String outcome(JsonObject row) {
    if (row.has("error")) {
      return "failed: " + row.get("error").getAsString();
    }
    return (row.get("optimal").getAsBoolean() ? "proved" : "stopped")
        + (row.get("external").getAsBoolean() ? ", in external form" : "");
  }
}
