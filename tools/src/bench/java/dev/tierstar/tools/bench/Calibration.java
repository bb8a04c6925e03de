package dev.tierstar.tools.bench;

import dev.tierstar.engine.Aligner;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.options.Units;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.SequenceFiles;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.text.Names;
import dev.tierstar.tools.output.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * The confidence of the residues in references' cores, by tenths, beside the share of their
 * pairings in the reference that the alignment has too.
 */
final class Calibration {
  private static final int TENTHS = 10;

  private final double[] residues = new double[TENTHS];
  private final double[] confidence = new double[TENTHS];
  private final double[] right = new double[TENTHS];

  private Calibration() {}

  static Table curve(Bench bench) throws IOException {
    Aligner aligner =
        Aligner.builder()
            .maxGapPercent(Double.parseDouble(bench.option("gap-percent", "5")))
            .timeLimit(Units.parseDuration(bench.option("time-limit", "30s")))
            .build();
    Calibration sums = new Calibration();
    for (String set : bench.option("sets", "oxbench").split(",", -1)) {
      for (Path family : LargeFamilies.families(bench, set)) {
        sums.add(LargeFamilies.reference(bench, family), aligner.align(SequenceFiles.read(family)));
      }
    }
    return sums.table();
  }

  private void add(Alignment reference, Result result) {
    Alignment all = result.alignment();
    List<String> names = all.headers().stream().map(Names::of).toList();
    List<Integer> rows = reference.headers().stream().map(Names::of).map(names::indexOf).toList();
    List<int[]> found = rows.stream().map(all.rows()::get).map(Columns::ofResidues).toList();
    List<List<Double>> shares = rows.stream().map(result.residueConfidence()::get).toList();
    List<int[]> columns = Columns.positions(reference);
    for (int column = 0; column < columns.size(); column++) {
      int[] landed = new int[found.size()];
      int[] positions = columns.get(column);
      Arrays.setAll(landed, row -> positions[row] < 0 ? -1 : found.get(row)[positions[row]]);
      long partners = Arrays.stream(landed).filter(at -> at >= 0).count() - 1;
      for (int row = 0; row < landed.length && partners > 0; row++) {
        if (Character.isUpperCase(reference.rows().get(row).charAt(column))) {
          int own = landed[row];
          add(
              shares.get(row).get(own),
              (Arrays.stream(landed).filter(at -> at == own).count() - 1.0) / partners);
        }
      }
    }
  }

  private void add(double share, double rightShare) {
    int tenth = Math.min(TENTHS - 1, (int) Math.round(100 * share) / TENTHS);
    residues[tenth]++;
    confidence[tenth] += share;
    right[tenth] += rightShare;
  }

  private Table table() {
    Table table = new Table("confidence from", "share of residues", "mean confidence", "right");
    double all = Arrays.stream(residues).sum();
    for (int tenth = 0; tenth < TENTHS; tenth++) {
      table.row(
          Table.decimal(tenth / (double) TENTHS, 1),
          Table.decimal(residues[tenth] / all, 3),
          Table.decimal(confidence[tenth] / Math.max(1, residues[tenth]), 2),
          Table.decimal(right[tenth] / Math.max(1, residues[tenth]), 2));
    }
    return table;
  }
}
