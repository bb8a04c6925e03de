package dev.tierstar.model.lattice;

import java.util.Locale;

/** How alike an alignment shows its sequences to be. */
public final class Identities implements Similarity {
  private final Problem problem;
  private final char[][] rows;

  public Identities(Problem problem, Profile alignment) {
    this.problem = problem;
    this.rows =
        problem.alignment(alignment).rows().stream()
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
    return same / (double) Math.min(problem.length(first), problem.length(second));
  }
}
