package dev.tierstar.engine.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.search.Checkpoints;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchFixture;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.heuristics.pair.Pairs;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Problem;
import java.util.Map;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The strategy by itself, watched at every checkpoint that it could make. */
class StrategyTest {
  private static final Instance FAMILY = Instance.family(3, 4, 30, CostModel.protein());

  @ParameterizedTest
  @ValueSource(strings = {"astar", "pea", "sparse", "pe2a", "pastar"})
  void aNamedAlgorithmDoesTheProofItself(String algorithm) {
    Watch watch = solve(Map.of("algorithm", algorithm));

    assertThat(watch.proofBegan).isTrue();
    assertThat(watch.deepestTrialLayer).isBetween(1, FAMILY.problem().lastLayer() / 2);
    assertThat(watch.liftBeforeProof).as("the lower bound that trial sweeps proved").isZero();
  }

  @Test
  void thePlainSweepsTrialIsItsProof() {
    assertThat(solve(Map.of()).deepestTrialLayer).isGreaterThan(FAMILY.problem().lastLayer() / 2);
  }

  private static Watch solve(Map<String, String> options) {
    Problem problem = FAMILY.problem();
    Settings settings = Settings.parse(options);
    try (SearchFixture fixture = new SearchFixture(problem, 1)) {
      SearchContext plain = fixture.context;
      Watch watch = new Watch(plain.status());
      SearchContext context =
          new SearchContext(
              problem,
              plain.store(),
              plain.pool(),
              plain.status(),
              watch,
              plain.regions(),
              plain.firstThreads(),
              plain.workspace());
      new Strategy(
              context,
              new Pairs(problem),
              new RunSettings(
                  settings,
                  MemoryPlan.of(OptionalLong.empty()),
                  bytes -> watch.boundOfTables = plain.status().lowerBound(),
                  () -> Double.POSITIVE_INFINITY,
                  warning -> {}))
          .solve();
      assertThat(plain.status().isProved()).isTrue();
      return watch;
    }
  }

  private static final class Watch implements Checkpoints {
    boolean proofBegan;
    int deepestTrialLayer;
    long liftBeforeProof;
    long boundOfTables;
    private final SearchStatus status;

    Watch(SearchStatus status) {
      this.status = status;
    }

    @Override
    public boolean areKept() {
      return true;
    }

    @Override
    public boolean isDue() {
      return true;
    }

    @Override
    public void save(ResumePoint position) {
      proofBegan |= position != null && position.kind().startsWith("BEST_FIRST");
      if (position != null && !proofBegan && position.beamWidth() == 0) {
        deepestTrialLayer = Math.max(deepestTrialLayer, position.layer());
        liftBeforeProof = Math.max(liftBeforeProof, status.lowerBound() - boundOfTables);
      }
    }
  }
}
