package dev.tierstar.tools.bench;

import dev.tierstar.engine.report.Layout;
import dev.tierstar.engine.report.Selection;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.format.Readers;
import dev.tierstar.model.text.Lines;
import dev.tierstar.tools.output.ForeignAlignment;
import dev.tierstar.tools.output.Table;
import dev.tierstar.tools.score.Placed;
import dev.tierstar.tools.score.SharedRows;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns of another aligner that {@code edit --trim} keeps, beside as many of those with the
 * fewest gaps. A column is right if it has two residues or more, all from one of the reference.
 */
final class Trimming {
  private Trimming() {}

  static Table compare(Bench bench) throws Exception {
    Table table = new Table("set", "columns", "right", "kept", "right by confidence", "by gaps");
    double least = Double.parseDouble(bench.option("trim", "0.85"));
    for (String set : bench.option("sets", "oxbench,wide").split(",", -1)) {
      double[] sums = new double[5];
      for (Path family : Accuracies.families(bench, set)) {
        String command = bench.option("aligner", "mafft --quiet --anysymbol {fasta}");
        bench.time(
            List.of("bash", "-c", command.replace("{fasta}", family.toString())), Double.MAX_VALUE);
        try (Lines lines = Lines.open(bench.out)) {
          add(Readers.toKeep(lines, warning -> {}), Families.reference(family), least, sums);
        }
      }
      table.row(
          set,
          Math.round(sums[0]),
          Table.decimal(sums[1] / sums[0], 3),
          Math.round(sums[2]),
          Table.decimal(sums[3] / sums[2], 3),
          Table.decimal(sums[4] / sums[2], 3));
    }
    return table;
  }

  private static void add(Readers.Aligned read, Alignment reference, double least, double[] sums) {
    Alignment found = read.alignment();
    List<Double> confidence =
        new Layout(new ForeignAlignment(read, null, "").whole(true), Selection.ALL).confidence();
    SharedRows shared = SharedRows.of(Placed.of(found), Placed.of(reference), warning -> {});
    List<List<Integer>> sources =
        Stream.<List<Integer>>generate(ArrayList::new).limit(found.columns()).toList();
    for (int row = 0; row < shared.found().size(); row++) {
      int[] columns = shared.found().get(row).columns();
      for (int x = 0; x < columns.length; x++) {
        sources.get(columns[x]).add(shared.reference().get(row).columns()[x]);
      }
    }
    Predicate<List<Integer>> isRight =
        column -> column.size() > 1 && Set.copyOf(column).size() == 1;
    List<List<Integer>> kept =
        IntStream.range(0, sources.size())
            .filter(at -> confidence.get(at) >= least)
            .mapToObj(sources::get)
            .toList();
    sums[0] += sources.size();
    sums[1] += (double) sources.stream().filter(isRight).count();
    sums[2] += kept.size();
    sums[3] += (double) kept.stream().filter(isRight).count();
    // Of the columns that tie at the threshold, a fair share is kept.
    for (int residues = found.rows().size(), left = kept.size(); left > 0; residues--) {
      int wanted = residues;
      List<List<Integer>> tied =
          sources.stream().filter(column -> column.size() == wanted).toList();
      sums[4] +=
          (double) tied.stream().filter(isRight).count()
              * Math.min(1, left / (double) Math.max(1, tied.size()));
      left -= tied.size();
    }
  }
}
