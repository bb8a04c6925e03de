package dev.tierstar.engine.search;

import dev.tierstar.model.lattice.Problem;

/** A point, the move that reached it, and the cost of getting there. Never changed once made. */
@SuppressWarnings("ArrayRecordComponent")
public record State(int[] point, long move, long g) {
  public static State start(Problem problem) {
    return new State(new int[problem.size()], problem.allMove(), 0);
  }

  public int layer() {
    int layer = 0;
    for (int position : point) {
      layer += position;
    }
    return layer;
  }

  /** Returns the move that leads from here to another state at that state's cost, or 0 for none. */
  public long moveTo(State next, Problem problem) {
    long step = 0;
    for (int i = 0; i < point.length; i++) {
      if (next.point[i] - point[i] > 1) {
        return 0;
      }
      step |= (long) (next.point[i] - point[i]) << i;
    }
    long ends = problem.ends(point);
    long cost = problem.openingCost(move, step, ends) + problem.gapCost(step, ends) + problem.substitutionCost(point, step);
    return g + cost == next.g && (step == next.move || problem.largestOpening() == 0) ? step : 0;
  }
}
