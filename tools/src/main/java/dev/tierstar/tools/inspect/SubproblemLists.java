package dev.tierstar.tools.inspect;

import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.expand.State;
import dev.tierstar.engine.search.StoredLists;
import dev.tierstar.engine.search.StoredState;
import dev.tierstar.model.lattice.Pricing;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.lattice.Stretch;
import dev.tierstar.storage.record.Region;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/**
 * The lists of a search of one subproblem, as states of the whole problem. Outside the subproblem
 * they follow the best alignment.
 */
final class SubproblemLists implements StoredLists {
  private final StoredLists own;
  private final Stretch stretch;
  private final long[] before;
  private final long costBefore;
  private final long costOutside;

  /** {@code reader} takes the subproblem and a lower bound on its cost. */
  SubproblemLists(
      Problem whole,
      Stretch stretch,
      Checkpoint checkpoint,
      BiFunction<Problem, Long, StoredLists> reader) {
    Problem subproblem = whole.within(stretch);
    Profile best = checkpoint.alignment(whole);
    this.stretch = stretch;
    this.before = stretch.columnsBefore(best).path();
    this.costBefore = whole.cost(before) - subproblem.baseCost();
    this.costOutside = checkpoint.cost() - Pricing.cost(subproblem, stretch.columnsOf(best));
    this.own = reader.apply(subproblem, checkpoint.lowerBound() - costOutside);
  }

  @Override
  public String progress() {
    return own.progress();
  }

  @Override
  public void forEachOpen(Region region, Consumer<StoredState> action) {
    own.forEachOpen(region, stored -> action.accept(shifted(stored, 1)));
  }

  @Override
  public void forEachClosed(Region region, Consumer<int[]> action) {
    own.forEachClosed(region, point -> action.accept(shifted(point, 1)));
  }

  @Override
  public Optional<long[]> pathTo(StoredState stored) {
    return own.pathTo(shifted(stored, -1))
        .map(path -> LongStream.concat(Arrays.stream(before), Arrays.stream(path)).toArray());
  }

  /** Moves a state into the whole problem, or for a sign of -1 back into the subproblem. */
  private StoredState shifted(StoredState stored, int sign) {
    State state = stored.state();
    return new StoredState(
        stored.region(),
        new State(shifted(state.point(), sign), state.move(), state.g() + sign * costBefore),
        stored.f() + sign * costOutside,
        stored.record());
  }

  private int[] shifted(int[] point, int sign) {
    int[] moved = new int[point.length];
    Arrays.setAll(moved, i -> point[i] + sign * stretch.from()[i]);
    return moved;
  }
}
