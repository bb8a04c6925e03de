package dev.tierstar.engine.bestfirst.lattice;

import dev.tierstar.engine.bestfirst.graph.Predecessors;
import dev.tierstar.engine.expand.StateKeys;
import dev.tierstar.model.lattice.Problem;

/**
 * Counts the points before a point; with opening costs, the states of a state's one parent point.
 */
final class LatticePredecessors implements Predecessors {
  /**
   * With more states before a point than this, most are pruned and never expanded, so few counts
   * reach zero however many edges are listed.
   */
  private static final int MOST_TO_LIST = 64;

  private static final int MAX_COUNT_BITS = 40;

  private final StateKeys keys;
  private final boolean hasOpenings;
  private final int[] start;
  private final int[] point;

  LatticePredecessors(LatticeNodes coding, int[] start) {
    this.keys = coding.keys;
    this.hasOpenings = coding.problem.largestOpening() > 0;
    this.start = start;
    this.point = new int[start.length];
  }

  @Override
  public long most() {
    return movesOf(point.length);
  }

  @Override
  public long of(long[] words, int at) {
    keys.decode(words, at, keys.layer(words[at]), point);
    if (hasOpenings) {
      Problem.advance(point, keys.move(words, at), -1);
    }
    int advanced = 0;
    for (int i = 0; i < point.length; i++) {
      advanced += point[i] > start[i] ? 1 : 0;
    }
    return Math.max(1, movesOf(advanced));
  }

  @Override
  public boolean countsPrunedMoves() {
    return Math.pow(hasOpenings ? 4 : 2, point.length) <= MOST_TO_LIST;
  }

  private static long movesOf(int sequences) {
    return (1L << Math.min(MAX_COUNT_BITS, sequences)) - 1;
  }
}
