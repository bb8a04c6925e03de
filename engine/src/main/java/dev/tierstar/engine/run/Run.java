package dev.tierstar.engine.run;

import dev.tierstar.engine.SearchException;
import dev.tierstar.engine.checkpoint.History;
import dev.tierstar.engine.checkpoint.Metadata;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.options.Option;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.report.PeakMemory;
import dev.tierstar.engine.report.ProgressSnapshot;
import dev.tierstar.engine.report.RunFigures;
import dev.tierstar.engine.search.Checkpoints;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.WorkerPool;
import dev.tierstar.engine.status.Status;
import dev.tierstar.model.InputException;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.Tiers;
import dev.tierstar.storage.Traffic;
import dev.tierstar.storage.directory.StoreBudget;
import dev.tierstar.storage.directory.StoreDirectory;
import dev.tierstar.storage.directory.StoreException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run of one search, of an alignment or of a state space: its store, its clock and its history.
 */
public final class Run {
  /** A kind of problem. {@code R} is its result. */
  public interface Task<R> {
    /** Returns the options that its search began with. */
    Options options();

    /** Returns what some options come to. Throws {@link InputException} if they do not suit it. */
    Settings settings(Options options);

    /** Returns the settings that matter to its search, as they would be typed. */
    Map<String, String> inEffect(Settings settings);

    /** Returns the text that a new store is to keep of it. */
    String descriptor();

    /** Returns the RAM that the store may use at first. */
    long ramBytes(Request request);

    R solve(Run run);
  }

  public final Request request;
  public final Settings settings;
  public final NodeStore store;
  public final Stop stop;
  final @Nullable StoreDirectory directory;

  /** The time that it has spent on computing weights. */
  Duration weightsTime = Duration.ZERO;

  private final CheckpointClock clock;
  private final Ticker ticker = new Ticker();
  private final PeakMemory memory = new PeakMemory();
  private final Map<String, Long> figures = new LinkedHashMap<>();
  private History history = new History(List.of());
  private Duration began = Duration.ZERO;

  private Run(
      Request request,
      Settings settings,
      @Nullable StoreDirectory directory,
      NodeStore store,
      Stop stop) {
    this.request = request;
    this.settings = settings;
    this.directory = directory;
    this.store = store;
    this.stop = stop;
    this.clock =
        new CheckpointClock(settings.options().get(Option.CHECKPOINT_EVERY), stop::secondsLeft);
  }

  /**
   * Opens the request's store, or else one that spills to scratch files, and solves a task in it.
   *
   * @param task gives what to solve, given the store if that holds a search already
   */
  public static <R> R of(Request request, Stop stop, Function<Optional<Path>, Task<R>> task) {
    return guarded(
        request,
        () -> {
          Optional<Path> earlier =
              Optional.ofNullable(request.store()).filter(StoreDirectory::isStore);
          Task<R> own = task.apply(earlier);
          MemoryPlan memory =
              earlier
                  .map(path -> request.memory().orEarlier(StoreBudget.of(path)))
                  .orElse(request.memory());
          return solve(request.with(draft -> draft.memory = memory), own, stop);
        });
  }

  /** Runs something for a request, and turns its failures into the library's exceptions. */
  public static <T> T guarded(Request request, Supplier<T> job) {
    try {
      return job.get();
    } catch (StoreException e) {
      if (e.reason() == StoreException.Reason.REFUSED) {
        throw new InputException(String.valueOf(e.getMessage()));
      }
      boolean resumable =
          e.reason() == StoreException.Reason.IO
              && request.store() != null
              && StoreDirectory.isStore(request.store());
      throw new SearchException(
          e.getMessage() + (resumable ? ", then resume " + request.store() : ""), e);
    } catch (OutOfMemoryError e) {
      throw request.memory().shortage(e);
    }
  }

  /**
   * Notes that the search begins, and gives its status the counts of a checkpoint if it has one.
   */
  public void begin(Status status, @Nullable Metadata recovered) {
    began = stop.elapsed();
    if (recovered != null) {
      history = new History(recovered.samples());
      figures.put(RunFigures.EXPANDED_BEFORE_RESUME, recovered.expanded());
      status.expanded.add(recovered.expanded());
      status.generated.add(recovered.generated());
      status.expandedByF.addAll(recovered.expansions());
      status.holding(recovered.peakNodes());
      if (recovered.external()) {
        status.goExternal();
      }
    }
  }

