package dev.tierstar.engine.bestfirst.graph;

import dev.tierstar.engine.expand.Batch;
import dev.tierstar.engine.expand.Expander;

/**
 * A batch of nodes, and the moves from them. A move's number holds only while the sink has it. One
 * serves one thread.
 */
public interface Successors {
  /** The most points in a batch. */
  int CAPACITY = Batch.CAPACITY;

  /** Starts a point with one of its nodes. */
  void addPoint(long[] node);

  /** Adds a node to the point last added. */
  void addState(long[] node);

  int points();

  int states();

  /** Returns the nodes, end to end. */
  long[] records();

  /**
   * Gives the sink the successors whose f is within the limit. It may leave out those stored
   * before.
   */
  void expand(long limit, Expander.Sink sink);

  /** In a graph with cycles this counts from layer 0, and in any other from the move's start. */
  int layersAhead(long move);

  /** Returns the part that a move leads to from a point. */
  int part(int point, long move);

  /** Writes a successor's key, and any values that only the graph knows, at {@code at}. */
  void write(int state, long move, long[] words, int at);

  void clear();
}
