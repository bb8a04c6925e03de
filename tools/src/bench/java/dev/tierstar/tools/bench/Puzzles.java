package dev.tierstar.tools.bench;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tierstar.engine.options.Units;
import dev.tierstar.model.text.Lines;
import dev.tierstar.tools.output.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;

/**
 * Suites on Korf's hundred 15-puzzles. Each run of ours is a process of its own, on two threads.
 */
final class Puzzles {

  private record Instance(String number, String tiles, int moves) {}

  private Puzzles() {}

  /** Solves each puzzle with PE2A*, and then with IDA* in this JVM. */
  static Table againstIdaStar(Bench bench) throws Exception {
    DoubleSummaryStatistics ours = new DoubleSummaryStatistics();
    DoubleSummaryStatistics theirs = new DoubleSummaryStatistics();
    long moves = 0;
    long expanded = 0;
    long idaExpanded = 0;
    long memory = 0;
    long written = 0;
    for (Instance instance : instances(bench, "")) {
      Solved run =
          solve(bench, instance, "--algorithm pe2a " + bench.option("flags", "--memory 1g"));
      long began = System.nanoTime();
      IdaStar plain = new IdaStar(instance.tiles);
      requireLength(instance, plain.solve());
      theirs.accept((System.nanoTime() - began) / 1e9);
      ours.accept(run.timing.seconds());
      moves += run.get("cost");
      expanded += run.get("expanded");
      idaExpanded += plain.expanded();
      memory = Math.max(memory, run.timing.peakBytes());
      written += run.written();
      System.err.printf("so far %.0f s, and IDA* %.0f s%n", ours.getSum(), theirs.getSum());
    }
    Table table =
        new Table("solver", "moves", "seconds", "slowest", "expanded", "memory", "written");
    table.row(
        "pe2a",
        moves,
        Table.decimal(ours.getSum(), 0),
        Table.decimal(ours.getMax(), 0),
        Units.count((double) expanded),
        Units.size(memory),
        Units.size(written));
    table.row(
        "IDA*",
        moves,
        Table.decimal(theirs.getSum(), 0),
        Table.decimal(theirs.getMax(), 0),
        Units.count((double) idaExpanded),
        "",
        "");
    return table;
  }

  /**
   * Solves some puzzles under each of some flags, the first of which the others are measured by.
   */
  static Table compare(Bench bench) throws Exception {
    Table table =
        new Table(
            "puzzle",
            "flags",
            "seconds",
            "expanded",
            "ns/state",
            "ratio",
            "peak nodes",
            "ratio",
            "memory",
            "peak disk");
    for (Instance instance : instances(bench, "2,6,11")) {
      Solved first = null;
      for (String flags :
          bench.option("variants", "--algorithm astar;--algorithm frontier").split(";", -1)) {
        Solved run = solve(bench, instance, flags);
        first = first == null ? run : first;
        table.row(
            instance.number,
            flags,
            Table.decimal(run.timing.seconds(), 1),
            Units.count((double) run.get("expanded")),
            Math.round(run.nanosPerState()),
            Table.decimal(run.nanosPerState() / first.nanosPerState(), 2),
            Units.count((double) run.get("peakNodes")),
            Table.decimal(run.get("peakNodes") / (double) first.get("peakNodes"), 2),
            Units.size(run.timing.peakBytes()),
            Units.size(run.store().get("peakDiskBytes").getAsLong()));
      }
    }
    return table;
  }

  private record Solved(Bench.Timing timing, JsonObject report) {
    long get(String field) {
      return report.get(field).getAsLong();
    }

    JsonObject store() {
      return report.getAsJsonObject("store");
    }

    long written() {
      return Stream.of("lmdb", "rocksdb")
          .mapToLong(tier -> store().getAsJsonObject(tier).get("bytesWritten").getAsLong())
          .sum();
    }

    double nanosPerState() {
      return 1e9 * timing.seconds() / get("expanded");
    }
  }

  private static Solved solve(Bench bench, Instance instance, String flags) throws Exception {
    Bench.Timing timing =
        bench.time(
            bench.tierstar(
                "puzzle", Path.of(instance.tiles), "-q --threads 2 --report report.json " + flags),
            Double.MAX_VALUE);
    Solved run =
        new Solved(
            timing,
            JsonParser.parseString(Files.readString(bench.scratch.resolve("report.json")))
                .getAsJsonObject());
    requireLength(instance, Lines.words(Files.readString(bench.out).strip()).size());
    System.err.printf(
        "%s %s: %.1f s, %d states%n",
        instance.number, flags, timing.seconds(), run.get("expanded"));
    return run;
  }

  private static void requireLength(Instance instance, int moves) {
    if (moves != instance.moves) {
      throw new IllegalStateException(
          "puzzle " + instance.number + " takes " + instance.moves + " moves, not " + moves);
    }
  }

  /** Returns the puzzles that were asked for, or else some usual ones. An empty list means all. */
  private static List<Instance> instances(Bench bench, String usual) throws IOException {
    String only = bench.option("only", usual);
    return Files.readAllLines(bench.data.resolve("korf100.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .map(cells -> new Instance(cells[0], cells[1], Integer.parseInt(cells[2])))
        .filter(
            instance -> only.isEmpty() || List.of(only.split(",", -1)).contains(instance.number))
        .toList();
  }
}
