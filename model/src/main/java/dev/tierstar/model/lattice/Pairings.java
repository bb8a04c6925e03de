package dev.tierstar.model.lattice;

import dev.tierstar.model.Alignment;
import java.util.function.IntBinaryOperator;

/** The residues that two rows of an alignment put in the same columns. */
public final class Pairings {
  private Pairings() {}

  /** Adds up a function of each pairing's positions in the two sequences. */
  public static long sum(Alignment alignment, int first, int second, IntBinaryOperator value) {
    String upper = alignment.rows().get(first);
    String lower = alignment.rows().get(second);
    long total = 0;
    for (int column = 0, x = 0, y = 0; column < upper.length(); column++) {
      int above = upper.charAt(column) == '-' ? 0 : 1;
      int below = lower.charAt(column) == '-' ? 0 : 1;
      total += above + below == 2 ? value.applyAsInt(x, y) : 0;
      x += above;
      y += below;
    }
    return total;
  }
}
