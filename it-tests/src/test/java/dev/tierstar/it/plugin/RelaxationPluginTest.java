package dev.tierstar.it.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.proof.Proof;
import dev.tierstar.engine.schedule.RunSettings;
import dev.tierstar.engine.schedule.Schedule;
import dev.tierstar.engine.search.Checkpoints;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.search.WorkerPool;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.PageCache;
import dev.tierstar.heuristics.Relaxation;
import dev.tierstar.heuristics.pair.Pairs;
import dev.tierstar.model.BruteForce;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.StoreSettings;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** A new relaxation is one class, which a proof is given. */
class RelaxationPluginTest {
  @Provide
  Arbitrary<Instance> instances() {
    return Arbitraries.oneOf(Instance.any(2, 3, 9), Instance.any(4, 4, 4));
  }

  @Property(seed = "62", tries = 60)
  void aProofByItFindsTheOptimum(@ForAll("instances") Instance instance) {
    Problem problem = instance.problem();
    SearchStatus status = new SearchStatus(problem, problem.flushLeft());
    RunSettings run =
        new RunSettings(
            Settings.of(Options.NONE),
            MemoryPlan.of(Optional.empty()),
            bytes -> {},
            () -> Double.POSITIVE_INFINITY,
            Observers.NONE,
            false);
    try (NodeStore store = NodeStore.scratch(StoreSettings.DEFAULTS, 1 << 26);
        WorkerPool pool = new WorkerPool(1, () -> false, () -> {})) {
      Proof proof =
          new Proof(
              new SearchContext(problem, store, pool, status, Checkpoints.NONE, 1, 1, 1 << 20));
      Schedule schedule = new Schedule(proof, run, Optional.of(new PairsAlone(problem)));

      schedule.solve(null);

      assertThat(schedule.figures()).containsEntry("piecesSolved", 1L);
      assertThat(List.of(status.lowerBound(), status.cost()))
          .containsOnly(new BruteForce(instance).optimum());
    }
  }

  /** The sum of the pairs' optima, which no work improves. It leaves all else to the search. */
  private record PairsAlone(Problem problem) implements Relaxation, Relaxation.Kind {
    @Override
    public Finding bound(Profile best) {
      Pairs pairs = new Pairs(problem);
      pairs.solve(Workers.SERIAL);
      long[] without = new long[best.columns()];
      Arrays.fill(without, pairs.lowerBound());
      return new Finding(pairs.lowerBound(), (double) pairs.lowerBound(), without);
    }

    @Override
    public Optional<Hint> improve() {
      return Optional.empty();
    }

    @Override
    public Optional<Bound> tables(long cutoff, PageCache pages) {
      return Optional.of(
          new Pairs(problem).bands(cutoff, pages.room(), Workers.SERIAL).pairBound(Workers.SERIAL));
    }

    @Override
    public Relaxation start(Problem whole) {
      return new PairsAlone(whole);
    }

    @Override
    public Relaxation restore(Problem subproblem, int[] saved) {
      return start(subproblem);
    }

    @Override
    public List<Part> split(List<Problem> stretches, long[] costs) {
      return stretches.stream()
          .map(subproblem -> new Part(start(subproblem), Long.MIN_VALUE))
          .toList();
    }

    @Override
    public boolean isSettled() {
      return true;
    }

    @Override
    public long work() {
      return 0;
    }

    @Override
    public long bytes() {
      return 0;
    }

    @Override
    public int[] save() {
      return new int[1];
    }
  }
}
