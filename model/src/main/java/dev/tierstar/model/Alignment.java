package dev.tierstar.model;

import dev.tierstar.model.lattice.ColumnCounts;
import dev.tierstar.model.text.Names;
import java.util.ArrayList;
import java.util.List;

/**
 * Rows of equal length, made of residues and {@code -} for a gap.
 *
 * @param headers each row's whole header line
 * @param rows the rows, in the same order
 * @param annotations its markup, which only Stockholm files hold
 */
public record Alignment(List<String> headers, List<String> rows, List<Annotation> annotations) {
  /** Throws {@link InputException} unless there is a header a row, and the rows are one length. */
  public Alignment {
    headers = List.copyOf(headers);
    rows = List.copyOf(rows);
    annotations = List.copyOf(annotations);
    if (rows.isEmpty() || headers.size() != rows.size()) {
      throw new InputException("an alignment needs at least one row, and a header for each");
    }
    for (int i = 1; i < rows.size(); i++) {
      if (rows.get(i).length() != rows.get(0).length()) {
        throw new InputException(
            "not an alignment: '"
                + Names.of(headers.get(i))
                + "' has "
                + rows.get(i).length()
                + " columns and '"
                + Names.of(headers.get(0))
                + "' has "
                + rows.get(0).length());
      }
    }
    for (Annotation each : annotations) {
      if (each.row() < Annotation.ALL_ROWS
          || each.row() >= rows.size()
          || (each.byColumn() && each.text().length() != rows.get(0).length())) {
        throw new InputException(
            "the annotation " + each.feature() + " does not fit the alignment");
      }
    }
  }

  /** Makes one that has no annotation. */
  public Alignment(List<String> headers, List<String> rows) {
    this(headers, rows, List.of());
  }

  /** Returns the number of columns. */
  public int columns() {
    return rows.get(0).length();
  }

  /** Returns the rows without their gaps. */
  public List<Sequence> sequences() {
    List<Sequence> sequences = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      sequences.add(new Sequence(headers.get(i), rows.get(i).replace("-", "")));
    }
    return List.copyOf(sequences);
  }

  /** Returns the sum of {@link #pairCost} over all pairs of rows, in time linear in the rows. */
  public long cost(CostModel costs) {
    return ColumnCounts.cost(rows, costs);
  }

  /** Returns what two rows, numbered from 0, add to the cost. */
  public long pairCost(CostModel costs, int first, int second) {
    String upper = rows.get(first);
    String lower = rows.get(second);
    long total = 0;
    for (int column = 0; column < upper.length(); column++) {
      char above = upper.charAt(column);
      char below = lower.charAt(column);
      if (above != '-' && below != '-') {
        total += costs.matrix().cost(above, below);
      } else if (above == below) {
        total += costs.gapGap();
      }
    }
    return total + gapCost(costs, upper, lower) + gapCost(costs, lower, upper);
  }

  /** What the gaps in one row pay for the residues that they face in another. */
  private static long gapCost(CostModel costs, String gapped, String facing) {
    int firstResidue = 0;
    int lastResidue = gapped.length() - 1;
    while (firstResidue <= lastResidue && gapped.charAt(firstResidue) == '-') {
      firstResidue++;
    }
    while (lastResidue > firstResidue && gapped.charAt(lastResidue) == '-') {
      lastResidue--;
    }
    long total = 0;
    boolean open = false;
    for (int column = 0; column < gapped.length(); column++) {
      boolean gap = gapped.charAt(column) == '-' && facing.charAt(column) != '-';
      if (gap) {
        boolean end = column < firstResidue || column > lastResidue;
        total += end ? costs.endGapExtend() : costs.gapExtend();
        total += open ? 0 : end ? costs.endGapOpen() : costs.gapOpen();
      }
      open = gap;
    }
    return total;
  }
}
