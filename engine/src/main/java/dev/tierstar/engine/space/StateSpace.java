package dev.tierstar.engine.space;

import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * A graph that is too large to list. A state is a fixed number of words, from 1 to 64, and two
 * states are the same if their words are. Several threads call these methods at once. The arrays
 * that they are given are only lent, and only {@link #successors} may change one.
 */
public interface StateSpace {

  /** Returns the state to start from. */
  long[] start();

  /** Gives every move from a state, the same ones each time. */
  void successors(long[] state, Moves moves);

  /**
   * Returns a cost that no path from a state to a goal is below; {@link Long#MAX_VALUE} if there is
   * none.
   */
  long heuristic(long[] state);

  /** Whether a path may end at a state. */
  boolean isGoal(long[] state);

  /**
   * Returns what tells this space from others. A store keeps it, and serves no space with another.
   */
  default String name() {
    return getClass().getName();
  }

  /** Returns a state as one line for people to read. The default is its words in hex. */
  default String print(long[] state) {
    return LongStream.of(state).mapToObj("%016x"::formatted).collect(Collectors.joining(" "));
  }

  /** Takes the moves from one state. */
  interface Moves {
    /**
     * Takes a move's number, which is yours to choose, a copy of where it leads, and its cost, from
     * 0 up.
     */
    void add(int move, long[] next, long cost);
  }

  /** A space in which every move leads to a later layer, so that a search can sweep it. */
  interface Layered extends StateSpace {
    /** Returns a state's layer, from 0 to the last. */
    int layer(long[] state);

    /** Returns the last layer. */
    int lastLayer();

    /** Returns the most layers that a move spans. */
    int longestMove();
  }

  /** A space in which every move can be undone, so that a search can forget closed states. */
  interface Reversible extends StateSpace {
    /**
     * Returns the move that leads back after one from a state. A state's moves have different
     * numbers, from 0 to 61.
     */
    int undo(long[] state, int move);
  }
}
