package dev.tierstar.engine.bestfirst.graph;

/**
 * A graph in which every move leads to a later layer. Keys sort by layer, and then by point: the
 * nodes of one point are expanded together.
 */
public interface LayeredGraph extends Graph {

  /** Returns the last layer that a path can end in. */
  int endLayer();

  /** Returns the most layers that a move spans. */
  int longestMove();

  /** Returns about the power of f's rise at which the number of nodes grows. */
  int dimensions();

  /** Returns the least first word that a key of a layer can have. */
  long firstKey(int layer);

  long lastKey(int layer);

  boolean samePoint(long[] node, long[] other);

  /** Whether a node is not worth expanding beside the cheapest of its point. */
  boolean dominates(long[] cheapest, long[] node);
}
