package dev.tierstar.engine.space.job;

import dev.tierstar.engine.bestfirst.BestFirstSearch;
import dev.tierstar.engine.bestfirst.layout.Form;
import dev.tierstar.engine.expand.Expander;
import dev.tierstar.engine.search.Deepening;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchResources;
import dev.tierstar.engine.space.graph.CheckedPath;
import dev.tierstar.engine.space.graph.CheckedSpace;
import dev.tierstar.engine.space.graph.SpaceGraph;
import dev.tierstar.engine.space.graph.SpaceSweep;
import dev.tierstar.engine.status.Status;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Searches a space under rising limits, until a path is found or nothing has been left out. */
record SpaceSearch(
    CheckedSpace space,
    SpaceSettings settings,
    SearchResources resources,
    Consumer<String> warnings) {
  /** Each sweep of deepening expands about so many times the states of the last. */
  private static final double GROWTH = 3;

  /** Returns a cheapest path, if there is any. It starts from a position, or for null afresh. */
  Optional<CheckedPath> run(@Nullable ResumePoint position) {
    List<long[]> path =
        settings
            .bestFirst()
            .map(algorithm -> bestFirst(algorithm, position))
            .orElseGet(() -> sweep(position));
    if (path.isEmpty()) {
      resources.noneBelow().accept(Status.NO_COST);
      return Optional.empty();
    }
    long cost = path.get(path.size() - 1)[settings.keys().nodes(settings.links()).g];
    return Optional.of(
        CheckedPath.of(space, path.stream().map(settings.keys()::state).toList(), cost));
  }

  private List<long[]> bestFirst(BestFirstSearch<?> algorithm, @Nullable ResumePoint position) {
    long limit = position == null ? settings.limit() : position.limit();
    List<long[]> path =
        position == null
            ? algorithm.solve(resources, graph(limit))
            : algorithm.resume(resources, graph(limit), Form.valueOf(position.kind()));
    if (!path.isEmpty() || limit == Expander.NO_LIMIT) {
      return path;
    }
    noneWithin(limit);
    return algorithm.solve(resources, graph(Expander.NO_LIMIT));
  }

  private List<long[]> sweep(@Nullable ResumePoint position) {
    SpaceGraph graph = graph(Expander.NO_LIMIT);
    long atStart = graph.nodes().f(graph.start());
    resources.noneBelow().accept(atStart);
    Deepening limits =
        new Deepening(
            position != null ? position.limit() : settings.deepens() ? atStart : settings.limit(),
            GROWTH);
    for (ResumePoint from = position; ; from = null) {
      long limit = Math.min(limits.limit(), Expander.NO_LIMIT);
      long before = resources.status().expanded.sum();
      SpaceSweep sweep =
          from == null
              ? SpaceSweep.begin(resources, graph, limit)
              : SpaceSweep.resume(resources, graph, from);
      List<long[]> path = sweep.run();
      if (!path.isEmpty() || sweep.leastLeftOut() > Expander.NO_LIMIT) {
        return path;
      }
      noneWithin(limit);
      limits.completed(resources.status().expanded.sum() - before, sweep.leastLeftOut());
    }
  }

  private void noneWithin(long limit) {
    resources.noneBelow().accept(limit + 1);
    if (limit == settings.limit()) {
      warnings.accept("no path costs " + limit + " or less; going on without that upper bound");
    }
  }

  private SpaceGraph graph(long limit) {
    return SpaceGraph.of(space, settings.keys(), settings.links(), limit);
  }
}
