package dev.tierstar.engine.space.graph;

import dev.tierstar.engine.bestfirst.graph.LayeredGraph;

/** A space that declares layers, as a graph. Each state is a point of its own. */
final class LayeredSpaceGraph extends SpaceGraph implements LayeredGraph {
  /**
   * Nodes may multiply with each step of f. Such growth is a high power, so the first guess is one
   * too.
   */
  private static final int DIMENSIONS = 16;

  private final int endLayer;

  LayeredSpaceGraph(CheckedSpace space, SpaceKeys keys, Ends ends) {
    super(space, keys, ends);
    this.endLayer = ends.to() == null ? space.lastLayer() : space.layer(ends.to());
  }

  @Override
  public int endLayer() {
    return endLayer;
  }

  @Override
  public int longestMove() {
    return space.longestMove();
  }

  @Override
  public int dimensions() {
    return DIMENSIONS;
  }

  @Override
  public long firstKey(int layer) {
    return SpaceKeys.firstKey(layer);
  }

  @Override
  public long lastKey(int layer) {
    return SpaceKeys.firstKey(layer + 1) - 1;
  }

  @Override
  public boolean samePoint(long[] node, long[] other) {
    return false;
  }

  @Override
  public boolean dominates(long[] cheapest, long[] node) {
    return false;
  }
}
