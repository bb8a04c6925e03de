package dev.tierstar.engine.space.job;

import dev.tierstar.engine.Algorithm;
import dev.tierstar.engine.report.RunFigures;
import dev.tierstar.engine.space.Solution;
import dev.tierstar.engine.space.graph.CheckedPath;
import dev.tierstar.engine.status.Status;
import java.time.Duration;
import java.util.List;

/** What a run of a space's search gives its caller. */
record SpaceSolution(String space, SpaceStatus status, Algorithm algorithm, RunFigures resources)
    implements Solution {

  @Override
  public Outcome outcome() {
    if (!status.isFinished()) {
      return Outcome.STOPPED;
    }
    return status.path().isPresent() ? Outcome.OPTIMAL : Outcome.NO_PATH;
  }

  @Override
  public List<long[]> states() {
    return status.path().stream()
        .flatMap(path -> path.states().stream())
        .map(long[]::clone)
        .toList();
  }

  @Override
  public List<Integer> moves() {
    return status.path().map(CheckedPath::moves).orElse(List.of());
  }

  @Override
  public long cost() {
    return status.cost();
  }

  @Override
  public long lowerBound() {
    return status.lowerBound();
  }

  @Override
  public long expanded() {
    return status.expanded.sum();
  }

  @Override
  public Duration elapsed() {
    return resources.elapsed();
  }

  @Override
  public String report() {
    return resources.report(
        status,
        json -> {
          json.name("cost").value(Status.known(cost()));
          json.name("lowerBound").value(Status.known(lowerBound()));
          json.name("optimal").value(outcome() == Outcome.OPTIMAL);
          json.name("noPath").value(outcome() == Outcome.NO_PATH);
          json.name("moves").jsonValue(status.path().isPresent() ? moves().toString() : null);
          json.name("space").value(space);
          json.name("algorithm").value(algorithm.toString());
          json.name("heuristic").value("space");
        },
        json -> {});
  }
}
