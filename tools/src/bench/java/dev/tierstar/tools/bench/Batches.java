package dev.tierstar.tools.bench;

import dev.tierstar.engine.options.Units;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.SequenceFiles;
import dev.tierstar.tools.output.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Suites on {@code batch}. */
final class Batches {
  private static final int LONGEST = 200;
  private static final String OURS = Bench.ROOT.resolve("tierstar").toString();

  private Batches() {}

  /** A set as one batch, beside another build's batch and other aligners if they are given. */
  static Table wholeSet(Bench bench) throws Exception {
    Path set = bench.data.resolve(bench.option("set", "balibase1"));
    String flags = bench.option("flags", "");
    String other = bench.option("launcher", "");
    Table table = table();
    double ours = batch(bench, OURS, set, flags, table);
    if (!other.isEmpty()) {
      table.row(
          "the other build over this",
          "",
          "",
          "",
          Table.decimal(batch(bench, other, set, flags, table) / ours, 2),
          "");
    }
    loops(bench, set, ours, table);
    return table;
  }

  /**
   * Small families as one batch, then ten times as many, then the first lot through other aligners,
   * two at a time.
   */
  static Table smallFamilies(Bench bench) throws Exception {
    int count = Integer.parseInt(bench.option("families", "2000"));
    Table table = table();
    Path few = draw(bench, count);
    double batch = batch(bench, OURS, few, bench.option("flags", ""), table);
    if (!bench.option("times", "10").equals("1")) {
      batch(
          bench,
          OURS,
          draw(bench, Integer.parseInt(bench.option("times", "10")) * count),
          bench.option("flags", ""),
          table);
    }
    loops(bench, few, batch, table);
    return table;
  }

  /** Runs each other aligner over a folder, two families at a time. */
  private static void loops(Bench bench, Path folder, double batch, Table table) throws Exception {
    for (Map.Entry<String, String> aligner : bench.aligners().entrySet()) {
      String loop =
          "ls "
              + folder
              + "/*.fasta | xargs -P 2 -I {} sh -c '"
              + aligner.getValue().replace("{fasta}", "{}")
              + " >out-$$'";
      double seconds = bench.time(List.of("bash", "-c", loop), Double.MAX_VALUE).seconds();
      table.row(
          aligner.getKey(),
          "",
          "",
          Table.decimal(seconds, 1),
          Table.decimal(seconds / batch, 2),
          "");
    }
  }

  private static Table table() {
    return new Table("run", "families", "proved", "seconds", "ratio", "memory");
  }

  private static double batch(Bench bench, String launcher, Path folder, String flags, Table table)
      throws Exception {
    Path out = Files.createTempDirectory(bench.scratch, "batch");
    Bench.Timing timing =
        bench.time(
            List.of(
                "bash",
                "-c",
                "cd \"$1\" && exec \"$0\" batch *.fasta --threads 2 -q -o \"$2\" " + flags,
                launcher,
                folder.toString(),
                out.toString()),
            Double.MAX_VALUE);
    List<String> rows = Files.readAllLines(out.resolve("summary.tsv"));
    table.row(
        (launcher.equals(OURS) ? "batch " : "the other build's batch ") + flags,
        rows.size() - 1,
        rows.stream().filter(row -> row.contains("\ttrue\t")).count(),
        Table.decimal(timing.seconds(), 1),
        "",
        Units.size(timing.peakBytes()));
    return timing.seconds();
  }

  /**
   * Writes families of 3 to 5 short sequences, each drawn from one real family. With {@code
   * --changed}, they are instead copies of one real sequence, each with that percentage of its
   * residues changed.
   */
  private static Path draw(Bench bench, int count) throws IOException {
    List<List<Sequence>> sources = new ArrayList<>();
    for (String set : List.of("balibase1", "wide", "domains")) {
      try (Stream<Path> files = Files.list(bench.data.resolve(set))) {
        files
            .filter(file -> file.toString().endsWith(".fasta"))
            .sorted()
            .map(
                file ->
                    SequenceFiles.read(file).stream()
                        .filter(sequence -> sequence.residues().length() <= LONGEST)
                        .toList())
            .filter(family -> family.size() >= 5)
            .forEach(sources::add);
      }
    }
    Path folder = Files.createTempDirectory(bench.scratch, "families");
    int changed = Integer.parseInt(bench.option("changed", "0"));
    Random random = new Random(1);
    for (int i = 0; i < count; i++) {
      List<Sequence> family = new ArrayList<>(sources.get(random.nextInt(sources.size())));
      Collections.shuffle(family, random);
      if (changed > 0) {
        String ancestor = family.get(0).residues();
        family.replaceAll(
            sequence -> new Sequence(sequence.name(), mutated(ancestor, changed, random)));
      }
      Files.write(
          folder.resolve(i + ".fasta"),
          family.stream()
              .limit(3 + i % 3)
              .map(sequence -> ">" + sequence.name() + "\n" + sequence.residues())
              .toList());
    }
    return folder;
  }

  /**
   * One change in ten is an insertion or a deletion, of up to five residues. New residues are the
   * ancestor's own.
   */
  private static String mutated(String ancestor, int percent, Random random) {
    StringBuilder copy = new StringBuilder();
    for (int i = 0; i < ancestor.length(); i++) {
      int change = random.nextInt(100) < percent ? random.nextInt(20) : -1;
      if (change < 0) {
        copy.append(ancestor.charAt(i));
      } else if (change == 0) {
        i += random.nextInt(5);
      } else {
        random
            .ints(change == 1 ? 2 + random.nextInt(5) : 1, 0, ancestor.length())
            .forEach(from -> copy.append(ancestor.charAt(from)));
      }
    }
    return copy.substring(0, Math.min(LONGEST, copy.length()));
  }
}
