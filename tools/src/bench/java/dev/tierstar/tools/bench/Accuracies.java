package dev.tierstar.tools.bench;

import com.google.gson.JsonParser;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.SequenceFiles;
import dev.tierstar.model.text.Lines;
import dev.tierstar.posteriors.Fit;
import dev.tierstar.posteriors.Labelled;
import dev.tierstar.tools.fit.SimulatedDna;
import dev.tierstar.tools.fit.Training;
import dev.tierstar.tools.fit.Variants;
import dev.tierstar.tools.output.Table;
import dev.tierstar.tools.score.Accuracy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Suites about the {@code accurate} preset: how it compares with other aligners, and its fitting.
 */
final class Accuracies {
  private static final List<Double> DIVERGENCES = List.of(0.2, 0.5, 0.9);
  private static final int FAMILIES_PER_DIVERGENCE = 12;

  private final Bench bench;
  private final Table table =
      new Table("set", "aligner", "seconds", "proved", "all pairs", "core pairs", "core columns");

  private Accuracies(Bench bench) {
    this.bench = bench;
  }

  static Table onProteins(Bench bench) throws Exception {
    Accuracies suite = new Accuracies(bench);
    for (String set : bench.option("sets", "rv11,wide,balibase1,domains").split(",", -1)) {
      suite.compare(set, references(bench, set));
    }
    return suite.table;
  }

  static Table onDna(Bench bench) throws Exception {
    Accuracies suite = new Accuracies(bench);
    for (double divergence : DIVERGENCES) {
      suite.compare(
          "divergence " + divergence,
          IntStream.range(0, FAMILIES_PER_DIVERGENCE)
              .mapToObj(seed -> SimulatedDna.family(seed, divergence))
              .toList());
    }
    return suite.table;
  }

