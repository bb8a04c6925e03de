package dev.tierstar.engine.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tierstar.engine.Algorithm;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.SearchException;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.run.Runs;
import dev.tierstar.engine.space.job.SpaceTask;
import dev.tierstar.storage.directory.StoreDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;

/**
 * Every algorithm against Dijkstra's, on graphs with cycles, moves at no cost, and several goals or
 * none.
 */
class RandomGraphsTest {
  private static final long PLENTY = 1 << 22;

  /** An algorithm with its options, and a graph that it can search. */
  private record Trial(RandomGraph graph, Map<String, String> options, int threads) {

    static Trial drawn(long seed, int leastSize, int greatestSize) {
      Random random = new Random(seed);
      RandomGraph.Shape shape = List.of(RandomGraph.Shape.values()).get(random.nextInt(3));
      List<String> variants =
          new ArrayList<>(
              List.of(
                  "astar", "pea", "pea cutoff=2", "sparse", "pe2a", "pe2a cutoff=none", "pastar"));
      variants.addAll(
          switch (shape) {
            case DIRECTED -> List.of();
            case REVERSIBLE -> List.of("frontier", "frontier", "sparse");
            case LAYERED -> List.of("sweep", "sweep upper-bound=none", "sparse");
          });
      String variant = variants.get(random.nextInt(variants.size()));
      RandomGraph graph =
          RandomGraph.of(
              shape,
              random.nextInt(leastSize, greatestSize),
              variant.matches("sparse|frontier") || random.nextBoolean(),
              random);
      Map<String, String> options =
          new TreeMap<>(
              Runs.options(
                  "algorithm="
                      + variant
                      + " block-size=512 lmdb-limit=16k regions="
                      + (1 + random.nextInt(3))));
      if (random.nextInt(3) == 0) {
        options.put(
            "upper-bound",
            Long.toString(Math.min(1 << 30, graph.optimum()) + random.nextInt(-1, 3)));
      }
      return new Trial(graph, options, 1 + random.nextInt(3));
    }

    Solution solve(long stateBytes, Path store, Cancellation cancellation) {
      MemoryPlan memory = new MemoryPlan(1L << 30, 1L << 29, 0.6, stateBytes);
      return SpaceTask.run(
          Request.of(
              Options.parse(options),
              draft -> {
                draft.threads(threads);
                draft.memory = memory;
                draft.store = store;
              }),
          graph,
          cancellation);
    }

    Solution solve(long stateBytes) {
      return solve(stateBytes, null, new Cancellation());
    }
  }

  @Property(seed = "71", tries = 2500, shrinking = ShrinkingMode.OFF)
  void inRam(@ForAll long seed) {
    Trial trial = Trial.drawn(seed, 1, 300);

    trial.graph.assertSolvedBy(trial.solve(PLENTY));

    Statistics.label("has a path")
        .collect(trial.graph.optimum() < Long.MAX_VALUE)
        .coverage(
            c -> {
              c.check(true).percentage(share -> share > 50);
              c.check(false).percentage(share -> share > 10);
            });
  }

  @Property(seed = "72", tries = 160, shrinking = ShrinkingMode.OFF)
  void withForcedSpills(@ForAll long seed) {
    Trial trial = Trial.drawn(seed, 500, 1500);

    // Each spill to RocksDB waits for the device, so the runs that spill most keep to LMDB.
    boolean tight = seed % 2 == 0;
    if (tight) {
      trial.options.remove("lmdb-limit");
    }
    Solution solution = trial.solve(tight ? 30_000 : 60_000);

    trial.graph.assertSolvedBy(solution);
    JsonObject report = JsonParser.parseString(solution.report()).getAsJsonObject();
    Statistics.label("reached RocksDB")
        .collect(
            report
                    .getAsJsonObject("store")
                    .getAsJsonObject("rocksdb")
                    .get("bytesWritten")
                    .getAsLong()
                > 0)
        .coverage(c -> c.check(true).count(n -> n > 20));
    Statistics.label("sparse deleted")
        .collect(
            solution.algorithm() == Algorithm.SPARSE && report.get("deletedNodes").getAsLong() > 0)
        .coverage(c -> c.check(true).count(n -> n > 3));
  }

  @Property(seed = "73", tries = 120, shrinking = ShrinkingMode.OFF)
  void stoppedAndResumed(@ForAll long seed) throws IOException {
    Trial trial = Trial.drawn(seed, 1000, 4000);
    Random random = new Random(seed);
    Path store = Files.createTempDirectory("space");
    int stops = 0;
    try {
      for (; stops < 4; stops++) {
        Cancellation cancellation = new Cancellation();
        trial.graph.afterExpansions(random.nextInt(600), cancellation::cancel);
        Solution part = trial.solve(seed % 2 == 0 ? 40_000 : PLENTY, store, cancellation);
        assertThat(part.lowerBound()).isLessThanOrEqualTo(trial.graph.optimum());
        if (part.outcome() != Solution.Outcome.STOPPED) {
          break;
        }
      }
      trial.graph.assertSolvedBy(trial.solve(PLENTY, store, new Cancellation()));
      trial.graph.assertSolvedBy(trial.solve(PLENTY, store, new Cancellation()));
    } finally {
      StoreDirectory.deleteTree(store);
    }
    Statistics.label("stopped twice")
        .collect(stops > 1)
        .coverage(c -> c.check(true).count(n -> n > 25));
  }

  @Property(seed = "74", tries = 60, shrinking = ShrinkingMode.OFF)
  void anExceptionLeavesTheLastCheckpoint(@ForAll long seed) throws IOException {
    Trial trial = Trial.drawn(seed, 1000, 3000);
    trial.options.put("checkpoint-every", "2ms");
    Path store = Files.createTempDirectory("space");
    RuntimeException thrown = new ArithmeticException("the user's own");
    try {
      trial.graph.afterExpansions(
          new Random(seed).nextInt(300),
          () -> {
            throw thrown;
          });
      Throwable failure = catchThrowable(() -> trial.solve(60_000, store, new Cancellation()));
      if (failure != null) {
        assertThat(failure)
            .isInstanceOf(SearchException.class)
            .hasMessageContaining("the user's own")
            .hasCause(thrown);
      }
      Statistics.label("failed")
          .collect(failure != null)
          .coverage(c -> c.check(true).count(n -> n > 20));

      trial.graph.afterExpansions(0, () -> {});
      trial.options.put("checkpoint-every", "60s");
      trial.graph.assertSolvedBy(trial.solve(PLENTY, store, new Cancellation()));
    } finally {
      StoreDirectory.deleteTree(store);
    }
  }
}
