package dev.tierstar.engine.run;

import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.checkpoint.History;
import dev.tierstar.engine.checkpoint.Identity;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.report.ProgressSnapshot;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.engine.schedule.Schedule;
import dev.tierstar.engine.schedule.Strategy;
import dev.tierstar.engine.schedule.Surroundings;
import dev.tierstar.engine.search.Checkpoints;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.search.Stopped;
import dev.tierstar.engine.search.WorkerPool;
import dev.tierstar.heuristics.pair.Pairs;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.Traffic;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One run of one search, on the thread that asked for it. */
final class Job implements Checkpoints {
  private static final long TICK_NANOS = 100_000_000;
  private static final int LEAST_SEARCH_PART = 4;

  private final long began;
  private final Request request;
  private final Settings settings;
  private final Problem problem;
  private final List<String> genes;
  private final NodeStore store;
  private final Cancellation cancellation;
  private final Thread caller = Thread.currentThread();
  private final @Nullable Checkpoint recovered;
  private final long timeLimit;
  private final long searchBegan;
  private final long interval;
  private final SearchStatus status;
  private final History history;
  private final WorkerPool pool;

  private final Strategy strategy;
  private volatile long lastSaved;
  private volatile boolean interrupted;
  private @Nullable Checkpoint latest;
  private boolean warnedOfUpperBound;
  private long lastTick;
  private int saves;
  private long savingNanos;

  Job(
      long began,
      Request request,
      Identity identity,
      Settings settings,
      Pairs pairs,
      NodeStore store,
      Cancellation cancellation) {
    this.began = began;
    this.request = request;
    this.settings = settings;
    this.problem = pairs.problem();
    this.genes = identity.genes();
    this.store = store;
    this.cancellation = cancellation;
    this.timeLimit =
        request.timeLimit() == null
            ? Long.MAX_VALUE
            : TimeUnit.NANOSECONDS.convert(request.timeLimit());
    this.searchBegan = System.nanoTime();
    this.interval = TimeUnit.NANOSECONDS.convert(settings.checkpointEvery());
    this.lastSaved = began;
    this.lastTick = began - TICK_NANOS;
    this.recovered =
        store.recoveredNote().map(note -> Checkpoint.parse(note, problem)).orElse(null);
    this.latest = recovered;
    this.status =
        new SearchStatus(
            problem,
            recovered == null ? problem.flushLeftPath() : recovered.moves(),
            pairs.lowerBound());
    this.history = new History(recovered == null ? List.of() : recovered.samples());
    MemoryPlan memory = request.memory().beside(problem);
    int threads = memory.threads(request.threads(), problem);
    this.pool = new WorkerPool(threads, this::shouldStop, this::tick);
    SearchContext context =
        new SearchContext(
            problem,
            store,
            pool,
            status,
            this,
            settings.regions(),
            identity.threads(),
            memory.workspace(threads));
    this.strategy =
        new Strategy(
            context,
            pairs,
            new Surroundings(
                settings,
                memory,
                tables -> store.limitRam(memory.states(tables, threads)),
                this::secondsLeft,
                request.warnings()));
  }

  SearchResult run() {
    if (recovered != null) {
      status.raise(recovered.lowerBound());
      status.expanded.add(recovered.expanded());
      status.generated.add(recovered.generated());
      status.holding(recovered.peakNodes());
      if (recovered.external()) {
        status.goExternal();
      }
      status.markCertain(recovered.certainLayers());
      strategy.restore(recovered);
    }
    try (pool) {
      if (recovered == null || !recovered.finished()) {
        search();
      }
    } finally {
      if (interrupted) {
        caller.interrupt();
      }
    }
    warnIfUpperBoundIsRefuted();
    return new SearchResult(
        status.checkedAlignment(),
        genes,
        problem,
        status,
        settings.algorithmName(),
        strategy.level(),
        elapsed(),
        new SearchResult.Resources(
            pool.threads(), request.memory().budget(), store.traffic(), saves, savingNanos / 1e9),
        figures());
  }

