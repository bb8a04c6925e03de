package dev.tierstar.model.lattice;

import dev.tierstar.model.Alignment;
import java.util.Locale;

/** How alike an alignment shows its sequences to be. */
public final class Identities implements Similarity {
  private final int[] lengths;
  private final char[][] rows;

  public Identities(Alignment alignment) {
    this.lengths =
        alignment.rows().stream().mapToInt(row -> Columns.ofResidues(row).length).toArray();
    this.rows =
        alignment.rows().stream()
            .map(row -> row.toUpperCase(Locale.ROOT).toCharArray())
            .toArray(char[][]::new);
  }

  /** Returns the share of the shorter sequence's residues that are paired with the same letter. */
  @Override
  public double between(int first, int second) {
    int same = 0;
    for (int column = 0; column < rows[first].length; column++) {
      same += rows[first][column] == rows[second][column] && rows[first][column] != '-' ? 1 : 0;
    }
    return same / (double) Math.max(1, Math.min(lengths[first], lengths[second]));
  }
}
