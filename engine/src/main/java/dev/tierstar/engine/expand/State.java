package dev.tierstar.engine.expand;

import dev.tierstar.model.lattice.Problem;

/** A point, the move that reached it, and the cost of getting there. Never changed once made. */
@SuppressWarnings("ArrayRecordComponent")
public record State(int[] point, long move, long g) {
  public static State start(Problem problem) {
    return new State(new int[problem.size()], problem.stretch().before(), problem.baseCost());
  }

  public int layer() {
    int layer = 0;
    for (int position : point) {
      layer += position;
    }
    return layer;
  }

  /** Returns the sequences in which a later state is further on. */
  public long advancedIn(State later) {
    long advanced = 0;
    for (int i = 0; i < point.length; i++) {
      advanced |= later.point[i] > point[i] ? 1L << i : 0;
    }
    return advanced;
  }

  /** Returns the move that leads from here to another state at that state's cost, or 0 for none. */
  public long moveTo(State next, Problem problem) {
    long step = advancedIn(next);
    if (Long.bitCount(step) != next.layer() - layer()) {
      return 0;
    }
    long cost = problem.columnCost(point, move, step);
    return g + cost == next.g && (step == next.move || problem.largestOpening() == 0) ? step : 0;
  }
}
