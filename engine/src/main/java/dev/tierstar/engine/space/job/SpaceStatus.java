package dev.tierstar.engine.space.job;

import dev.tierstar.engine.expand.Expander;
import dev.tierstar.engine.space.graph.CheckedPath;
import dev.tierstar.engine.space.graph.CheckedSpace;
import dev.tierstar.engine.status.Status;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the search of a space has to show: a bound that rises, and in the end a path or that there
 * is none.
 */
final class SpaceStatus extends Status {
  private volatile long lowerBound;
  private volatile @Nullable CheckedPath path;

  SpaceStatus() {
    super(null);
  }

  /** Notes that no path costs less than this. Beyond any limit, that leaves none. */
  synchronized void noneBelow(long cost) {
    lowerBound = Math.max(lowerBound, cost > Expander.NO_LIMIT ? NO_COST : cost);
  }

  /** Takes the optimum. Only a heuristic that overestimates can have put the bound above it. */
  synchronized void found(CheckedPath optimum) {
    if (optimum.cost() < lowerBound) {
      throw CheckedSpace.fault(
          "the heuristic overestimates: it has ruled out any cost below "
              + lowerBound
              + ", and a path costs "
              + optimum.cost());
    }
    lowerBound = optimum.cost();
    path = optimum;
  }

  Optional<CheckedPath> path() {
    return Optional.ofNullable(path);
  }

  boolean isFinished() {
    return cost() == lowerBound;
  }

  @Override
  public long cost() {
    return path().map(CheckedPath::cost).orElse(NO_COST);
  }

  @Override
  public long lowerBound() {
    return lowerBound;
  }
}
