package dev.tierstar.tools.bench;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tierstar.engine.options.Units;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.SequenceFiles;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.tools.output.Table;
import dev.tierstar.tools.score.Accuracy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Suites that run one process for each family, with no limit. */
final class LargeFamilies {
  private static final String OURS =
      "exec '"
          + Bench.ROOT.resolve("tierstar")
          + "' align {fasta} -q --threads 2 --report report.json ";

  private static final int ADDED = 3;

  private LargeFamilies() {}

  /** Aligns every so many families of some sets, beside other aligners. */
  static Table compare(Bench bench) throws Exception {
    Table table =
        new Table(
            "set",
            "aligner",
            "seconds",
            "median",
            "slowest",
            "weights s",
            "memory",
            "core pairs",
            "core columns",
            "proved",
            "median gap",
            "greatest gap");
    for (String set : bench.option("sets", "deep,large").split(",", -1)) {
      for (Map.Entry<String, String> aligner : aligners(bench, OURS).entrySet()) {
        Totals totals = new Totals();
        for (Path family : families(bench, set)) {
          totals.add(
              bench,
              aligner.getValue().replace("{fasta}", family.toString()),
              reference(bench, family));
        }
        table.row(Stream.concat(Stream.of(set, aligner.getKey()), totals.cells()).toArray());
      }
    }
    return table;
  }

  /**
   * Takes a few rows out of each reference, and adds them again. Recall is of their pairs alone.
   */
  static Table add(Bench bench) throws Exception {
    Table table =
        new Table("family", "rows", "aligner", "seconds", "gap", "core pairs of the added");
    for (Path family : families(bench, bench.option("set", "large"))) {
      Alignment reference = Families.reference(family);
      int rows = reference.rows().size();
      List<Integer> added =
          IntStream.rangeClosed(1, ADDED).mapToObj(i -> i * rows / (ADDED + 1)).toList();
      Path kept = write(bench, "kept.fasta", reference, row -> !added.contains(row), "");
      Path more = write(bench, "added.fasta", reference, added::contains, "-");
      for (Map.Entry<String, String> aligner :
          aligners(bench, OURS + "--add {added} ").entrySet()) {
        Bench.Timing timing =
            run(
                bench,
                aligner
                    .getValue()
                    .replace("{fasta}", kept.toString())
                    .replace("{added}", more.toString()));
        Object[] cells = {
          family.getFileName(),
          rows,
          aligner.getKey(),
          Table.decimal(timing.seconds(), 1),
          gap(bench).map(LargeFamilies::percent).orElse(""),
          Table.decimal(
              recall(SequenceFiles.readAlignment(bench.out, warning -> {}), reference, added), 4)
        };
        System.err.println(Arrays.toString(cells));
        table.row(cells);
      }
    }
    return table;
  }

  /** The runs of one aligner on one set. */
  private static final class Totals {
    private final List<Double> seconds = new ArrayList<>();
    private final DoubleSummaryStatistics pairs = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics columns = new DoubleSummaryStatistics();
    private final List<Double> gaps = new ArrayList<>();
    private double weightsSeconds;
    private long memory;

    void add(Bench bench, String command, Alignment reference) throws Exception {
      Bench.Timing timing = run(bench, command);
      Alignment found = SequenceFiles.readAlignment(bench.out, warning -> {});
      Accuracy core = Accuracy.of(found, reference, true, warning -> {});
      seconds.add(timing.seconds());
      weightsSeconds +=
          report(bench).map(run -> run.get("weightsSeconds").getAsDouble()).orElse(0.0);
      pairs.accept(core.pairRecall());
      columns.accept(core.columnScore());
      memory = Math.max(memory, timing.peakBytes());
      gap(bench).ifPresent(gaps::add);
      System.err.println(command + ": " + timing + ", " + core + ", " + gap(bench));
    }

