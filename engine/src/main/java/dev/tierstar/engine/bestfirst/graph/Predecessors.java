package dev.tierstar.engine.bestfirst.graph;

/**
 * Counts the moves into a node. A count that is too high only keeps its node from being deleted.
 */
public interface Predecessors {

  /** Returns the greatest count. */
  long most();

  long of(long[] words, int at);

  /** Whether it pays to generate the moves that lead beyond the limit, just to count them off. */
  boolean countsPrunedMoves();
}
