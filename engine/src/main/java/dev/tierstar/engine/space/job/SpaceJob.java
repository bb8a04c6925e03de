package dev.tierstar.engine.space.job;

import dev.tierstar.engine.Algorithm;
import dev.tierstar.engine.checkpoint.History;
import dev.tierstar.engine.checkpoint.SpaceCheckpoint;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.engine.run.Logbook;
import dev.tierstar.engine.run.Stop;
import dev.tierstar.engine.search.Checkpoints;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchResources;
import dev.tierstar.engine.search.Stopped;
import dev.tierstar.engine.search.WorkerPool;
import dev.tierstar.engine.space.Solution;
import dev.tierstar.engine.space.graph.CheckedPath;
import dev.tierstar.engine.space.graph.CheckedSpace;
import dev.tierstar.storage.NodeStore;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** One run of a space's search, on the thread that asked for it. */
final class SpaceJob implements Checkpoints {
  private final Request request;
  private final CheckedSpace space;
  private final SpaceSettings settings;
  private final NodeStore store;
  private final Stop stop;
  private final WorkerPool pool;
  private final Logbook log;
  private final @Nullable SpaceCheckpoint recovered;
  private final SpaceStatus status = new SpaceStatus();
  private @Nullable ResumePoint position;

  SpaceJob(
      Request request,
      CheckedSpace space,
      SpaceSettings settings,
      NodeStore store,
      int threads,
      Stop stop) {
    this.request = request;
    this.space = space;
    this.settings = settings;
    this.store = store;
    this.stop = stop;
    this.recovered = store.recoveredNote().map(SpaceCheckpoint::parse).orElse(null);
    this.log =
        new Logbook(
            request,
            store,
            stop,
            settings.common().checkpointEvery(),
            recovered == null ? List.of() : recovered.samples());
    this.pool = new WorkerPool(threads, stop::isDue, () -> log.tick(status, false));
  }

  Solution run() {
    Map<String, Long> figures = new LinkedHashMap<>();
    if (recovered != null) {
      restore(recovered);
      figures.put(SearchResult.EXPANDED_BEFORE_RESUME, recovered.expanded());
    }
    try (pool) {
      if (!status.isFinished()) {
        search();
      }
    }
    figures.putAll(settings.common().algorithm().figures());
    return new SpaceSolution(
        space.name(),
        status,
        Algorithm.valueOf(settings.common().algorithmName().toUpperCase(Locale.ROOT)),
        stop.elapsed(),
        log.resources(pool),
        figures);
  }

  @Override
  public boolean areKept() {
    return log.isKept();
  }

  @Override
  public boolean isDue() {
    return log.isCheckpointDue();
  }

  @Override
  public void save(@Nullable ResumePoint reached) {
    position = reached;
    log.checkpoint(() -> store.checkpoint(this::note));
  }

  private void restore(SpaceCheckpoint saved) {
    position = saved.position();
    status.noneBelow(saved.lowerBound());
    status.expanded.add(saved.expanded());
    status.generated.add(saved.generated());
    status.expandedByF.addAll(saved.expandedByF());
    status.holding(saved.peakNodes());
    if (saved.external()) {
      status.goExternal();
    }
    if (!saved.path().isEmpty()) {
      List<long[]> states =
          saved.path().stream()
              .map(state -> state.stream().mapToLong(Long::longValue).toArray())
              .toList();
      status.found(CheckedPath.of(space, states, saved.lowerBound()));
    }
  }

  private void search() {

    SearchResources resources =
        new SearchResources(
            store,
            pool,
            status,
            this,
            settings.common().regions(),
            request.memory().wideWorkspace(pool.threads()),
            status::noneBelow);
    try {
      new SpaceSearch(space, settings, resources, request.warnings())
          .run(position)
          .ifPresent(status::found);
    } catch (Stopped expected) {
      // The search has saved itself, unless the last checkpoint is still the place to go back to.
      return;
    }
    status.enter(status.path().isPresent() ? "proved optimal" : "proved to have no path");
    save(null);
  }

  private String note() {
    History history = log.upToNow(status);
    return new SpaceCheckpoint(
            status.isFinished(),
            status.lowerBound(),
            status.path().stream()
                .flatMap(path -> path.states().stream())
                .map(state -> LongStream.of(state).boxed().toList())
                .toList(),
            status.expanded.sum(),
            status.generated.sum(),
            status.peakNodes(),
            history.seconds(),
            status.isExternal(),
            position,
            history.toJson(),
            status.expandedByF.bins(),
            status.phase().text())
        .toNote();
  }
}
