package dev.tierstar.tools.bench;

import dev.tierstar.engine.Aligner;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.options.Units;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.tools.output.Table;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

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
            .costs(CostModel.preset("accurate"))
            .timeLimit(Units.parseDuration(bench.option("time-limit", "10s")))
            .maxGapPercent(Double.parseDouble(bench.option("gap-percent", "0")))
            .build();
    Calibration sums = new Calibration();
    for (String set : bench.option("sets", "oxbench").split(",", -1)) {
      for (Alignment reference : Accuracies.references(bench, set)) {
        sums.add(
            reference,
            aligner.align(
                reference.sequences().stream()
                    .map(
                        each ->
                            new Sequence(each.header(), each.residues().toUpperCase(Locale.ROOT)))
                    .toList()));
      }
    }
    return sums.table();
  }

  private void add(Alignment reference, Result result) {
    List<int[]> found = result.alignment().rows().stream().map(Columns::ofResidues).toList();
    List<List<Double>> shares = result.residueConfidence();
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
