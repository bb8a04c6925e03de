package dev.tierstar.engine.expand;

import dev.tierstar.model.lattice.Problem;

/**
 * Tells the states of a point that are not worth expanding beside its cheapest: those that are
 * dearer by more than the openings that they could spare.
 *
 * <p>Ties stay, so which optimal path is found never depends on the bound. Without opening costs
 * all states of a point have the same successors, and the cheapest alone stays.
 */
public final class Dominance {
  private final long all;
  private final long opening;

  /** A move may spare any of the openings among so many more pairs of rows. */
  private final long ofBlocks;

  public Dominance(Problem problem) {
    this.all = problem.allMove();
    this.opening = problem.largestOpening();
    long rows = problem.rows().size();
    this.ofBlocks = problem.isPlain() ? 0 : rows * rows / 4;
  }

  /** Whether to drop a state other than the cheapest, whose g is so far behind that one's. */
  public boolean drops(long move, long behind, long cheapestMove) {
    int spared =
        Long.bitCount(move) * Long.bitCount(all & ~move)
            - Long.bitCount(move & cheapestMove) * Long.bitCount(all & ~move & ~cheapestMove);
    return opening == 0 || behind > opening * (spared + ofBlocks);
  }
}
