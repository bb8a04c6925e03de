package dev.tierstar.model.tree;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.lattice.Columns;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;

/** How alike an alignment shows its sequences to be. */
public final class Identities implements Similarity {
  private final int[] lengths;
  private final List<String> rows;

  public Identities(Alignment alignment) {
    this.lengths =
        alignment.rows().stream().mapToInt(row -> Columns.ofResidues(row).length).toArray();
    this.rows = alignment.rows().stream().map(row -> row.toUpperCase(Locale.ROOT)).toList();
  }

  /** Returns the share of the shorter sequence's residues that are paired with the same letter. */
  @Override
  public IntToDoubleFunction of(int first) {
    int[] columns = Columns.ofResidues(rows.get(first));
    return second -> {
      String own = rows.get(first);
      String other = rows.get(second);
      int same = 0;
      for (int column : columns) {
        same += own.charAt(column) == other.charAt(column) ? 1 : 0;
      }
      return same / (double) Math.max(1, Math.min(lengths[first], lengths[second]));
    };
  }
}
