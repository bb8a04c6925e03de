package dev.tierstar.tools.bench;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tierstar.engine.options.Units;
import dev.tierstar.tools.output.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** What writing and checking certificates costs. */
final class Certificates {
  private Certificates() {}

  /** Solves each family without a certificate and with one, and checks those that are proved. */
  static Table measure(Bench bench) throws Exception {
    Table table =
        new Table(
            "set",
            "costs",
            "checked",
            "solving",
            "with certificates",
            "checking",
            "its memory",
            "median size",
            "greatest");
    String flags = "--time-limit " + bench.option("time-limit", "150s");
    for (String set : bench.option("sets", "balibase1").split(",", -1)) {
      for (String preset : bench.option("presets", "protein,pe2a").split(",", -1)) {
        double[] seconds = new double[3];
        long memory = 0;
        List<Long> sizes = new ArrayList<>();
        List<String> names = Families.names(bench, set);
        for (String name : names) {
          Bench.Run certified = bench.align(name, preset, flags + " --certificate proof.cert");
          if (certified.optimal()) {
            Bench.Timing check = check(bench, certified);
            seconds[0] += bench.align(name, preset, flags).seconds();
            seconds[1] += certified.seconds();
            seconds[2] += check.seconds();
            memory = Math.max(memory, check.peakBytes());
            sizes.add(Files.size(bench.scratch.resolve("proof.cert")));
          }
        }
        Collections.sort(sizes);
        table.row(
            set,
            preset,
            sizes.size() + " of " + names.size(),
            Table.decimal(seconds[0], 1),
            Table.decimal(seconds[1], 1),
            Table.decimal(seconds[2], 1),
            Units.size(memory),
            Units.size(sizes.get(sizes.size() / 2)),
            Units.size(sizes.get(sizes.size() - 1)));
      }
    }
    return table;
  }

  /**
   * Checks the last run's {@code proof.cert}, and throws unless that proves its alignment optimal.
   */
  static Bench.Timing check(Bench bench, Bench.Run run) throws Exception {
    Files.copy(
        bench.out, bench.scratch.resolve("proved.fasta"), StandardCopyOption.REPLACE_EXISTING);
    Bench.Timing timing =
        bench.time(
            bench.tierstar("check", Path.of("proof.cert"), "proved.fasta --json --memory 4g"),
            Double.MAX_VALUE);
    JsonObject verdict = JsonParser.parseString(Files.readString(bench.out)).getAsJsonObject();
    if (!verdict.get("optimal").getAsBoolean()
        || verdict.get("cost").getAsLong() != run.get("cost")) {
      throw new IllegalStateException(
          "the checker disagrees with " + run.report() + ": " + verdict);
    }
    System.err.println("checked: " + timing);
    return timing;
  }
}
