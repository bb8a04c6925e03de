package dev.tierstar.engine.run;

import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.search.Checkpoints;
import dev.tierstar.engine.search.Context;
import dev.tierstar.engine.search.Crew;
import dev.tierstar.engine.search.Position;
import dev.tierstar.engine.search.Standing;
import dev.tierstar.engine.search.Stopped;
import dev.tierstar.heuristics.Pairs;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.Traffic;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One run of one search, on the thread that asked for it. */
final class Job implements Checkpoints {
  private static final long TICK_NANOS = 100_000_000;

  private final long began;
  private final Request request;
  private final Settings settings;
  private final Problem problem;
  private final NodeStore store;
  private final @Nullable Prover prover;
  private final Cancellation cancellation;
  private final Thread caller = Thread.currentThread();
  private final @Nullable Checkpoint recovered;
  private final long timeLimit;
  private final long interval;
  private final Standing standing;
  private final History history;
  private final Crew crew;
  private final BoundSupply bounds;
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
      @Nullable Prover prover,
      Cancellation cancellation) {
    this.prover = prover;
    this.began = began;
    this.request = request;
    this.settings = settings;
    this.problem = pairs.problem();
    this.store = store;
    this.cancellation = cancellation;
    this.timeLimit =
        request.timeLimit() == null
            ? Long.MAX_VALUE
            : TimeUnit.NANOSECONDS.convert(request.timeLimit());
    this.interval = TimeUnit.NANOSECONDS.convert(settings.checkpointEvery());
    this.lastSaved = began;
    this.lastTick = began - TICK_NANOS;
    this.recovered =
        store.recoveredNote().map(note -> Checkpoint.parse(note, problem)).orElse(null);
    this.latest = recovered;
    this.standing =
        new Standing(
            problem,
            recovered == null ? problem.flushLeftPath() : recovered.moves(),
            pairs.lowerBound());
    this.history = new History(recovered == null ? List.of() : recovered.history());
    MemoryPlan memory = request.memory();
    int threads = memory.threads(request.threads(), problem);
    this.crew = new Crew(threads, this::shouldStop, this::tick);
    this.bounds =
        new BoundSupply(
            problem,
            pairs,
            settings.heuristic(),
            memory,
            crew,
            standing,
            tables -> store.limitRam(memory.states(tables, threads)));
    Context context =
        new Context(
            problem, store, crew, standing, this, settings.regions(), memory.workspace(threads));
    this.strategy =
        new Strategy(
            context,
            settings,
            bounds,
            new Strategy.Terms(identity.threads(), this::secondsLeft, request.warnings(), prover));
  }

  Result run() {
    if (recovered != null) {
      standing.raise(recovered.lowerBound());
      standing.expanded.add(recovered.expanded());
      standing.generated.add(recovered.generated());
      standing.holding(recovered.peakNodes());
      if (recovered.external()) {
        standing.goExternal();
      }
      bounds.restore(recovered.heuristic(), Base64.getDecoder().decode(recovered.shares()));
    }
    try (crew) {
      if (recovered == null || !recovered.finished()) {
        search();
      }
    } finally {
      if (interrupted) {
        caller.interrupt();
      }
    }
    warnIfUpperBoundIsRefuted();
    return new Outcome(
        standing.checkedAlignment(),
        problem.costs(),
        standing,
        settings.algorithm(),
        bounds.level(),
        elapsed(),
        new Outcome.Resources(
            crew.threads(), request.memory().budget(), store.traffic(), saves, savingNanos / 1e9),
        figures());
  }

  private Map<String, Long> figures() {
    if (prover != null) {
      return prover.figures();
    }
    return recovered == null
        ? Map.of()
        : Map.of(Outcome.EXPANDED_BEFORE_RESUME, recovered.expanded());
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
  public void save(@Nullable Position position) {
    commit(false, position);
  }

  private void search() {
    try {
      if (recovered == null) {
        strategy.solve();
      } else {
        strategy.resume(recovered);
      }
      commit(true, strategy.lastPosition());
    } catch (Stopped expected) {
      keepStanding();
    }
    if (standing.isProved()
        && problem.size() > 2
        && settings.heuristic() != Heuristic.AUTO
        && bounds.level() != settings.heuristic()) {
      request
          .warnings()
          .accept(
              "the "
                  + settings.heuristic()
                  + " bound did not fit the memory; "
                  + bounds.level()
                  + " was used");
    }
  }

  /**
   * Most work saves itself when it is stopped. Rebuilding tables or a path does not, since the last
   * checkpoint is still the place to go back to; but what it found must not be lost.
   */
  private void keepStanding() {
    if (latest == null) {
      store.clear();
      save(null);
    } else if (!latest.with(standing).equals(latest)) {
      store.amend(latest.with(standing).toNote());
    }
  }

  private void commit(boolean finished, @Nullable Position position) {
    if (!areKept()) {
      return;
    }
    long start = System.nanoTime();
    history.record(elapsed(), standing, store.traffic());
    latest =
        new Checkpoint(
            finished,
            standing.cost(),
            standing.lowerBound(),
            Checkpoint.encode(standing.path()),
            standing.expanded.sum(),
            standing.generated.sum(),
            standing.peakNodes(),
            history.seconds(),
            bounds.level(),
            Base64.getEncoder().encodeToString(bounds.shares()),
            strategy.effort(),
            strategy.isCommitted(),
            standing.isExternal(),
            position,
            history.samples());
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
    return interrupted || cancellation.isCancelled() || System.nanoTime() - began >= timeLimit;
  }

  private double secondsLeft() {
    return timeLimit == Long.MAX_VALUE
        ? Double.POSITIVE_INFINITY
        : (timeLimit - (System.nanoTime() - began)) / 1e9;
  }

  private void tick() {
    if (System.nanoTime() - lastTick >= TICK_NANOS) {
      lastTick = System.nanoTime();
      warnIfUpperBoundIsRefuted();
      Traffic traffic = store.traffic();
      history.record(elapsed(), standing, traffic);
      request
          .listener()
          .accept(
              new Snapshot(
                  standing.phase(),
                  standing.cost(),
                  standing.lowerBound(),
                  standing.expanded.sum(),
                  elapsed(),
                  traffic));
    }
  }

  /** Any phase may find that out, since each raises the lower bound. */
  private void warnIfUpperBoundIsRefuted() {
    if (!warnedOfUpperBound && settings.upperBound().isRefuted(standing)) {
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
