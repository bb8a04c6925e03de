package dev.tierstar.engine.bestfirst.graph;

import dev.tierstar.engine.bestfirst.layout.Archive;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.bestfirst.layout.TableNodes;
import dev.tierstar.storage.NodeStore;
import java.util.List;

/**
 * What a best-first search is to cross: a whole problem, or the stretch between two nodes of a path
 * that is being rebuilt. A node is a record, which starts at {@code at} among some words. Thread
 * safe.
 */
public interface Graph {

  Nodes nodes();

  /** Returns the node to start from, which is its own ancestor. No path costs less than its F. */
  long[] start();

  boolean isStart(long[] words, int at);

  boolean isBeforeMiddle(long[] words, int at);

  /** Whether it is the whole problem, in which only the cheapest path will do. */
  boolean isWhole();

  /** Whether paths end at a node, so that it is not expanded. */
  boolean isEnd(long[] node);

  /** Whether a path to such a node is one that the search may return. */
  boolean accepts(long[] end);

  /** Returns the greatest f of the nodes that are wanted. */
  long limit();

  /** Returns the cost that cutoffs and other steps in f are in proportion to. */
  long typicalCost();

  /** Returns a batch for one thread. */
  Successors successors();

  /** Returns a counter for one thread. */
  Predecessors predecessors();

  /** Returns an empty table, whose nodes have room for a note up to the one given. */
  TableNodes table(NodeStore store, long largestNote);

  /** Returns the bits of a key's first word that all nodes of its point share. */
  long pointMask();

  /**
   * Returns the last layer of the whole problem. In a graph with cycles the layers are ranges of h,
   * from the highest down, and a move may lead to any of them.
   */
  int lastLayer();

  int layerOf(long[] words, int at);

  /** Returns the number of parts that each layer is dealt into. */
  int parts();

  int partOf(long[] words, int at);

  /** Returns the nodes that lead to one, as far back as they can be told. */
  List<long[]> ancestry(long[] node, Archive archive);

  /** Whether one move leads from a node to another, at that one's cost. */
  boolean areNeighbours(long[] from, long[] to);

  /**
   * Whether the stretch between two nodes of a path is smaller than this, so that cutting it again
   * will end.
   */
  boolean shrinksTo(long[] from, long[] to);

  /**
   * Returns the stretch between two nodes of an optimal path, for an algorithm that needs some
   * links.
   */
  Graph between(long[] from, long[] to, long optimum, Nodes.Links links);
}
