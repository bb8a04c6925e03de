package dev.tierstar.engine.search;

import dev.tierstar.engine.expand.State;
import dev.tierstar.model.lattice.Problem;
import org.jspecify.annotations.Nullable;

/**
 * What a search is to join: the start and the goal, or two states on a path that is being rebuilt.
 *
 * @param to the state to reach, or null for the cheapest state at the goal
 */
public record Endpoints(State from, @Nullable State to) {
  public static Endpoints whole(Problem problem) {
    return new Endpoints(State.start(problem), null);
  }

  public boolean isWhole() {
    return to == null;
  }

  /** Returns the last point. No move may pass it in any sequence. */
  public int[] end(Problem problem) {
    return to == null ? problem.goal() : to.point();
  }

  public int lastLayer(Problem problem) {
    return to == null ? problem.lastLayer() : to.layer();
  }

  /**
   * Whether a state at the last point ends the subproblem, in a search that keeps an f up to a
   * limit.
   *
   * <p>A table may understate a move's cost, so a goal can have an f within the limit and a g above
   * it. Such a goal proves nothing: a cheaper path may have been pruned on the way.
   */
  public boolean endsWith(long move, long g, long limit, Problem problem) {
    return to == null
        ? g <= limit && problem.stretch().mayEndWith(move)
        : g <= to.g() && (move == to.move() || problem.largestOpening() == 0);
  }
}
