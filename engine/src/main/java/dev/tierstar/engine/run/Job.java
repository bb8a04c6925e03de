package dev.tierstar.engine.run;

import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.checkpoint.History;
import dev.tierstar.engine.checkpoint.Identity;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.report.ProgressSnapshot;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.engine.schedule.RunSettings;
import dev.tierstar.engine.schedule.Schedule;
import dev.tierstar.engine.schedule.Strategy;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of one search, on the thread that asked for it. */
final class Job implements Checkpoints {
  private final Request request;
  private final Settings settings;
  private final Problem problem;
  private final List<String> genes;
  private final NodeStore store;
  private final Stop stop;
  private final Ticker ticker = new Ticker();
  private final @Nullable Checkpoint recovered;
  private final long interval;
  private final SearchStatus status;
  private final History history;
  private final WorkerPool pool;

  private final Strategy strategy;
  private volatile long lastSaved;
  private @Nullable Checkpoint latest;
  private boolean warnedOfUpperBound;
  private int saves;
  private long savingNanos;

  /** {@code start} makes the alignment to begin from, unless the store has one. */
  Job(
      Request request,
      Identity identity,
      Settings settings,
      NodeStore store,
      Stop stop,
      Supplier<long[]> start) {
    Pairs pairs = new Pairs(identity.problem());
    this.request = request;
    this.settings = settings;
    this.problem = identity.problem();
    this.genes = identity.genes();
    this.store = store;
    this.stop = stop;
    this.interval = TimeUnit.NANOSECONDS.convert(settings.checkpointEvery());
    this.lastSaved = System.nanoTime() - stop.elapsed().toNanos();
    this.recovered =
        store.recoveredNote().map(note -> Checkpoint.parse(note, problem)).orElse(null);
    this.latest = recovered;
    this.status =
        new SearchStatus(
            problem, recovered == null ? start.get() : recovered.moves(), pairs.lowerBound());
    this.history = new History(recovered == null ? List.of() : recovered.samples());
    MemoryPlan memory = request.memory().beside(problem);
    int threads = memory.threads(request.threads(), problem);
    store.limitRam(memory.states(memory.tables(), 1));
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
            new RunSettings(
                settings,
                memory,
                tables -> store.limitRam(memory.states(tables, threads)),
                stop::secondsLeft,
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
    }
    warnIfUpperBoundIsRefuted();
    return new SearchResult(
        status.checkedAlignment(),
        genes,
        problem,
        status,
        settings.algorithmName(),
        strategy.level(),
        stop.elapsed(),
        new SearchResult.Resources(
            pool.threads(), request.memory().budget(), store.traffic(), saves, savingNanos / 1e9),
        figures(),
        false);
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
    history.record(stop.elapsed(), status, store.traffic());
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
            schedule.order(),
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

  /**
   * The bounds change only between the pool's rounds, so every run stops at the same gap. One that
   * has closed is left to end as any proof does.
   */
  private boolean shouldStop() {
    long cost = status.cost();
    long lowerBound = status.lowerBound();
    return stop.isDue()
        || (lowerBound < cost && request.stopping().maxGap().allows(cost, lowerBound));
  }

  private void tick() {
    if (ticker.isDue(status.phase())) {
      warnIfUpperBoundIsRefuted();
      Traffic traffic = store.traffic();
      history.record(stop.elapsed(), status, traffic);
      request.observers().listener().accept(ProgressSnapshot.of(status, stop.elapsed(), traffic));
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
}
