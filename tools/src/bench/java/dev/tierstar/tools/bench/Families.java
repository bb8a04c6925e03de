package dev.tierstar.tools.bench;

import dev.tierstar.engine.options.Units;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.SequenceFiles;
import dev.tierstar.tools.output.Table;
import dev.tierstar.tools.score.Accuracy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Suites over whole sets of families. */
final class Families {
  private Families() {}

  static String solve(Bench bench) throws Exception {
    String flags =
        "--time-limit " + bench.option("time-limit", "120s") + " " + bench.option("flags", "");
    Table table =
        new Table(
            "family",
            "sequences",
            "seconds",
            "cost",
            "gap",
            "bound",
            "expanded",
            "memory",
            "written",
            "certain",
            "recall");
    List<Bench.Run> runs = new ArrayList<>();
    double recall = 0;
    for (String name : names(bench)) {
      Bench.Run run = bench.align(name, bench.option("preset", "protein"), flags);
      runs.add(run);
      recall += recall(bench, name, run.alignment());
      table.row(
          name,
          run.alignment().rows().size(),
          run.time(),
          run.get("cost"),
          run.get("gap"),
          run.report().get("heuristic").getAsString(),
          run.get("expanded"),
          Units.size(run.peakBytes()),
          Units.size(
              run.get("store", "lmdb", "bytesWritten")
                  + run.get("store", "rocksdb", "bytesWritten")),
          run.certainColumns(),
          Table.decimal(recall(bench, name, run.alignment()), 3));
    }
    return table
        + "%nproved %d of %d, those in %.1f s; mean recall %.3f"
            .formatted(
                runs.stream().filter(Bench.Run::optimal).count(),
                runs.size(),
                runs.stream().filter(Bench.Run::optimal).mapToDouble(Bench.Run::seconds).sum(),
                recall / runs.size());
  }

  /** Lists the optima that are proved within the time limit, as tab-separated values. */
  static String optima(Bench bench) throws Exception {
    StringJoiner table = new StringJoiner("\n").add("file\tpreset\toptimum\tchecked");
    for (String name : names(bench)) {
      for (String preset : bench.option("presets", "protein,pe2a,pastar").split(",", -1)) {
        Bench.Run run =
            bench.align(
                name,
                preset,
                "--certificate proof.cert --time-limit " + bench.option("time-limit", "150s"));
        if (run.optimal()) {
          boolean checked =
              List.of(bench.option("check", "protein,pe2a").split(",", -1)).contains(preset);
          if (checked) {
            Certificates.check(bench, run);
          }
          table.add(
              bench.data.relativize(bench.family(name))
                  + "\t"
                  + preset
                  + "\t"
                  + run.get("cost")
                  + (checked ? "\tyes" : "\tno"));
        }
      }
    }
    return table.toString();
  }

  static Table extras(Bench bench) throws Exception {
    Table table = new Table("input", "flags", "seconds", "cost", "gap", "memory");
    for (String line :
        List.of(
            "PF07708 pastar",
            "sars-cov-2 pastar-dna --memory 512m",
            "random-dna-3x2000 pastar-dna")) {
      String[] words = (line + " ").split(" ", 3);
      Bench.Run run = bench.align(words[0], words[1], words[2]);
      table.row(
          words[0],
          words[1] + " " + words[2],
          run.time(),
          run.get("cost"),
          run.get("gap"),
          Units.size(run.peakBytes()));
    }
    return table;
  }

  /**
   * Returns the reference alignment beside a family: one with a marked core, or else an MSF file.
   */
  static Alignment reference(Path family) {
    Path marked = family.resolveSibling(family.getFileName().toString().replace(".fasta", ".ref"));
    return SequenceFiles.readAlignment(
        Files.exists(marked) ? marked : Path.of(marked.toString().replace(".ref", ".msf")),
        warning -> {});
  }

  private static double recall(Bench bench, String name, Alignment alignment) {
    return Accuracy.of(alignment, reference(bench.family(name)), false, System.err::println)
        .pairRecall();
  }

  static List<String> names(Bench bench) throws IOException {
    return names(bench, bench.option("set", "balibase1"));
  }

  static List<String> names(Bench bench, String set) throws IOException {
    String only = bench.option("only", ".*").replace(',', '|');
    try (Stream<Path> files = Files.list(bench.data.resolve(set))) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".fasta"))
          .map(name -> name.replace(".fasta", ""))
          .filter(name -> name.matches(only))
          .sorted()
          .toList();
    }
  }
}
