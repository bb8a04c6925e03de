package dev.tierstar.tools.bench;

import com.google.gson.JsonObject;
import dev.tierstar.engine.options.Units;
import dev.tierstar.heuristics.octree.OctreeSize;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.SequenceFiles;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.directory.StoreDirectory;
import dev.tierstar.tools.inspect.StoredSearch;
import dev.tierstar.tools.inspect.Summary;
import dev.tierstar.tools.output.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Suites on what memory and disk cost. All use the pe2a costs, and searches the pairs bound. */
final class Storage {
  private static final String PAIRS = "--heuristic pairs ";

  private Storage() {}

  static Table spill(Bench bench) throws Exception {
    Table table = table();
    Bench.Run roomy = row(bench, table, "2ack", "");
    for (String tiers : List.of("--lmdb-limit 16m", "--tiers ram,lmdb", "--tiers ram,rocksdb")) {
      if (!row(bench, table, "2ack", "--memory 256m " + tiers)
          .alignment()
          .equals(roomy.alignment())) {
        throw new IllegalStateException("the alignment changed with " + tiers);
      }
    }
    return table;
  }

  static String scale(Bench bench) throws Exception {
    Table table = table();
    for (String family : List.of("2myr", "2ack", "1taq")) {
      row(bench, table, family, "--memory 512m");
    }
    Bench.Run cramped = row(bench, table, "1lcf", "--memory 512m --store run");
    Path store = bench.scratch.resolve("run");
    Table views = new Table("inspect", "seconds", "memory");
    for (String view : List.of("summary", "regions", "verify")) {
      Bench.Timing timing =
          bench.time(bench.tierstar("inspect", Path.of(view), "run"), Double.MAX_VALUE);
      views.row(view, Table.decimal(timing.seconds(), 2), Units.size(timing.peakBytes()));
    }
    String verdict = Files.readString(bench.out);
    StoreDirectory.deleteTree(store);
    row(bench, table, "1lcf", "");
    return table
        + "\n"
        + views
        + verdict
        + "checkpoints: "
        + cramped.get("checkpoints")
        + ", in "
        + cramped.report().get("checkpointSeconds")
        + " s";
  }

  /** Kills a search again and again. What it loses is its age less what its checkpoint gained. */
  static String kills(Bench bench) throws Exception {
    int kills = Integer.parseInt(bench.option("kills", "200"));
    String flags = "--memory 256m --lmdb-limit 16m --store run --checkpoint-every 500ms";
    List<String> command =
        bench.tierstar("align", bench.family("2ack"), "--preset pe2a -q " + PAIRS + flags);
    Bench.Run small = bench.align("1aab", "pe2a", "");
    double startUp = small.seconds() - small.report().get("seconds").getAsDouble();
    Random random = new Random(1);
    List<Double> losses = new ArrayList<>();
    int rebuilding = 0;
    for (double saved = 0; losses.size() + rebuilding < kills; ) {
      Bench.Timing timing = bench.time(command, 0.9 + 1.1 * random.nextDouble());
      if (timing.finished()) {
        finish(bench, flags);
        saved = 0;
        continue;
      }
      double now = secondsSaved(bench.scratch.resolve("run"));
      if (now == saved) {
        rebuilding++;
      } else {
        losses.add(timing.seconds() - startUp - (now - saved));
      }
      saved = now;
    }
    finish(bench, flags);
    Collections.sort(losses);
    return "%d kills: %d before the run's first checkpoint; the other %d lost a median %.2f s and at most %.2f s, of a 0.5 s interval"
        .formatted(
            kills,
            rebuilding,
            losses.size(),
            losses.get(losses.size() / 2),
            losses.get(losses.size() - 1));
  }

  static Table octree(Bench bench) {
    Table table = new Table("first three of", "cells", "differing", "full", "octree", "part");
    for (String family : List.of("1ac5", "2myr", "gal4")) {
      OctreeSize size =
          OctreeSize.measure(
              new Problem(
                  SequenceFiles.read(bench.family(family)).subList(0, 3),
                  CostModel.preset("pe2a")));
      table.row(
          family,
          size.cells(),
          size.differing(),
          Units.size(size.fullBytes()),
          Units.size(size.peakBytes()),
          Table.decimal((double) size.peakBytes() / (double) size.fullBytes(), 3));
    }
    return table;
  }

  private static void finish(Bench bench, String flags) throws Exception {
    bench.align("2ack", "pe2a", PAIRS + flags);
    StoreDirectory.deleteTree(bench.scratch.resolve("run"));
  }

  private static double secondsSaved(Path store) {
    if (!StoreDirectory.isStore(store)) {
      return 0;
    }
    try (StoredSearch search = StoredSearch.open(store)) {
      JsonObject summary = new Summary(search).json();
      return summary.has("seconds") ? summary.get("seconds").getAsDouble() : 0;
    }
  }

  private static Table table() {
    return new Table(
        "family",
        "flags",
        "seconds",
        "states",
        "ns/state",
        "memory",
        "to lmdb",
        "to rocksdb",
        "peak disk",
        "disk/state",
        "bytes/record");
  }

  private static Bench.Run row(Bench bench, Table table, String family, String flags)
      throws Exception {
    Bench.Run run = bench.align(family, "pe2a", PAIRS + flags);
    double states = (double) run.get("generated");
    table.row(
        family,
        flags,
        run.time(),
        Units.count(states),
        Math.round(run.seconds() * 1e9 / states),
        Units.size(run.peakBytes()),
        Units.size(run.get("store", "lmdb", "bytesWritten")),
        Units.size(run.get("store", "rocksdb", "bytesWritten")),
        Units.size(run.get("store", "peakDiskBytes")),
        Table.decimal(run.get("store", "peakDiskBytes") / states, 2),
        Table.decimal(
            run.get("store", "bytesStored") / (double) run.get("store", "recordsStored"), 2));
    return run;
  }
}
