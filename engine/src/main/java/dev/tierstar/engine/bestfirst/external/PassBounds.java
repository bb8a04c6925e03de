package dev.tierstar.engine.bestfirst.external;

import dev.tierstar.engine.bestfirst.graph.LayeredGraph;

/**
 * Chooses the bound on f for each pass over the layers.
 *
 * <p>A pass reads the lists that all before it left, so few passes are cheaper than many; but the
 * one that passes the optimum expands nodes that A* would not. The nodes within a bound grow about
 * as a power of its height above the bound at the start, and the last pass gives that power.
 */
final class PassBounds {
  /** Each pass multiplies the nodes expanded by about this. */
  private static final double GROWTH = 3;

  /**
   * The last pass may multiply them by this. Its bound is the cost of a known alignment, which is
   * seldom far above the optimum, so little of that work is wasted.
   */
  private static final double LAST_GROWTH = 20;

  /** The pass before aims this far short of that, so that an error does not cost one more. */
  private static final double MARGIN = 1.25;

  /** A pass that expands little says little, and must not be taken for a sign of slow growth. */
  private static final int LEAST_POWER = 3;

  private final long base;
  private final long limit;
  private final int dimensions;
  private double power;
  private long bound;
  private long expanded;

  /** Starts with all nodes below {@code reached} expanded, of which there were so many. */
  PassBounds(LayeredGraph graph, long reached, long expanded) {
    this.base =
        Math.min(graph.nodes().f(graph.start()), reached) - Math.max(1, graph.typicalCost());
    this.limit = graph.limit();
    this.dimensions = graph.dimensions();
    this.power = dimensions;
    this.bound = reached;
    this.expanded = expanded;
  }

  /** Returns the next bound, given the least F that waits. */
  long next(long leastF) {
    double height = (double) (bound - base);
    double toLimit = Math.pow((double) (limit - base) / height, power);
    if (toLimit <= LAST_GROWTH) {
      return limit;
    }
    double growth = Math.min(GROWTH, MARGIN * toLimit / LAST_GROWTH);
    return Math.min(
        limit, Math.max(leastF, base + (long) Math.ceil(height * Math.pow(growth, 1 / power))));
  }

  /** Takes the bound of a finished pass, and the nodes expanded by it and all before. */
  void completed(long passBound, long expandedNow) {
    if (expanded > 0 && passBound > bound) {
      double seen =
          Math.log(expandedNow / (double) expanded)
              / Math.log((double) (passBound - base) / (double) (bound - base));
      power = Math.max(Math.min(LEAST_POWER, dimensions - 1), Math.min(2.0 * dimensions, seen));
    }
    bound = passBound;
    expanded = expandedNow;
  }
}
