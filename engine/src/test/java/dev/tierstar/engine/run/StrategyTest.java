package dev.tierstar.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.search.Checkpoints;
import dev.tierstar.engine.search.Context;
import dev.tierstar.engine.search.Position;
import dev.tierstar.engine.search.SearchFixture;
import dev.tierstar.engine.search.Standing;
import dev.tierstar.heuristics.Pairs;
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
      Context plain = fixture.context;
      BoundSupply bounds =
          new BoundSupply(
              problem,
              new Pairs(problem),
              settings.heuristic(),
              MemoryPlan.of(OptionalLong.empty()),
              plain.crew(),
              plain.standing(),
              bytes -> {});
      Watch watch = new Watch(plain.standing(), bounds);
      Context context =
          new Context(
              problem,
              plain.store(),
              plain.crew(),
              plain.standing(),
              watch,
              plain.regions(),
              plain.workspace());
      new Strategy(
              context,
              settings,
              bounds,
              new Strategy.Terms(1, () -> Double.POSITIVE_INFINITY, warning -> {}, null))
          .solve();
      assertThat(plain.standing().isProved()).isTrue();
      return watch;
    }
  }

  private static final class Watch implements Checkpoints {
    boolean proofBegan;
    int deepestTrialLayer;
    long liftBeforeProof;
    private final Standing standing;
    private final BoundSupply bounds;

    Watch(Standing standing, BoundSupply bounds) {
      this.standing = standing;
      this.bounds = bounds;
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
    public void save(Position position) {
      proofBegan |= position != null && position.kind() == Position.Kind.BEST_FIRST;
      if (position != null && !proofBegan && position.beamWidth() == 0) {
        deepestTrialLayer = Math.max(deepestTrialLayer, position.layer());
        liftBeforeProof =
            Math.max(liftBeforeProof, standing.lowerBound() - bounds.current().atStart());
      }
    }
  }
}
