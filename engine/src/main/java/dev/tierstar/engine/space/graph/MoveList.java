package dev.tierstar.engine.space.graph;

import dev.tierstar.engine.space.StateSpace;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The moves from one state. They are only noted while the user's code runs, so that nothing of the
 * search's own is thrown through it. One serves one thread.
 */
final class MoveList implements StateSpace.Moves {
  private final int words;
  private final long[] lent;

  // By a move's index: its number, its cost, and the state that it leads to.
  private int[] numbers = {};
  private long[] costs = {};
  private long[][] states = {};

  private int size;

  MoveList(int words) {
    this.words = words;
    this.lent = new long[words];
  }

  /** Empties the list, and returns a copy of a state for the user's code to change. */
  long[] begin(long[] state) {
    size = 0;
    SpaceKeys.copy(state, 0, lent, 0, words);
    return lent;
  }

  @Override
  public void add(int move, long[] next, long cost) {
    if (next.length != words || size == states.length) {
      makeRoomFor(next);
    }
    numbers[size] = move;
    costs[size] = cost;
    SpaceKeys.copy(next, 0, states[size++], 0, words);
  }

  int size() {
    return size;
  }

  int number(int index) {
    return numbers[index];
  }

  long cost(int index) {
    return costs[index];
  }

  /** Lends the state that a move leads to. */
  long[] state(int index) {
    return states[index];
  }

  /** Returns the indexes of the moves that lead to a state. */
  IntStream leadingTo(long[] state) {
    return IntStream.range(0, size).filter(i -> Arrays.equals(states[i], state));
  }

  private void makeRoomFor(long[] next) {
    if (next.length != words) {
      throw new IllegalArgumentException(
          "a successor has " + next.length + " words, and the start " + words);
    }
    int room = 2 * size + 4;
    numbers = Arrays.copyOf(numbers, room);
    costs = Arrays.copyOf(costs, room);
    states = Arrays.copyOf(states, room);
    for (int index = size; index < room; index++) {
      states[index] = new long[words];
    }
  }
}
