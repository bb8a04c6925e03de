package dev.tierstar.engine.sweep;

import dev.tierstar.engine.options.Option;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.search.Attempt;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchAlgorithm;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.StopRule;
import dev.tierstar.engine.search.StoredLists;
import dev.tierstar.engine.search.StoredState;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.record.Region;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Sweep A* (Zhou and Hansen 2003): one {@link Sweep} under the limit, and the walk back. */
public final class SweepAStar implements SearchAlgorithm {
  private final Option.Traceback traceback;

  public SweepAStar(Options options) {
    this.traceback = options.get(Option.TRACEBACK);
  }

  @Override
  public Attempt solve(SearchContext context, Bound bound, long limit, StopRule stopRule) {
    return run(
        context,
        Sweep.exact(context, bound, limit, traceback == Option.Traceback.DIVIDE),
        stopRule);
  }

  @Override
  public boolean projectsWork() {
    return true;
  }

  @Override
  public boolean wrote(ResumePoint point) {
    return point.kind().equals(Layers.KEEPING) || point.kind().equals(Layers.DIVIDING);
  }

  @Override
  public Attempt resume(SearchContext context, Bound bound, ResumePoint point, StopRule stopRule) {
    return run(context, Sweep.resume(context, bound, point), stopRule);
  }

  @Override
  public StoredLists lists(NodeStore store, Problem problem, ResumePoint point, long lowerBound) {
    return new SweepLists(store, problem, point, lowerBound);
  }

  @Override
  public Set<String> takes() {
    return Set.of("traceback=divide", "upper-bound=deepening");
  }

  @Override
  public Map<String, String> settings(Problem problem) {
    return Map.of("traceback", Option.word(traceback));
  }

  private static Attempt run(SearchContext context, Sweep sweep, StopRule stopRule) {
    Attempt.Outcome outcome =
        switch (sweep.run(stopRule)) {
          case REACHED -> Attempt.Outcome.PROVED;
          case EXHAUSTED -> Attempt.Outcome.EXHAUSTED;
          case HALFWAY, ABANDONED -> Attempt.Outcome.ABANDONED;
        };
    if (outcome == Attempt.Outcome.PROVED) {
      context.findings().optimum(sweep.path(), sweep.cost());
    }
    return new Attempt(outcome, sweep.work(), sweep.workLeft(), sweep.resumePoint());
  }

  /** A sweep's regions: the live layers are its frontier, and the finished ones its closed list. */
  private static final class SweepLists implements StoredLists {
    private final NodeStore store;
    private final Problem problem;
    private final ResumePoint position;
    private final Layers layers;
    private final long lowerBound;

    SweepLists(NodeStore store, Problem problem, ResumePoint position, long lowerBound) {
      this.store = store;
      this.problem = problem;
      this.position = position;
      this.layers = new Layers(problem, position.kind().equals(Layers.DIVIDING));
      this.lowerBound = lowerBound;
    }

    @Override
    public String progress() {
      return (position.beamWidth() > 0 ? "beam" : "sweep")
          + ", layer "
          + position.layer()
          + " of "
          + problem.lastLayer();
    }

    @Override
    public void forEachOpen(Region region, Consumer<StoredState> action) {
      int layer = (int) region.index();
      long from = layer == position.layer() ? position.fromKey() : Long.MIN_VALUE;
      for (Cursor cursor = store.view(region).cursor(from, Long.MAX_VALUE); cursor.next(); ) {
        long[] record = cursor.record();
        // The start has no f of its own.
        long f = layer == 0 ? lowerBound : record[layers.f];
        action.accept(
            new StoredState(
                region, layers.keys.state(record, 0, layer, record[layers.g]), f, record));
      }
    }

    @Override
    public void forEachClosed(Region region, Consumer<int[]> action) {
      int[] point = new int[problem.size()];
      for (Cursor cursor = store.view(region).cursor(); cursor.next(); ) {
        layers.keys.decode(cursor.record(), 0, layers.layerOf(region, cursor.record()[0]), point);
        action.accept(point);
      }
    }

    @Override
    public Optional<long[]> pathTo(StoredState stored) {
      if (position.kind().equals(Layers.DIVIDING)) {
        return Optional.empty();
      }
      return Optional.of(layers.walkBack(stored.state(), Layers.Archive.of(store)));
    }
  }
}
