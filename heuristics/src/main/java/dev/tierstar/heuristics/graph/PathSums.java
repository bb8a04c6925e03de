package dev.tierstar.heuristics.graph;

import dev.tierstar.model.lattice.Problem;
import java.util.Arrays;

/**
 * How often a graph's paths use each event, when each path counts as the product of its events'
 * weights: the forward-backward algorithm. It only steers the dual variables, so nothing need be
 * exact. One serves one thread.
 *
 * <p>Each layer's sums are scaled to at most about 1, and the moves carry the ratios of the scales.
 */
public abstract sealed class PathSums permits AffineSums, LinearSums {
  /** A cell that this part of the paths passes, or less, is not followed. */
  static final double NEGLIGIBLE = 2e-4;

  /** A factor beyond this leaves the sums little of a double's range. */
  private static final double STRAINED = 1e180;

  // By place.
  double[] weights = new double[0];
  double[] uses = new double[0];

  // By state: the sums over the paths from it to the goal, and from the start to it.
  double[] onwards = new double[0];
  double[] backwards = new double[0];

  // What a move over one, two or three layers is multiplied by, from the layer in hand.
  double over1;
  double over2;
  double over3;

  private final int statesOfCell;
  private double[] ratios = new double[0];
  private boolean strained;

  PathSums(int statesOfCell) {
    this.statesOfCell = statesOfCell;
  }

  public static PathSums of(Problem problem) {
    return problem.largestOpening() > 0 ? new AffineSums() : new LinearSums();
  }

  /** Returns the array in which to put a graph's weights by place. */
  public final double[] weightsFor(TripleGraph graph) {
    if (weights.length < graph.places()) {
      weights = new double[graph.places() * 5 / 4];
      uses = new double[weights.length];
    }
    return weights;
  }

  /** Returns each event's mean number of uses, by place; none if the weights are out of range. */
  public final double[] uses(TripleGraph graph) {
    int states = statesOfCell * graph.cells();
    if (onwards.length < states) {
      onwards = new double[states * 5 / 4];
      backwards = new double[onwards.length];
    }
    Arrays.fill(uses, 0, graph.places(), 0);
    sumOnwards(graph);
    int start = statesOfCell == 1 ? 0 : graph.startMove();
    double total = onwards[start];
    strained = !(total > 0 && Double.isFinite(total));
    if (!strained) {
      Arrays.fill(backwards, 0, states, 0);
      backwards[start] = 1 / total;
      onwards[TripleGraph.NO_EDGE] = 0;
      for (int layer = 0; layer < graph.layers() - 1; layer++) {
        enterLayer(layer);
        forward(graph.data, graph.firstCell(layer), graph.firstCell(layer + 1));
        strained |= over1 > STRAINED || over2 > STRAINED || over3 > STRAINED;
      }
      for (int state = 0; state < states; state++) {
        strained |= backwards[state] > STRAINED && backwards[state] * onwards[state] > NEGLIGIBLE;
      }
    }
    return uses;
  }

  /**
   * Whether the last sums were out of range, or nearly: weights that differ still more would lose
   * paths that matter.
   */
  public final boolean wereStrained() {
    return strained;
  }

  /** Sums the paths from some cells of one layer, and returns the greatest sum. */
  abstract double backward(int[] graph, int from, int to);

  /** Passes the paths to some cells of one layer on, and counts their events. */
  abstract void forward(int[] graph, int from, int to);

  private void sumOnwards(TripleGraph graph) {
    int last = graph.layers() - 1;
    ratios = ratios.length < last + 3 ? new double[last + 3] : ratios;
    Arrays.fill(ratios, last, last + 3, 1);
    onwards[TripleGraph.NO_EDGE] = 0;
    Arrays.fill(onwards, statesOfCell * (graph.cells() - 1), statesOfCell * graph.cells(), 1);
    // The greatest sums of the next three layers, in the scale of the nearest.
    double first = 1;
    double second = 0;
    double third = 0;
    for (int layer = last - 1; layer >= 0; layer--) {
      double ratio = 1 / Math.max(first, Math.max(second, third));
      ratios[layer] = ratio;
      enterLayer(layer);
      third = second * ratio;
      second = first * ratio;
      first = backward(graph.data, graph.firstCell(layer), graph.firstCell(layer + 1));
    }
  }

  private void enterLayer(int layer) {
    over1 = ratios[layer];
    over2 = over1 * ratios[layer + 1];
    over3 = over2 * ratios[layer + 2];
  }
}
