package dev.tierstar.tools.bench;

import dev.tierstar.engine.options.Units;
import dev.tierstar.tools.output.Table;
import java.util.LinkedHashMap;
import java.util.Map;

/** Suites on the dual decomposition's time and memory. */
final class Bounds {
  private Bounds() {}

  /**
   * Proves hard families with free memory and in a budget, and with another build if one is given.
   */
  static Table inLittleMemory(Bench bench) throws Exception {
    String launcher = bench.option("launcher", "");
    String preset = bench.option("preset", "protein");
    String budget = "--memory " + bench.option("memory", "512m");
    Table table =
        new Table(
            "family",
            "run",
            "seconds",
            "ratio",
            "serial",
            "memory",
            "gap",
            "to LMDB",
            "to RocksDB");
    for (String name : bench.option("only", "gal4,1pamA").split(",", -1)) {
      Map<String, Bench.Run> runs = new LinkedHashMap<>();
      runs.put("free memory", bench.align(name, preset, ""));
      runs.put(budget, bench.align(name, preset, budget));
      if (!launcher.isEmpty()) {
        runs.put("other build", bench.alignWith(launcher, name, preset, ""));
      }
      double free = runs.values().iterator().next().seconds();
      runs.forEach(
          (label, run) ->
              table.row(
                  name,
                  label,
                  run.time(),
                  Table.decimal(run.seconds() / free, 2),
                  run.report().has("serialSeconds")
                      ? Table.decimal(
                          run.report().get("serialSeconds").getAsDouble() / run.seconds(), 3)
                      : "",
                  Units.size(run.peakBytes()),
                  run.get("gap"),
                  Units.size(run.get("store", "lmdb", "bytesWritten")),
                  Units.size(run.get("store", "rocksdb", "bytesWritten"))));
    }
    return table;
  }
}
