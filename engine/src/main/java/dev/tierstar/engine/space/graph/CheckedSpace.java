package dev.tierstar.engine.space.graph;

import static java.util.Objects.requireNonNull;

import dev.tierstar.engine.SearchException;
import dev.tierstar.engine.expand.Expander;
import dev.tierstar.engine.space.StateSpace;
import dev.tierstar.model.InputException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * A user's space, whose every fault becomes a {@link SearchException} that names its cause. Thread
 * safe.
 */
public final class CheckedSpace {
  /**
   * The greatest cost of a path, and the greatest heuristic. Their sum is then within any limit.
   */
  static final long MOST_COST = Expander.NO_LIMIT / 2;

  /** Stands for the heuristic of a state that leads to no goal, and is beyond any limit. */
  static final long DEAD_END = Expander.NO_LIMIT + 1;

  private static final int MOST_WORDS = 64;
  private static final int MOST_LAYERS = 1 << 30;
  private static final int LONGEST_MOVE = 1 << 12;

  private final StateSpace space;
  private final String name;
  private final long[] start;
  private final int lastLayer;
  private final int longestMove;

  /** Throws {@link InputException} if the space is not of a shape that can be searched. */
  public CheckedSpace(StateSpace space) {
    this.space = space;
    this.name = call("name", () -> requireNonNull(space.name()));
    this.start = call("start", () -> space.start().clone());
    this.lastLayer =
        space instanceof StateSpace.Layered layered ? call("lastLayer", layered::lastLayer) : 0;
    this.longestMove =
        space instanceof StateSpace.Layered layered ? call("longestMove", layered::longestMove) : 1;
    requireWithin("the number of words in a state", start.length, 1, MOST_WORDS);
    requireWithin("the last layer", lastLayer, 0, MOST_LAYERS);
    requireWithin("the longest move", longestMove, 1, LONGEST_MOVE);
  }

  public String name() {
    return name;
  }

  public long[] start() {
    return start.clone();
  }

  public boolean isLayered() {
    return space instanceof StateSpace.Layered;
  }

  public boolean isReversible() {
    return space instanceof StateSpace.Reversible;
  }

  public int lastLayer() {
    return lastLayer;
  }

  int longestMove() {
    return longestMove;
  }

  int words() {
    return start.length;
  }

  /** Lists the moves from a state, which is left as it is. */
  void successors(long[] state, MoveList moves) {
    try {
      space.successors(moves.begin(state), moves);
    } catch (RuntimeException e) {
      throw threw("successors", state, e);
    }
  }

  /** Returns the cost of the path that goes on by one of the moves from a state. */
  long costAfter(long g, long[] state, MoveList moves, int index) {
    long cost = moves.cost(index);
    if (cost < 0 || cost > MOST_COST - g) {
      throw badCost(state, moves, index);
    }
    return g + cost;
  }

  /** No path costs less than 0, so neither does this. */
  long heuristic(long[] state) {
    long estimate;
    try {
      estimate = space.heuristic(state);
    } catch (RuntimeException e) {
      throw threw("heuristic", state, e);
    }
    if (estimate > MOST_COST && estimate != Long.MAX_VALUE) {
      throw badHeuristic(state, estimate);
    }
    return Math.max(0, Math.min(DEAD_END, estimate));
  }

  boolean isGoal(long[] state) {
    try {
      return space.isGoal(state);
    } catch (RuntimeException e) {
      throw threw("isGoal", state, e);
    }
  }

  /** Returns a state's layer, which is 0 in a space that has none. */
  int layer(long[] state) {
    int layer;
    try {
      layer = space instanceof StateSpace.Layered layered ? layered.layer(state) : 0;
    } catch (RuntimeException e) {
      throw threw("layer", state, e);
    }
    if (layer < 0 || layer > lastLayer) {
      throw fault(
          print(state) + " is in layer " + layer + ", and the layers are from 0 to " + lastLayer);
    }
    return layer;
  }

  int undo(long[] state, int move) {
    try {
      return ((StateSpace.Reversible) space).undo(state, move);
    } catch (RuntimeException e) {
      throw threw("undo", state, e);
    }
  }

  /**
   * A state that the space fails to print is shown by its words, so that the first fault is not
   * lost.
   */
  public String print(long[] state) {
    try {
      return space.print(state.clone());
    } catch (RuntimeException e) {
      return hex(state);
    }
  }

  public static String hex(long[] state) {
    return LongStream.of(state).mapToObj("%016x"::formatted).collect(Collectors.joining(" "));
  }

  public static SearchException fault(String cause) {
    return new SearchException("the state space is at fault: " + cause, null);
  }

  private SearchException badCost(long[] state, MoveList moves, int index) {
    return fault(
        "move "
            + moves.number(index)
            + " from "
            + print(state)
            + " costs "
            + moves.cost(index)
            + ", and the cost of a move or a path must be from 0 to "
            + MOST_COST);
  }

  private SearchException badHeuristic(long[] state, long estimate) {
    return fault(
        "the heuristic of "
            + print(state)
            + " is "
            + estimate
            + ", and no path may cost more than "
            + MOST_COST);
  }

  private SearchException threw(String method, long[] state, RuntimeException cause) {
    return new SearchException(
        "the state space's " + method + " failed at " + print(state) + ": " + cause, cause);
  }

  private static <T> T call(String method, Supplier<T> call) {
    try {
      return call.get();
    } catch (RuntimeException e) {
      throw new SearchException("the state space's " + method + " failed: " + e, e);
    }
  }

  private static void requireWithin(String what, int value, int least, int most) {
    if (value < least || value > most) {
      throw new InputException(what + " must be from " + least + " to " + most + ", not " + value);
    }
  }
}
