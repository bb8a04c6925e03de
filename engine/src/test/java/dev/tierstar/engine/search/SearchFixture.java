package dev.tierstar.engine.search;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.proof.Proof;
import dev.tierstar.engine.proof.Subproblem;
import dev.tierstar.engine.schedule.RunSettings;
import dev.tierstar.engine.sweep.SweepAStar;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.PageCache;
import dev.tierstar.heuristics.dual.Decomposition;
import dev.tierstar.heuristics.dual.DualMemory;
import dev.tierstar.heuristics.dual.DualSolver;
import dev.tierstar.heuristics.dual.TripleSystem;
import dev.tierstar.heuristics.octree.Octrees;
import dev.tierstar.heuristics.pair.PairBands;
import dev.tierstar.heuristics.pair.Pairs;
import dev.tierstar.heuristics.triple.Cover;
import dev.tierstar.heuristics.triple.TableSpace;
import dev.tierstar.heuristics.triple.Triples;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.StoreSettings;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.RandomDistribution;

/** What an algorithm needs to run by itself, with no schedule and only the flush-left alignment. */
public final class SearchFixture implements AutoCloseable {
  private static final long ROOM = 1L << 28;

  public final SearchContext context;
  public final Proof proof;

  public SearchFixture(Problem problem, int threads) {
    this(problem, problem.flushLeft().path(), threads, Checkpoints.NONE);
  }

  public SearchFixture(Problem problem, long[] path, int threads, Checkpoints checkpoints) {
    this.context =
        new SearchContext(
            problem,
            NodeStore.scratch(StoreSettings.DEFAULTS, ROOM),
            new WorkerPool(threads, () -> false, () -> {}),
            new SearchStatus(problem, Profile.ofPath(path, problem.size())),
            checkpoints,
            2,
            threads,
            1 << 20);
    this.proof = new Proof(context);
  }

  /** Returns the settings of a run that has plenty of memory and no time limit. */
  public static RunSettings run(Map<String, String> options, Policy policy, Observers observers) {
    return new RunSettings(
        Settings.of(Options.parse(options), Catalog.STANDARD.with(policy)),
        MemoryPlan.of(Optional.empty()),
        bytes -> {},
        () -> Double.POSITIVE_INFINITY,
        observers,
        false);
  }

  /** Sweeps a subproblem under some tables, up to the cost of its best alignment. */
  public static Attempt sweep(Subproblem subproblem, Bound tables) {
    return subproblem.search(
        new SweepAStar(Options.NONE), tables, subproblem.cost(), StopRule.NEVER);
  }

  /** Returns room for the tables of a search. */
  public PageCache pages() {
    return new PageCache(context.tables(), ROOM);
  }

  /** Instances whose tables are often clamped. */
  public static Arbitrary<Instance> steepInstances() {
    return Arbitraries.oneOf(
        Instance.steep(3, 3, 6),
        Instance.steep(4, 4, 3),
        Instance.steep(5, 5, 2),
        Instance.steep(7, 7, 1));
  }

  /** Distances of a limit from the optimum: none, the least, and far, on both sides. */
  public static Arbitrary<Integer> offsets() {
    return Arbitraries.oneOf(
        Arbitraries.integers().between(-1, 1),
        Arbitraries.integers()
            .between(-30_000, 10_000)
            .withDistribution(RandomDistribution.uniform()));
  }

  /** Returns a bound whose tables cover the alignments that cost this or less. */
  public Bound bound(Heuristic kind, long cutoff) {
    PairBands bands = new Pairs(context.problem()).bands(cutoff, ROOM, context.pool());
    if (kind == Heuristic.PAIRS) {
      return bands.pairBound(context.pool());
    } else if (kind == Heuristic.OCTREE) {
      return Octrees.bound(bands, ROOM, context.pool());
    }
    long[] path = context.status().path();
    if (kind != Heuristic.SHARED
        || !Decomposition.suits(context.problem())
        || context.status().cost() > cutoff) {
      return new Triples(bands, path, space(), context.pool()).bound();
    }
    return dual(cutoff, 1).bandedTables(path, space()).bound();
  }

  /** Returns tables for some triples, under the true costs. */
  public Triples triples(Cover cover, long cutoff) {
    PairBands bands = new Pairs(context.problem()).bands(cutoff, ROOM, context.pool());
    return new Triples(bands, cover, null, context.status().path(), space(), context.pool());
  }

  /** Returns the shares of all triples after some rounds, with their cores found. */
  public DualSolver dual(long cutoff, int rounds) {
    return dual(
        TripleSystem.of(context.problem().size(), context.problem().size() - 2), cutoff, rounds);
  }

  /** The same, for some of the triples. */
  public DualSolver dual(Cover cover, long cutoff, int rounds) {
    return dual(
        cover,
        DualMemory.of(ROOM, context.problem(), cover.triples.size(), 0, context.pool().threads()),
        cutoff,
        rounds);
  }

  public DualSolver dual(Cover cover, DualMemory room, long cutoff, int rounds) {
    Problem problem = context.problem();
    DualSolver dual =
        DualSolver.start(
            new Decomposition(
                problem, problem.flushLeft().path(), cover, context.tables(), room, context.pool()),
            new Pairs(problem).bands(cutoff, ROOM, context.pool()).all());
    for (int round = 0; round < rounds; round++) {
      dual.estimate();
      dual.ascend();
    }
    dual.solve();
    return dual;
  }

  @Override
  public void close() {
    context.pool().close();
    context.store().close();
  }

  private TableSpace space() {
    return new TableSpace(ROOM, 1, context.tables());
  }
}
