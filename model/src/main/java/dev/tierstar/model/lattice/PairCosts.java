package dev.tierstar.model.lattice;

import java.util.function.IntBinaryOperator;

/**
 * What it costs to put two residues in one column. This is all that bounds and searches know of the
 * residues, so a cost may depend on their letters, their positions, or both.
 *
 * <p>Sequences and positions count from 0. Costs are symmetric, and never change. Any number of
 * threads may ask at once.
 */
public interface PairCosts {
  /** No cost is further from zero, so that the 2,016 pairings of one column fit an int. */
  int LIMIT = 1_010_000;

  /** Returns the cost of residue x of one sequence against residue y of another. */
  int cost(int first, int x, int second, int y);

  /** Returns a cost that no pairing is below. */
  int least();

  /** Returns a cost that no pairing is above. */
  int largest();

  /**
   * Returns about what a small detour loses beside its gap, if gap costs are not to scale with
   * these.
   */
  default int detour() {
    return 0;
  }

  /**
   * Writes the costs of residue x against the residues from {@code from} up to, but without, {@code
   * to}.
   */
  default void row(int first, int x, int second, int from, int to, int[] costs, int at) {
    for (int y = from; y < to; y++) {
      costs[at + y - from] = cost(first, x, second, y);
    }
  }

  /**
   * Returns the cost of all the residues that a move takes from a point, against a residue of a
   * sequence outside the move. The result is good while the move's positions stay as they are.
   */
  default IntBinaryOperator column(int[] point, long move) {
    return (second, y) -> {
      int sum = 0;
      for (long rest = move; rest != 0; rest &= rest - 1) {
        int first = Long.numberOfTrailingZeros(rest);
        sum += cost(first, point[first], second, y);
      }
      return sum;
    };
  }
}
