package dev.tierstar.tools.inspect;

import dev.tierstar.engine.status.Histogram;
import dev.tierstar.tools.output.Table;
import java.util.List;

/** A histogram of f as text. */
final class Bars {
  static final int MOST = 20;
  private static final int LONGEST = 40;

  private Bars() {}

  static Table table(List<Histogram.Bin> bins) {
    long tallest = bins.stream().mapToLong(Histogram.Bin::states).max().orElse(1);
    Table bars = new Table("f from", "to", "states", "");
    for (Histogram.Bin bin : bins) {
      bars.row(
          bin.from(),
          bin.to(),
          bin.states(),
          "#".repeat((int) Math.ceil((double) LONGEST * bin.states() / tallest)));
    }
    return bars;
  }
}
