package dev.tierstar.engine.probe;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.SearchException;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.proof.Proof;
import dev.tierstar.engine.schedule.BoundBuilder;
import dev.tierstar.engine.schedule.RunSettings;
import dev.tierstar.engine.search.Checkpoints;
import dev.tierstar.engine.search.Deepening;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.search.Stopped;
import dev.tierstar.engine.search.WorkerPool;
import dev.tierstar.engine.sweep.PathProfile;
import dev.tierstar.engine.sweep.Sweep;
import dev.tierstar.engine.upperbound.PrimalHeuristic;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.Traffic;
import dev.tierstar.storage.TrafficLog;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/**
 * Measures a sweep under a fixed bound without running it all. The bound is built once, and pilot
 * sweeps then forecast the whole.
 *
 * <p>Every method throws {@link Stopped} once the time is up.
 */
public final class SweepProbe implements AutoCloseable {
  private static final long BEAM_EFFORT = 200_000_000;

  /** The work of each pilot against the last. */
  private static final double PILOT_GROWTH = 2.5;

  /** The part of a forecast's time that goes to pilots. Beams may take the rest. */
  private static final double PILOT_SHARE = 0.7;

  /**
   * What a whole run is expected to take.
   *
   * @param sweep the sweep, with its states in RAM
   * @param measured the part of that which a pilot has really run
   * @param setupSeconds what the bound and the first alignment took
   */
  public record Forecast(
      PilotSweeps.Size sweep, double measured, double setupSeconds, long tableBytes, int threads) {}

  private final Problem problem;
  private final MemoryPlan memory;
  private final WorkerPool pool;
  private final TrafficLog traffic;
  private final SearchStatus status;
  private final Settings defaults = Settings.of(Options.NONE);
  private final NodeStore scratch;
  private final PrimalHeuristic primal;
  private final BoundBuilder bounds;
  private boolean solved;
  private double setupSeconds;

  /** The log takes what the pilots ask of their stores. */
  public SweepProbe(
      Problem problem,
      Heuristic heuristic,
      MemoryPlan memory,
      int threads,
      TrafficLog traffic,
      BooleanSupplier timeIsUp) {
    this.traffic = traffic;
    this.problem = problem;
    this.memory = memory.beside(problem, Long.MAX_VALUE);
    this.pool = new WorkerPool(memory.threads(threads, problem), timeIsUp, () -> {});
    this.status = new SearchStatus(problem, problem.flushLeft());
    this.scratch =
        NodeStore.scratch(
            defaults.store(), this.memory.states(this.memory.tables(), pool.threads()));
    SearchContext context = context(scratch);
    this.primal = new PrimalHeuristic(context, defaults.policy());
    this.bounds =
        new BoundBuilder(
            new Proof(context),
            heuristic,
            new RunSettings(
                defaults,
                this.memory,
                bytes -> {},
                () -> Double.POSITIVE_INFINITY,
                Observers.NONE,
                false));
  }

  /** Builds the bound and a first alignment. This comes before all else. */
  public void prepare() {
    long began = System.nanoTime();
    primal.alignProgressively();
    bounds.cover(bounds.firstCoverage(defaults.policy()));
    if (bounds.exists()) {
      primal.beam(bounds.current(), BEAM_EFFORT);
      bounds.cover(status.cost());
    }
    if (!bounds.exists()) {
      throw new SearchException(
          "the memory is too small for the bound's tables; use --memory " + bounds.budgetWanted(),
          null);
    }
    if (bounds.fallsShort()) {
      bounds.improve(status.cost());
    }
    scratch.clear();
    setupSeconds = secondsSince(began);
  }

  /** Spends about so long on a forecast. There is none if no pilot ends in that time. */
  public Optional<Forecast> forecast(double seconds) {
    long began = System.nanoTime();
    PilotSweeps pilots = new PilotSweeps(problem);
    runPilots(pilots, () -> PILOT_SHARE * seconds - secondsSince(began));
    if (pilots.largest().isEmpty()) {
      return Optional.empty();
    }
    // A run would improve its alignment as far as that pays, and so prune more.
    double beamSeconds = 0;
    for (long effort = 2 * BEAM_EFFORT;
        !solved
            && !primal.isSettled(project(pilots).work())
            && secondsSince(began) + 2 * beamSeconds < seconds;
        effort *= 2) {
      long beamBegan = System.nanoTime();
      if (!primal.leavesItToBeams()) {
        primal.refine(effort);
      }
      primal.beam(bounds.current(), effort);
      beamSeconds = secondsSince(beamBegan);
    }
    scratch.clear();
    PilotSweeps.Size sweep = project(pilots);
    return Optional.of(
        new Forecast(
            sweep,
            Math.min(1, pilots.largest().orElseThrow().work() / sweep.work()),
            setupSeconds,
            bounds.current().bytes(),
            pool.threads()));
  }

  @Override
  public void close() {
    pool.close();
    scratch.close();
  }

  private void runPilots(PilotSweeps pilots, DoubleSupplier secondsLeft) {
    Deepening limits =
        new Deepening(
            Math.min(bounds.current().atStart() + problem.typicalGap(), limit()), PILOT_GROWTH);
    for (long next = limits.limit(); ; next = Math.min(limits.limit(), limit())) {
      Optional<PilotSweeps.Size> pilot = pilot(next, secondsLeft);
      pilot.ifPresent(pilots::add);
      if (pilot.isEmpty()
          || next >= limit()
          || PILOT_GROWTH * pilot.get().seconds() > secondsLeft.getAsDouble()) {
        return;
      }
      limits.completed((long) pilot.get().work(), next + 1);
    }
  }

  private Optional<PilotSweeps.Size> pilot(long limit, DoubleSupplier secondsLeft) {
    try (NodeStore store = NodeStore.scratch(defaults.store(), stateRam())) {
      store.logTo(traffic);
      long before = status.generated.sum();
      long began = System.nanoTime();
      Sweep sweep = Sweep.exact(context(store), bounds.current(), limit, false);
      Sweep.Outcome outcome = sweep.run((done, left) -> secondsLeft.getAsDouble() > 0);
      if (outcome == Sweep.Outcome.REACHED) {
        status.offer(Profile.ofPath(sweep.path(), problem.size()));
        solved = true;
      }
      Traffic held = store.traffic();
      store.clear();
      return outcome == Sweep.Outcome.ABANDONED
          ? Optional.empty()
          : Optional.of(
              new PilotSweeps.Size(
                  limit,
                  (double) sweep.work(),
                  (double) (status.generated.sum() - before),
                  secondsSince(began),
                  (double) (held.peakRamBytes() + held.peakDiskBytes())));
    }
  }

  private PilotSweeps.Size project(PilotSweeps pilots) {
    return pilots.project(new PathProfile(status, problem, bounds.current()), limit());
  }

  private long limit() {
    return Math.min(status.cost(), bounds.current().cutoff());
  }

  private long stateRam() {
    return memory.states(bounds.current().bytes(), pool.threads());
  }

  private SearchContext context(NodeStore store) {
    return new SearchContext(
        problem,
        store,
        pool,
        status,
        Checkpoints.NONE,
        defaults.regions(),
        pool.threads(),
        memory.workspace(pool.threads()));
  }

  private static double secondsSince(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1e9;
  }
}