    Stream<String> cells() {
      return Stream.of(
          Table.decimal(seconds.stream().mapToDouble(each -> each).sum(), 1),
          Table.decimal(median(seconds), 2),
          Table.decimal(Collections.max(seconds), 1),
          gaps.isEmpty() ? "" : Table.decimal(weightsSeconds, 1),
          gaps.isEmpty() ? "" : Units.size(memory),
          Table.decimal(pairs.getAverage(), 4),
          Table.decimal(columns.getAverage(), 4),
          Collections.frequency(gaps, 0.0) + " of " + seconds.size(),
          gaps.isEmpty() ? "" : percent(median(gaps)),
          gaps.isEmpty() ? "" : percent(Collections.max(gaps)));
    }

    private static double median(List<Double> values) {
      List<Double> sorted = values.stream().sorted().toList();
      return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }
  }

  private static Map<String, String> aligners(Bench bench, String ours) {
    Map<String, String> aligners =
        new LinkedHashMap<>(Map.of("accurate", ours + bench.option("flags", "")));
    aligners.putAll(bench.aligners());
    return aligners;
  }

  static List<Path> families(Bench bench, String set) throws IOException {
    int every = Integer.parseInt(bench.option("every", "1"));
    List<Path> all = Accuracies.families(bench, set);
    return IntStream.range(0, all.size()).filter(i -> i % every == 0).mapToObj(all::get).toList();
  }

  /** A family with homologues added is judged by the reference of its domains. */
  static Alignment reference(Bench bench, Path family) {
    Path domains = bench.data.resolve("domains").resolve(String.valueOf(family.getFileName()));
    return Families.reference(Files.exists(domains) ? domains : family);
  }

  private static Bench.Timing run(Bench bench, String command) throws Exception {
    Files.deleteIfExists(bench.scratch.resolve("report.json"));
    return bench.time(List.of("bash", "-c", command), Double.MAX_VALUE);
  }

  /** Returns the last run's gap as a share of its cost, if it wrote a report. */
  private static Optional<Double> gap(Bench bench) throws IOException {
    return report(bench)
        .map(run -> run.get("gap").getAsDouble() / Math.abs(run.get("cost").getAsDouble()));
  }

  private static Optional<JsonObject> report(Bench bench) throws IOException {
    Path file = bench.scratch.resolve("report.json");
    return Files.exists(file)
        ? Optional.of(JsonParser.parseString(Files.readString(file)).getAsJsonObject())
        : Optional.empty();
  }

  private static String percent(double share) {
    return share == 0 ? "0" : Table.decimal(100 * share, 4) + "%";
  }

  /** The case of a reference's letters marks its core, which no aligner may see. */
  private static Path write(
      Bench bench, String name, Alignment reference, IntPredicate rows, String dropped)
      throws IOException {
    return Files.write(
        bench.scratch.resolve(name),
        IntStream.range(0, reference.rows().size())
            .filter(rows)
            .mapToObj(
                row ->
                    ">"
                        + reference.headers().get(row)
                        + "\n"
                        + reference.rows().get(row).replace(dropped, "").toUpperCase(Locale.ROOT))
            .toList());
  }

  /** Returns the share found of the core's pairs that have one of some rows. */
  private static double recall(Alignment found, Alignment reference, List<Integer> added) {
    List<int[]> columns =
        reference.headers().stream()
            .map(header -> Columns.ofResidues(found.rows().get(found.headers().indexOf(header))))
            .toList();
    DoubleSummaryStatistics right = new DoubleSummaryStatistics();
    List<int[]> positions = Columns.positions(reference);
    for (int column = 0; column < positions.size(); column++) {
      int[] at = positions.get(column);
      for (int own : added) {
        boolean core = Character.isUpperCase(reference.rows().get(own).charAt(column));
        for (int other = 0; core && other < at.length; other++) {
          if (at[other] >= 0 && !(added.contains(other) && other >= own)) {
            right.accept(columns.get(own)[at[own]] == columns.get(other)[at[other]] ? 1 : 0);
          }
        }
      }
    }
    return right.getAverage();
  }
}