  /**
   * Stops each family at a short limit, and compares its core with another aligner's. A family
   * without a reference counts the share of its columns that are identical instead.
   */
  static Table stoppedEarly(Bench bench) throws Exception {
    Table table =
        new Table(
            "input",
            "preset",
            "slowest",
            "mean",
            "the peer's",
            "furthest behind",
            "over 0.1 behind");
    String peer = bench.option("aligner", "mafft --retree 1 --quiet {fasta}");
    for (String input : bench.option("inputs", "wide").split(",", -1)) {
      List<Path> files = families(bench, input);
      List<Double> theirs = new ArrayList<>();
      for (Path file : files) {
        bench.time(
            List.of("bash", "-c", peer.replace("{fasta}", file.toString())), Double.MAX_VALUE);
        theirs.add(quality(bench, file));
      }
      for (String preset : List.of("accurate", "classic")) {
        // A gap cost alone starts from protein or dna, by the letters.
        String costs = preset.equals("classic") ? " --gap-gap 0" : "";
        String flags = "-q --threads 2 --time-limit " + bench.option("time-limit", "1s") + costs;
        DoubleSummaryStatistics seconds = new DoubleSummaryStatistics();
        DoubleSummaryStatistics ours = new DoubleSummaryStatistics();
        double furthest = 0;
        List<Path> behind = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
          seconds.accept(
              bench.time(bench.tierstar("align", files.get(i), flags), Double.MAX_VALUE).seconds());
          double quality = quality(bench, files.get(i));
          ours.accept(quality);
          furthest = Math.max(furthest, theirs.get(i) - quality);
          if (theirs.get(i) - quality > 0.1) {
            behind.add(files.get(i).getFileName());
          }
        }
        table.row(
            Path.of(input).getFileName(),
            preset,
            Table.decimal(seconds.getMax(), 1) + " s",
            Table.decimal(ours.getAverage(), 3),
            Table.decimal(theirs.stream().mapToDouble(each -> each).average().orElseThrow(), 3),
            Table.decimal(furthest, 3),
            behind);
      }
    }
    return table;
  }

  private static double quality(Bench bench, Path family) {
    Alignment found = SequenceFiles.readAlignment(bench.out, warning -> {});
    if (Files.exists(Path.of(family.toString().replace(".fasta", ".ref")))) {
      return Accuracy.of(found, Families.reference(family), true, System.err::println).pairRecall();
    }
    return IntStream.range(0, found.columns())
            .filter(
                column ->
                    found.rows().stream()
                            .map(row -> Character.toUpperCase(row.charAt(column)))
                            .distinct()
                            .count()
                        == 1)
            .count()
        / (double) found.columns();
  }

  /** Writes the weights of the pair model into the source tree. */
  static String fit(Bench bench) throws IOException {
    Alphabet alphabet =
        Alphabet.valueOf(bench.option("alphabet", "protein").toUpperCase(Locale.ROOT));
    List<Alignment> references = new ArrayList<>();
    for (String set :
        alphabet == Alphabet.DNA
            ? List.of("rna-training")
            : List.of("balibase1", "rv11", "training")) {
      references.addAll(references(bench, set));
    }
    Path folder = Bench.ROOT.resolve("posteriors/src/main/resources/dev/tierstar/posteriors");
    if (alphabet == Alphabet.DNA) {
      Fit.write(Training.nucleotides(references), List.of(), alphabet, folder);
    } else {
      Fit.write(Training.proteins(references), amongHomologues(bench), alphabet, folder);
    }
    return "wrote the weights to " + folder;
  }

  /** Takes the families that are not held out, at all depths from the reference alone. */
  private static List<Labelled> amongHomologues(Bench bench) throws IOException {
    List<Labelled> all = new ArrayList<>();
    references(bench, "training")
        .forEach(
            reference ->
                all.add(
                    new Labelled(
                        Variants.domain(Variants.sample(reference, 48, new Random(1))),
                        List.of(),
                        true)));
    for (Path family : families(bench, "sabre@fit")) {
      all.add(new Labelled(Families.reference(family), List.of(), false));
    }
    for (Path family : families(bench, "prefab@fit")) {
      all.add(among(family, List.of(2, 4, 8, 16, 32, 50).get(all.size() % 6)));
    }
    for (Path family : families(bench, "quantest@fit")) {
      IntStream.of(3, 12, 50, 200).forEach(rows -> all.add(among(family, rows)));
    }
    return all;
  }

  private static Labelled among(Path family, int rows) {
    return Training.among(Families.reference(family), SequenceFiles.read(family), rows);
  }

  private void compare(String set, List<Alignment> references) throws Exception {
    Map<String, String> aligners = new LinkedHashMap<>();
    for (String preset : Lines.words(bench.option("presets", "accurate").replace(',', ' '))) {
      aligners.put(
          preset,
          "'"
              + Bench.ROOT.resolve("tierstar")
              + "' align {fasta} -q --threads 2 --report report.json --preset "
              + preset
              + " "
              + bench.option("flags", ""));
    }
    aligners.putAll(bench.aligners());
    for (Map.Entry<String, String> aligner : aligners.entrySet()) {
      measure(set, aligner.getKey(), aligner.getValue(), references);
    }
  }

  private void measure(String set, String name, String command, List<Alignment> references)
      throws Exception {
    Path report = bench.scratch.resolve("report.json");
    double seconds = 0;
    int proved = 0;
    double[] sums = new double[3];
    for (Alignment reference : references) {
      // The case of a reference's letters marks its core, which no aligner may see.
      Path input =
          Files.write(
              bench.scratch.resolve("input.fasta"),
              reference.sequences().stream()
                  .map(each -> ">" + each.name() + "\n" + each.residues().toUpperCase(Locale.ROOT))
                  .toList());
      Files.deleteIfExists(report);
      seconds +=
          bench
              .time(
                  List.of("bash", "-c", command.replace("{fasta}", input.toString())),
                  Double.MAX_VALUE)
              .seconds();
      proved +=
          Files.exists(report)
                  && JsonParser.parseString(Files.readString(report))
                      .getAsJsonObject()
                      .get("optimal")
                      .getAsBoolean()
              ? 1
              : 0;
      Alignment found = SequenceFiles.readAlignment(bench.out, warning -> {});
      Accuracy core = Accuracy.of(found, reference, true, System.err::println);
      sums[0] += Accuracy.of(found, reference, false, warning -> {}).pairRecall();
      sums[1] += core.pairRecall();
      sums[2] += core.columnScore();
    }
    int count = references.size();
    Object[] cells = {
      set,
      name,
      Table.decimal(seconds, 0),
      proved + " of " + count,
      Table.decimal(sums[0] / count, 4),
      Table.decimal(sums[1] / count, 4),
      Table.decimal(sums[2] / count, 4)
    };
    System.err.println(Arrays.toString(cells));
    table.row(cells);
  }

  /** In a set that ends with {@code -cut}, every third row of each family is a fragment. */
  static List<Alignment> references(Bench bench, String set) throws IOException {
    if (set.endsWith("-cut")) {
      Random random = new Random(1);
      return references(bench, set.substring(0, set.lastIndexOf('-'))).stream()
          .map(reference -> Variants.withFragments(reference, random))
          .toList();
    }
    try (Stream<Path> files = Files.list(bench.data.resolve(set))) {
      return files
          .map(file -> file.toString().replaceFirst("\\.[^./]*$", ".fasta"))
          .distinct()
          .sorted()
          .map(family -> Families.reference(Path.of(family)))
          .toList();
    }
  }

  /** Returns the families of a set, or one file. SET@PART is those that are in one part of it. */
  static List<Path> families(Bench bench, String input) throws IOException {
    List<String> words = List.of(input.split("@", 2));
    Map<Path, String> parts = new HashMap<>();
    for (String line : Files.readAllLines(Bench.ROOT.resolve("docs/held-out.tsv"))) {
      parts.put(bench.data.resolve(Lines.words(line).get(0) + ".fasta"), Lines.words(line).get(1));
    }
    try (Stream<Path> files = Files.walk(bench.data.resolve(words.get(0)), 1)) {
      return files
          .filter(file -> file.toString().endsWith(".fasta"))
          .filter(file -> words.size() == 1 || words.get(1).equals(parts.getOrDefault(file, "fit")))
          .sorted()
          .toList();
    }
  }
}
