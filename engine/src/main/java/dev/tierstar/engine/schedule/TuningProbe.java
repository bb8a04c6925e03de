package dev.tierstar.engine.schedule;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.SearchException;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.search.Checkpoints;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.search.WorkerPool;
import dev.tierstar.engine.sweep.Sweep;
import dev.tierstar.engine.upperbound.UpperBoundSearch;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.pair.Pairs;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.Traffic;
import dev.tierstar.storage.directory.StoreDirectory;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs the same opening stretch of one instance's sweep again and again, under any storage
 * settings.
 *
 * <p>The bound is built once. A stretch is too short to fill the real memory, so if the whole sweep
 * is projected to spill, each run gets only part of the RAM that the stretch needs.
 */
public final class TuningProbe implements AutoCloseable {
  private static final int SHORTFALL = 3;
  private static final long BEAM_EFFORT = 200_000_000;

  /**
   * One run.
   *
   * @param peakBytes the most that tables and states took at once
   */
  public record Run(long states, double seconds, long peakBytes, Traffic traffic) {}

  private final Problem problem;
  private final WorkerPool pool;
  private final SearchStatus status;
  private final MemoryPlan memory;
  private final Bound bound;
  private final long work;
  private final boolean spills;
  private long ram;
  private double share = 1;

  /** Each run will take about {@code work} rough nanoseconds of each thread. */
  public TuningProbe(
      Problem problem, Heuristic heuristic, MemoryPlan memory, int threads, long work) {
    Pairs pairs = new Pairs(problem);
    this.problem = problem;
    this.memory = memory.beside(problem);
    this.pool = new WorkerPool(memory.threads(threads, problem), () -> false, () -> {});
    this.work = work * pool.threads();
    this.status = new SearchStatus(problem, problem.flushLeftPath(), pairs.lowerBound());
    this.bound = build(pairs, heuristic);
    this.ram = this.memory.states(bound.bytes(), pool.threads());
    long needed = run(Settings.parse(Map.of()), null).traffic().peakRamBytes();
    this.spills = needed / share > ram * 0.8;
    this.ram = spills ? Math.min(ram, Math.max(1 << 20, needed / SHORTFALL)) : ram;
  }

  /** Whether the whole sweep is projected to outgrow its RAM. */
  public boolean spills() {
    return spills;
  }

  /** Runs the stretch, in a store that is made in {@code directory} or else in scratch space. */
  public Run run(Settings settings, @Nullable Path directory) {
    try (NodeStore store =
        directory == null
            ? NodeStore.scratch(settings.store(), ram)
            : NodeStore.open(StoreDirectory.create(directory, ""), settings.store(), ram)) {
      long before = status.generated.sum();
      long began = System.nanoTime();
      Sweep sweep =
          Sweep.exact(
              context(store, settings), bound, Math.min(status.cost(), bound.ceiling()), false);
      sweep.run((done, left) -> done < work);
      share = sweep.work() / (sweep.work() + sweep.workLeft());
      Traffic traffic = store.traffic();
      return new Run(
          status.generated.sum() - before,
          (System.nanoTime() - began) / 1e9,
          bound.bytes() + traffic.peakRamBytes(),
          traffic);
    }
  }

  @Override
  public void close() {
    pool.close();
  }

  private Bound build(Pairs pairs, Heuristic heuristic) {
    Settings defaults = Settings.parse(Map.of());
    try (NodeStore store =
        NodeStore.scratch(defaults.store(), memory.states(memory.tables(), pool.threads()))) {
      BoundBuilder bounds = new BoundBuilder(pairs, heuristic, memory, pool, status, bytes -> {});
      UpperBoundSearch upperBounds = new UpperBoundSearch(context(store, defaults));
      upperBounds.alignProgressively();
      bounds.cover(bounds.solvePairs());
      if (bounds.exists()) {
        upperBounds.beam(bounds.current(), BEAM_EFFORT);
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
      return bounds.current();
    }
  }

  private SearchContext context(NodeStore store, Settings settings) {
    return new SearchContext(
        problem,
        store,
        pool,
        status,
        Checkpoints.NONE,
        settings.regions(),
        pool.threads(),
        memory.workspace(pool.threads()));
  }
}
