package dev.tierstar.engine.space.job;

import dev.tierstar.engine.Algorithm;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.checkpoint.History;
import dev.tierstar.engine.checkpoint.Json;
import dev.tierstar.engine.checkpoint.SpaceCheckpoint;
import dev.tierstar.engine.checkpoint.SpaceDescriptor;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.expand.Expander;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.report.RunFigures;
import dev.tierstar.engine.run.Run;
import dev.tierstar.engine.run.Stop;
import dev.tierstar.engine.search.Checkpoints;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchResources;
import dev.tierstar.engine.search.Stopped;
import dev.tierstar.engine.search.WorkerPool;
import dev.tierstar.engine.space.Solution;
import dev.tierstar.engine.space.SpaceProvider;
import dev.tierstar.engine.space.StateSpace;
import dev.tierstar.engine.space.graph.CheckedPath;
import dev.tierstar.engine.space.graph.CheckedSpace;
import dev.tierstar.engine.status.Status;
import dev.tierstar.model.InputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The search of a state space. */
public final class SpaceTask implements Run.Task<Solution> {
  private final CheckedSpace space;
  private final SpaceDescriptor descriptor;
  private final Catalog catalog;
  private final SpaceStatus status = new SpaceStatus();
  private @Nullable ResumePoint position;

  private SpaceTask(CheckedSpace space, SpaceDescriptor descriptor, Catalog catalog) {
    this.catalog = catalog;
    this.space = space;
    this.descriptor = descriptor;
  }

  /** Searches a space, carrying on if the request's store holds this same search. */
  public static Solution run(Request request, StateSpace given, Cancellation cancellation) {
    SpaceSettings.check(request.options());
    try (Stop stop = new Stop(request.stopping(), cancellation)) {
      return Run.of(
          request,
          stop,
          store -> {
            CheckedSpace space = new CheckedSpace(given);
            SpaceDescriptor wanted =
                new SpaceDescriptor(
                    space.name(),
                    LongStream.of(space.start()).boxed().toList(),
                    space.isLayered() ? space.lastLayer() : null,
                    new TreeMap<>(SpaceSettings.chosen(request.options(), space).stored().texts()),
                    request.memory().threads(request.threads()));
            return new SpaceTask(
                space,
                store.map(path -> storedFor(wanted, path)).orElse(wanted),
                request.catalog());
          });
    }
  }

  /** Returns the space of a store's search, if a provider knows its name. */
  public static Optional<StateSpace> provided(SpaceDescriptor descriptor) {
    return ServiceLoader.load(SpaceProvider.class).stream()
        .flatMap(provider -> provider.get().named(descriptor.space()).stream())
        .findFirst();
  }

  @Override
  public Solution solve(Run run) {
    SpaceCheckpoint recovered =
        run.store.recoveredMetadata().map(SpaceCheckpoint::parse).orElse(null);
    run.begin(status, recovered);
    Optional.ofNullable(recovered).ifPresent(this::restore);
    try (WorkerPool pool =
        new WorkerPool(threads(run.request), run.stop::isDue, () -> run.tick(status, false))) {
      if (!status.isFinished()) {
        search(run, pool);
      }
      Algorithm algorithm =
          Algorithm.valueOf(run.settings.algorithmName().toUpperCase(Locale.ROOT));
      return new SpaceSolution(space.name(), status, algorithm, run.resources(pool, Map.of()));
    }
  }

  @Override
  public Options options() {
    return Options.parse(descriptor.options());
  }

  @Override
  public Settings settings(Options options) {
    return SpaceSettings.suiting(options, catalog, space);
  }

  @Override
  public Map<String, String> inEffect(Settings settings) {
    return SpaceSettings.of(descriptor, settings).inEffect();
  }

  @Override
  public String descriptor() {
    return Json.of(descriptor) + "\n";
  }

  @Override
  public long ramBytes(Request request) {
    return request.memory().statesBesideWide(threads(request));
  }

  private static int threads(Request request) {
    return request.memory().threads(request.threads());
  }

  private static SpaceDescriptor storedFor(SpaceDescriptor wanted, Path directory) {
    SpaceDescriptor stored =
        SpaceDescriptor.read(directory)
            .orElseThrow(
                () ->
                    new InputException(
                        directory + " holds the search for an alignment; use a new directory"));
    if (!stored.isOfSameSpace(wanted)) {
      throw new InputException(
          directory
              + " holds a search of another space or start, '"
              + stored.space()
              + "'; use a new directory");
    }
    return stored;
  }

  private void restore(SpaceCheckpoint saved) {
    position = saved.position();
    status.noneBelow(saved.lowerBound());
    if (!saved.path().isEmpty()) {
      List<long[]> states =
          saved.path().stream()
              .map(state -> state.stream().mapToLong(Long::longValue).toArray())
              .toList();
      status.found(CheckedPath.of(space, states, saved.lowerBound()));
    }
  }

  private void search(Run run, WorkerPool pool) {
    Checkpoints checkpoints =
        run.checkpoints(
            reached -> {
              position = reached;
              run.checkpoint(
                  () -> run.store.checkpoint(() -> metadata(run.upToNow(status)).toJson()));
            });
    SearchResources resources =
        new SearchResources(
            run.store,
            pool,
            status,
            checkpoints,
            run.settings.regions(),
            run.request.memory().wideWorkspace(pool.threads()),
            status::noneBelow);
    try {
      new SpaceSearch(
              space, SpaceSettings.of(descriptor, run.settings), resources, run.request.warnings())
          .run(position)
          .ifPresent(status::found);
    } catch (Stopped expected) {
      // The search has saved itself, unless the last checkpoint is still the place to go back to.
      return;
    }
    status.enter(status.path().isPresent() ? "proved optimal" : "proved to have no path");
    checkpoints.save(null);
  }

  private SpaceCheckpoint metadata(History history) {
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
        status.phase().text());
  }

  /** What a run of a space's search gives its caller. */
  private record SpaceSolution(
      String space, SpaceStatus status, Algorithm algorithm, RunFigures resources)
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

  /**
   * What the search of a space has to show: a bound that rises, and in the end a path or that there
   * is none.
   */
  private static final class SpaceStatus extends Status {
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
}
