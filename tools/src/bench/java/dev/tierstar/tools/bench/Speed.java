package dev.tierstar.tools.bench;

import dev.tierstar.tools.output.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Suites that compare one way of solving with another, within one run. */
final class Speed {

  private Speed() {}

  static Table peers(Bench bench) throws Exception {
    Table table =
        new Table("peer", "family", "peer s", "tierstar s", "ratio", "same algorithm s", "ratio");
    against(bench, table, "msasolver", "pe2a", "astar", List.of("1ac5", "kinase", "1sbp"));
    against(bench, table, "pastar", "pastar", "pastar", List.of("1gdoA", "1wit", "3pmg", "1tis"));
    return table;
  }

  /** The two builds take turns to go first, so that neither gains from the machine's drift. */
  static String release(Bench bench) throws Exception {
    String other = bench.option("launcher", "");
    String preset = bench.option("preset", "pe2a");
    String flags = bench.option("flags", "");
    List<Bench.Run> ours = new ArrayList<>();
    List<Bench.Run> theirs = new ArrayList<>();
    for (int round = Integer.parseInt(bench.option("rounds", "1")); round > 0; round--) {
      for (String name : Families.names(bench)) {
        if (theirs.size() % 2 == 0) {
          ours.add(bench.align(name, preset, flags));
        }
        theirs.add(bench.alignWith(other, name, preset, flags));
        if (ours.size() < theirs.size()) {
          ours.add(bench.align(name, preset, flags));
        }
      }
    }
    return "this build " + total(ours) + "; the other " + total(theirs);
  }

  private static String total(List<Bench.Run> runs) {
    return "proved %d in %.1f s"
        .formatted(
            runs.stream().filter(Bench.Run::optimal).count(),
            runs.stream().mapToDouble(Bench.Run::seconds).sum());
  }

  /** With one thread the JIT compiler has the other core to itself, unless the run is pinned. */
  static Table threads(Bench bench) throws Exception {
    Table table =
        new Table(
            "run", "2 threads s", "1 thread s", "ratio", "1 core s", "ratio", "same alignment");
    for (String run : List.of("gal4 auto", "gal4 triples", "1aab auto")) {
      String[] words = run.split(" ", 2);
      String flags = "--heuristic " + words[1];
      List<Bench.Run> twos = new ArrayList<>();
      List<Bench.Run> ones = new ArrayList<>();
      List<Bench.Run> pins = new ArrayList<>();
      for (int repeat = 0; repeat < 3; repeat++) {
        twos.add(bench.align(words[0], "pe2a", flags));
        ones.add(bench.align(words[0], "pe2a", flags + " --threads 1"));
        pins.add(bench.alignOnOneCore(words[0], "pe2a", flags));
      }
      Bench.Run two = median(twos);
      Bench.Run one = median(ones);
      Bench.Run pinned = median(pins);
      table.row(
          run,
          two.time(),
          one.time(),
          Table.decimal(one.seconds() / two.seconds(), 2),
          pinned.time(),
          Table.decimal(pinned.seconds() / two.seconds(), 2),
          one.alignment().equals(two.alignment()));
    }
    return table;
  }

  /** A family with next to no states shows what Spark costs for each layer. */
  static Table cluster(Bench bench) throws Exception {
    Table table =
        new Table(
            "family",
            "flags",
            "alone s",
            "spark s",
            "ratio",
            "layers on spark",
            "ms/layer",
            "ns/state",
            "shuffle bytes/state");
    for (String line : List.of("2ack ", "2ack --driver-states 0", "1ezm --driver-states 0")) {
      String[] words = line.split(" ", 2);
      Bench.Run alone = bench.align(words[0], "pe2a", "--heuristic pairs");
      Bench.Run spark = bench.alignOnSpark(words[0], "pe2a", "--heuristic pairs " + words[1]);
      double millis = (double) spark.get("sparkMillis");
      double states = (double) spark.get("sparkGenerated");
      table.row(
          words[0],
          words[1],
          alone.time(),
          spark.time(),
          Table.decimal(spark.seconds() / alone.seconds(), 2),
          spark.get("sparkLayers"),
          Table.decimal(millis / (double) spark.get("sparkLayers"), 1),
          Math.round(1e6 * millis / states),
          Table.decimal((double) spark.get("shuffleBytes") / states, 2));
    }
    return table;
  }

  /** The first two families are also solved by the peer's own algorithm. */
  private static void against(
      Bench bench, Table table, String peer, String preset, String algorithm, List<String> families)
      throws Exception {
    String command = bench.option(peer, "");
    for (String family : command.isEmpty() ? List.<String>of() : families) {
      Bench.Run ours = bench.align(family, preset, "");
      Bench.Run same =
          families.indexOf(family) < 2
              ? bench.align(family, preset, "--heuristic pairs --algorithm " + algorithm)
              : null;
      // A peer is stopped once it has taken long enough to settle both comparisons.
      double timeout =
          Double.parseDouble(
              bench.option(
                  "patience",
                  String.valueOf(
                      Math.max(25 * ours.seconds(), same == null ? 0 : 6 * same.seconds()))));
      Bench.Timing theirs = bench.shell(command, family, timeout);
      String over = theirs.finished() ? "" : ">";
      table.row(
          peer,
          family,
          over + Table.decimal(theirs.seconds(), 1),
          ours.time(),
          over + Table.decimal(theirs.seconds() / ours.seconds(), 1),
          same == null ? "-" : same.time(),
          same == null ? "-" : over + Table.decimal(theirs.seconds() / same.seconds(), 1));
    }
  }

  private static Bench.Run median(List<Bench.Run> runs) {
    return runs.stream()
        .sorted(Comparator.comparingDouble(Bench.Run::seconds))
        .toList()
        .get(runs.size() / 2);
  }
}
