package dev.tierstar.engine.search;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.proof.Piece;
import dev.tierstar.engine.proof.Proof;
import dev.tierstar.engine.schedule.RunSettings;
import dev.tierstar.engine.sweep.SweepAStar;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.Slabs;
import dev.tierstar.heuristics.dual.Decomposition;
import dev.tierstar.heuristics.dual.Sharing;
import dev.tierstar.heuristics.dual.SharingMemory;
import dev.tierstar.heuristics.dual.TripleSystem;
import dev.tierstar.heuristics.octree.Octrees;
import dev.tierstar.heuristics.pair.Corridors;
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
    this(problem, problem.flushLeftPath(), threads, Checkpoints.NONE);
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

  /** Sweeps a piece under some tables, up to the cost of its best alignment. */
  public static Attempt sweep(Piece piece, Bound tables) {
    return piece.search(new SweepAStar(Options.NONE), tables, piece.cost(), StopRule.NEVER);
  }

  /** Returns room for the tables of a search. */
  public Slabs slabs() {
    return new Slabs(context.tables(), ROOM);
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
  public Bound bound(Heuristic kind, long ceiling) {
    Corridors corridors = new Pairs(context.problem()).corridors(ceiling, ROOM, context.pool());
    if (kind == Heuristic.PAIRS) {
      return corridors.pairBound(context.pool());
    } else if (kind == Heuristic.OCTREE) {
      return Octrees.bound(corridors, ROOM, context.pool());
    }
    long[] path = context.status().path();
    if (kind != Heuristic.SHARED
        || !Decomposition.suits(context.problem())
        || context.status().cost() > ceiling) {
      return new Triples(corridors, path, space(), context.pool()).bound();
    }
    return sharing(ceiling, 1).bandedTables(path, space()).bound();
  }

  /** Returns tables for some triples, under the true costs. */
  public Triples triples(Cover cover, long ceiling) {
    Corridors corridors = new Pairs(context.problem()).corridors(ceiling, ROOM, context.pool());
    return new Triples(corridors, cover, null, context.status().path(), space(), context.pool());
  }

  /** Returns the shares of all triples after some rounds, with their cores found. */
  public Sharing sharing(long ceiling, int rounds) {
    return sharing(
        TripleSystem.of(context.problem().size(), context.problem().size() - 2), ceiling, rounds);
  }

  /** The same, for some of the triples. */
  public Sharing sharing(Cover cover, long ceiling, int rounds) {
    return sharing(
        cover,
        SharingMemory.of(
            ROOM, context.problem(), cover.triples.size(), 0, context.pool().threads()),
        ceiling,
        rounds);
  }

  public Sharing sharing(Cover cover, SharingMemory room, long ceiling, int rounds) {
    Problem problem = context.problem();
    Sharing sharing =
        Sharing.start(
            new Decomposition(
                problem, problem.flushLeftPath(), cover, context.tables(), room, context.pool()),
            new Pairs(problem).corridors(ceiling, ROOM, context.pool()).all());
    for (int round = 0; round < rounds; round++) {
      sharing.estimate();
      sharing.ascend();
    }
    sharing.solve();
    return sharing;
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
