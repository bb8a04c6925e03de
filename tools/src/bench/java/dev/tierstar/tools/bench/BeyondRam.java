package dev.tierstar.tools.bench;

import dev.tierstar.engine.options.Units;
import dev.tierstar.tools.output.Table;

/**
 * The cost of a state when the store is many times the budget, beside its cost in RAM. The cold
 * tier's pages are dropped from the cache, so that what it reads comes from the device.
 */
final class BeyondRam {
  private static final long BUDGET = 256L << 20;
  private static final String CRAMPED = "--memory 256m --lmdb-limit 64m --cold-dir cold ";

  private BeyondRam() {}

  /**
   * A large search in the least budget, which is stopped once its store is large enough. Then one
   * that fits in RAM, there and in that budget.
   */
  static Table compare(Bench bench) throws Exception {
    Table table =
        new Table(
            "family",
            "flags",
            "seconds",
            "states",
            "ns/state",
            "memory",
            "peak disk",
            "read",
            "from the device",
            "gap");
    String flags = bench.option("flags", "");
    String smaller = bench.option("in-ram", "gal4");
    long enough = BUDGET * Long.parseLong(bench.option("times", "50"));
    PageDropper dropper =
        new PageDropper(
            bench.scratch.resolve("cold"),
            bytes -> {
              if (bytes >= enough) {
                bench.interrupt();
              }
            });
    try (dropper) {
      row(bench, table, bench.option("family", "1pamA"), CRAMPED + flags);
      row(bench, table, smaller, flags);
      row(bench, table, smaller, CRAMPED + flags);
    }
    return table;
  }

  private static void row(Bench bench, Table table, String family, String flags) throws Exception {
    Bench.Run run = bench.align(family, "pe2a", "--heuristic pairs " + flags);
    double states = (double) run.get("generated");
    table.row(
        family,
        flags,
        run.time(),
        Units.count(states),
        Math.round(run.seconds() * 1e9 / states),
        Units.size(run.peakBytes()),
        Units.size(run.get("store", "peakDiskBytes")),
        Units.size(
            run.get("store", "lmdb", "bytesRead") + run.get("store", "rocksdb", "bytesRead")),
        Units.size(run.deviceBytes()),
        run.get("gap"));
  }
}
