package dev.tierstar.engine.sweep;

import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.model.lattice.Problem;
import java.util.Arrays;

/**
 * The f of the best alignment at evenly spaced layers. It rises towards the alignment's cost, and
 * what a limit leaves above it is the room that a sweep has for other states there.
 */
public final class PathProfile {
  static final int STRETCHES = 256;

  /** By stretch, at its first layer; stretches past the last layer are left out. */
  final long[] f;

  public PathProfile(SearchStatus status, Problem problem, Bound bound) {
    int layersPerStretch = layersPerStretch(problem.lastLayer());
    this.f = new long[(problem.lastLayer() + layersPerStretch - 1) / layersPerStretch];
    int[] point = new int[problem.size()];
    long[] path = status.path();
    int layer = 0;
    int stretch = 0;
    for (int column = 0; column < path.length; column++) {
      long move = path[column];
      layer += Long.bitCount(move);
      if (stretch * layersPerStretch < layer) {
        long before = column == 0 ? problem.stretch().before() : path[column - 1];
        long g = status.costOfFirst(column) + problem.openingCost(point, before, move);
        long value = g + bound.estimate(point, move);
        for (; stretch * layersPerStretch < layer; stretch++) {
          f[stretch] = value;
        }
      }
      Problem.advance(point, move, 1);
    }
  }

  /** Returns the sum, over the stretches, of a power of the room that a limit leaves. */
  public double room(long limit, double power) {
    return Arrays.stream(f)
        .mapToDouble(value -> Math.pow((double) Math.max(0, limit - value), power))
        .sum();
  }

  static int layersPerStretch(int lastLayer) {
    return lastLayer / STRETCHES + 1;
  }
}