  private Map<String, Long> figures() {
    Map<String, Long> figures = new LinkedHashMap<>(settings.algorithm().figures());
    figures.putAll(strategy.figures());
    if (recovered != null) {
      figures.put(SearchResult.EXPANDED_BEFORE_RESUME, recovered.expanded());
    }
    return figures;
  }

  @Override
  public boolean areKept() {
    return request.store() != null;
  }

  @Override
  public boolean isDue() {
    return areKept() && System.nanoTime() - lastSaved >= interval;
  }

  @Override
  public void save(@Nullable ResumePoint position) {
    commit(false, position);
  }

  private void search() {
    try {
      if (recovered == null) {
        strategy.solve();
      } else {
        strategy.resume(recovered);
      }
      commit(true, strategy.end());
    } catch (Stopped expected) {
      keepStatus();
    }
    if (status.isProved() && strategy.fellBack()) {
      request
          .warnings()
          .accept(
              "the "
                  + settings.heuristic()
                  + " bound does not fit the memory, or costs this large; "
                  + strategy.level()
                  + " was used");
    }
  }

  /**
   * Most work saves itself when it is stopped. Rebuilding tables or a path does not, since the last
   * checkpoint is still the place to go back to; but what it found must not be lost.
   */
  private void keepStatus() {
    if (latest == null) {
      store.clear();
      save(null);
    } else if (!latest.with(status).equals(latest)) {
      store.amend(latest.with(status).toNote());
    }
  }

  private void commit(boolean finished, @Nullable ResumePoint position) {
    if (!areKept()) {
      return;
    }
    long start = System.nanoTime();
    Schedule schedule = strategy.save();
    history.record(elapsed(), status, store.traffic());
    latest =
        new Checkpoint(
            finished,
            status.cost(),
            status.lowerBound(),
            Checkpoint.encode(status.path()),
            status.expanded.sum(),
            status.generated.sum(),
            status.peakNodes(),
            history.seconds(),
            strategy.level(),
            schedule.shared(),
            schedule.stretch(),
            Checkpoint.encode(status.certainLayers()),
            schedule.effort(),
            schedule.committed(),
            status.isExternal(),
            position,
            history.toJson());
    store.checkpoint(latest.toNote());
    lastSaved = System.nanoTime();
    savingNanos += lastSaved - start;
    saves++;
  }

  /** An interrupt is put aside until the end: left set, it would close the files being saved. */
  private boolean shouldStop() {
    if (caller.isInterrupted()) {
      interrupted = true;
      if (Thread.currentThread().equals(caller)) {
        Thread.interrupted();
      }
    }
    return interrupted || cancellation.isCancelled() || nanosLeft() <= 0;
  }

  private double secondsLeft() {
    return timeLimit == Long.MAX_VALUE ? Double.POSITIVE_INFINITY : nanosLeft() / 1e9;
  }

  /** Computing a library counts against the limit, but always leaves the search a part of it. */
  private long nanosLeft() {
    long now = System.nanoTime();
    return Math.max(timeLimit - (now - began), timeLimit / LEAST_SEARCH_PART - (now - searchBegan));
  }

  private void tick() {
    if (System.nanoTime() - lastTick >= TICK_NANOS) {
      lastTick = System.nanoTime();
      warnIfUpperBoundIsRefuted();
      Traffic traffic = store.traffic();
      history.record(elapsed(), status, traffic);
      request
          .listener()
          .accept(
              new ProgressSnapshot(
                  status.phase(),
                  status.cost(),
                  status.lowerBound(),
                  status.expanded.sum(),
                  elapsed(),
                  traffic));
    }
  }

  /** Any phase may find that out, since each raises the lower bound. */
  private void warnIfUpperBoundIsRefuted() {
    if (!warnedOfUpperBound && settings.upperBound().isRefuted(status)) {
      warnedOfUpperBound = true;
      request
          .warnings()
          .accept(
              "no alignment costs "
                  + settings.upperBound().cost()
                  + " or less; going on with the beam's upper bound");
    }
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - began);
  }
}
