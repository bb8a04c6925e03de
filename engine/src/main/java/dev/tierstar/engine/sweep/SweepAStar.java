package dev.tierstar.engine.sweep;

import dev.tierstar.engine.options.Option;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.search.Attempt;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchAlgorithm;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.StopRule;
import dev.tierstar.engine.search.StoredLists;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.NodeStore;
import java.util.Map;
import java.util.Set;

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
}
