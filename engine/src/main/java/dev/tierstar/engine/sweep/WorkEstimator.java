package dev.tierstar.engine.sweep;

import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.model.lattice.Problem;
import java.util.Arrays;

/**
 * How the layers that a sweep has yet to expand compare with the present one.
 *
 * <p>Along the best alignment f rises to the limit, and the room for other states shrinks with what
 * is left of that slack. On BAliBASE, a layer's work falls at least as fast as the slack to the
 * power k - 2, as a rule, so that is a cautious estimate.
 */
final class WorkEstimator {
  private static final int STRETCHES = 256;
  private static final int STEEPEST = 4;

  private final int lastLayer;
  private final int layersPerStretch;

  private final double[] weights;

  /** By stretch: the summed weight of the layers from its first to the end. */
  private final double[] onwards;

  private WorkEstimator(int lastLayer, double[] slacks, int power) {
    this.lastLayer = lastLayer;
    this.layersPerStretch = lastLayer / STRETCHES + 1;

    this.weights = Arrays.stream(slacks).map(slack -> Math.pow(slack, power)).toArray();
    this.onwards = new double[STRETCHES + 1];
    for (int stretch = STRETCHES - 1; stretch >= 0; stretch--) {
      int layers = end(stretch) - Math.min(lastLayer, stretch * layersPerStretch);
      onwards[stretch] = onwards[stretch + 1] + weights[stretch] * layers;
    }
  }

  /** Returns the estimator in which all layers are alike, as a beam's are. */
  static WorkEstimator level(int lastLayer) {
    double[] slacks = new double[STRETCHES];
    Arrays.fill(slacks, 1);
    return new WorkEstimator(lastLayer, slacks, 0);
  }

  /**
   * Returns the estimator of an exact sweep, from the slack that a limit leaves along the best
   * alignment.
   */
  static WorkEstimator along(SearchStatus status, Problem problem, Bound bound, long limit) {
    int power = Math.max(0, Math.min(STEEPEST, problem.size() - 2));
    int layersPerStretch = problem.lastLayer() / STRETCHES + 1;
    double[] slacks = new double[STRETCHES];
    int[] point = new int[problem.size()];
    long[] path = status.path();
    for (int column = 0, layer = 0, stretch = 0; column < path.length; column++) {
      long move = path[column];
      layer += Long.bitCount(move);
      if (stretch * layersPerStretch < layer) {
        long before = column == 0 ? problem.stretch().before() : path[column - 1];
        long g = status.costOfFirst(column) + problem.openingCost(point, before, move);
        long slack = Math.max(0, limit - g - bound.estimate(point, move));
        for (; stretch * layersPerStretch < layer; stretch++) {
          slacks[stretch] = 1.0 + problem.typicalGap() + (double) slack;
        }
      }
      Problem.advance(point, move, 1);
    }
    return new WorkEstimator(problem.lastLayer(), slacks, power);
  }

  /** Returns the work from a layer to the end, in multiples of that layer's own. */
  double layersLeft(int layer) {
    int stretch = layer / layersPerStretch;
    return layer >= lastLayer ? 0 : end(stretch) - layer + onwards[stretch + 1] / weights[stretch];
  }

  private int end(int stretch) {
    return Math.min(lastLayer, (stretch + 1) * layersPerStretch);
  }
}
