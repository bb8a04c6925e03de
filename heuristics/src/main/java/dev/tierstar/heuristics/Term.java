package dev.tierstar.heuristics;

import java.io.Serializable;

/** One table of a {@link Bound}: the cost of finishing two or three of the sequences. */
public interface Term extends Serializable {
  /** What {@link #lookup} returns for a point that no alignment under the cutoff passes. */
  int EXCLUDED = Integer.MAX_VALUE;

  /**
   * The most that one move's extra cost can be, also if the move leads nowhere. Capping only lowers
   * a bound, so it stays admissible, but f may then be below g at the goal. The caps of 255 terms
   * add up to less than 2^30.
   */
  int FAR = 1 << 22;

  /** Returns the sequences in rising order. Bit i of a projected move is the i-th of them. */
  int[] sequences();

  /**
   * Looks up the least cost of finishing from a point by each projected move, without the gaps that
   * this first move opens. That cost is the number returned plus {@code extra[move]}. Move 0 is a
   * column that the other sequences make alone. Extras lie from 0 to {@link #FAR}.
   *
   * @param extra eight slots, of which a pair fills four
   */
  int lookup(int[] point, int[] extra);

  /** Returns the least cost of the whole, from the start. */
  int optimum();
}
