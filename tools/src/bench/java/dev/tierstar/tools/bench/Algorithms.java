package dev.tierstar.tools.bench;

import dev.tierstar.engine.options.Units;
import dev.tierstar.tools.output.Table;

/** The best-first algorithms beside the sweep, with the pairs bound. */
final class Algorithms {
  private Algorithms() {}

  static Table compare(Bench bench) throws Exception {
    Table table =
        new Table(
            "family",
            "algorithm",
            "seconds",
            "ratio",
            "expanded",
            "peak nodes",
            "bytes/node",
            "passes",
            "memory",
            "peak disk");
    for (String family : bench.option("only", "arp,2myr").split(",", -1)) {
      double first = 0;
      for (String algorithm :
          bench
              .option("algorithms", "sweep,astar,pea,sparse,pe2a,pastar,frontier")
              .split(",", -1)) {
        Bench.Run run =
            bench.align(
                family,
                bench.option("preset", "pe2a"),
                "--heuristic pairs --algorithm "
                    + algorithm
                    + " "
                    + bench.option("flags", "--memory 256m"));
        first = first == 0 ? run.seconds() : first;
        boolean inTable = run.report().has("tableNodes") && run.get("tableNodes") > 1;
        table.row(
            family,
            algorithm,
            run.time(),
            Table.decimal(run.seconds() / first, 2),
            Units.count((double) run.get("expanded")),
            Units.count((double) run.get("peakNodes")),
            inTable ? Table.decimal(run.get("tableBytes") / (double) run.get("tableNodes"), 1) : "",
            run.report().has("passes") ? run.get("passes") : "",
            Units.size(run.peakBytes()),
            Units.size(run.get("store", "peakDiskBytes")));
      }
    }
    return table;
  }
}
