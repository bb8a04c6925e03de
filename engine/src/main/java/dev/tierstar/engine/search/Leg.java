package dev.tierstar.engine.search;

import dev.tierstar.model.lattice.Problem;
import org.jspecify.annotations.Nullable;

/**
 * What a search is to join: the start and the goal, or two states on a path that is being rebuilt.
 *
 * @param to the state to reach, or null for the cheapest state at the goal
 */
public record Leg(State from, @Nullable State to) {
  public static Leg whole(Problem problem) {
    return new Leg(State.start(problem), null);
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

  /** Whether a state at the last point, reached by this move, ends the leg. */
  public boolean endsWith(long move, Problem problem) {
    return to == null || move == to.move() || problem.largestOpening() == 0;
  }
}