  /** Whether the run has a store to keep its checkpoints. */
  public boolean isKept() {
    return directory != null;
  }

  boolean isCheckpointDue() {
    return isKept() && clock.isDue(stop.elapsed());
  }

  /** Returns an algorithm's view of the checkpoints, each of which is made by {@code save}. */
  public Checkpoints checkpoints(Consumer<@Nullable ResumePoint> save) {
    return new Checkpoints() {
      @Override
      public boolean areKept() {
        return isKept();
      }

      @Override
      public boolean isDue() {
        return isCheckpointDue();
      }

      @Override
      public void save(@Nullable ResumePoint position) {
        save.accept(position);
      }
    };
  }

  /** Runs and times what makes a checkpoint, if those are kept. */
  public void checkpoint(Runnable commit) {
    if (isKept()) {
      Duration start = stop.elapsed();
      commit.run();
      clock.saved(start, stop.elapsed());
    }
  }

  /** Returns the history, with a sample of this moment. */
  public History upToNow(Status status) {
    history.record(stop.elapsed(), status, store.traffic());
    return history;
  }

  /** Reports progress if that is due; says whether it was. */
  public boolean tick(Status status, boolean isCounted) {
    if (!ticker.isDue(status.phase())) {
      return false;
    }
    memory.look();
    Traffic traffic = store.traffic();
    if (isKept()) {
      history.record(stop.elapsed(), status, traffic);
    }
    request
        .observers()
        .listener()
        .accept(ProgressSnapshot.of(status, stop.elapsed(), traffic, isCounted));
    return true;
  }

  /** Returns what the run has used so far, with some figures beside the algorithm's own. */
  public RunFigures resources(WorkerPool pool, Map<String, Long> more) {
    Map<String, Long> all = new LinkedHashMap<>(settings.algorithm().figures());
    all.putAll(more);
    all.putAll(figures);
    memory.look().ifPresent(peak -> all.put("peakMemory", peak));
    Duration elapsed = stop.elapsed();
    Duration searching = elapsed.minus(began);
    return new RunFigures(
        elapsed,
        weightsTime,
        searching,
        searching.minus(pool.parallelTime()),
        pool.threads(),
        request.memory().budget(),
        store.traffic(),
        clock.saves(),
        clock.savingSeconds(),
        all);
  }

  private static <R> R solve(Request request, Task<R> task, Stop stop) {
    Settings settings = settings(request, task);
    stop.putInterruptAside();
    Path path = request.store();
    StoreDirectory directory =
        path == null
            ? null
            : StoreDirectory.isStore(path)
                ? StoreDirectory.reopen(path)
                : StoreDirectory.create(path, task.descriptor());
    long ram = task.ramBytes(request);
    try (NodeStore store =
        directory == null
            ? NodeStore.scratchIn(request.scratch(), settings.store(), ram)
            : NodeStore.open(directory, settings.store(), ram)) {
      Optional.ofNullable(request.observers().meter()).ifPresent(store::measureWith);
      if (directory != null && request.memory().chosen()) {
        StoreBudget.keep(directory, request.memory().budget());
      }
      return task.solve(new Run(request, settings, directory, store, stop));
    }
  }

  /** A request may change how a search is stored, and nothing else of it. */
  private static Settings settings(Request request, Task<?> task) {
    Settings settings = task.settings(request.options().over(task.options()));
    if (request.store() != null) {
      Map<String, String> stored = task.inEffect(task.settings(task.options()));
      Map<String, String> wanted = task.inEffect(settings);
      for (String name : request.options().only(Option.Scope.SEARCH).texts().keySet()) {
        if (!Objects.equals(wanted.get(name), stored.get(name))) {
          throw new InputException(
              request.store()
                  + " holds a search with another "
                  + name
                  + "; resume that, or use a new directory");
        }
      }
      if (!settings.store().hasDisk()) {
        throw new InputException("a store needs a disk tier: add one to the tiers");
      }
    }
    if (settings.store().disk().enabled().stream().allMatch(Tiers.LMDB::equals)) {
      if (request.options().has(Option.LMDB_LIMIT)) {
        request.warnings().accept("lmdb-limit has no effect without a later tier to take the rest");
      }
      if (request.options().has(Option.COLD_DIR)) {
        request.warnings().accept("cold-dir has no effect without the rocksdb tier");
      }
    }
    return settings;
  }
}
