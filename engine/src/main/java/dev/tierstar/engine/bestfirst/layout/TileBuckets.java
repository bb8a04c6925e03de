package dev.tierstar.engine.bestfirst.layout;

import dev.tierstar.model.lattice.Problem;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * PE2A*'s buckets: squares of positions in the two longest sequences. A wave is an anti-diagonal.
 */
public final class TileBuckets implements Buckets {
  private static final int TILES_PER_REGION = 12;
  private static final int MAX_SIDE = 128;

  private final int first;
  private final int second;
  private final int tile;
  private final int side;

  public TileBuckets(Problem problem, int regions) {
    this.first = problem.longest();
    this.second =
        IntStream.range(0, problem.size())
            .filter(sequence -> sequence != problem.longest())
            .boxed()
            .max(Comparator.comparingInt(problem::length))
            .orElse(first);
    this.tile = problem.length(first) / Math.min(MAX_SIDE, TILES_PER_REGION * regions) + 1;
    this.side = problem.length(first) / tile + 1;
  }

  @Override
  public int count() {
    return side * side;
  }

  @Override
  public int wave(int bucket) {
    return bucket / side + bucket % side;
  }

  @Override
  public int of(int[] point, long move) {
    return (point[first] + (int) (move >>> first & 1)) / tile * side
        + (point[second] + (int) (move >>> second & 1)) / tile;
  }
}
