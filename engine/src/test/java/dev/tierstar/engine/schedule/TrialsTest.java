package dev.tierstar.engine.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.proof.Proof;
import dev.tierstar.engine.proof.Step;
import dev.tierstar.engine.search.Checkpoints;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchFixture;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Problem;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who does the searching, watched at every checkpoint that it could make. */
class TrialsTest {
  private static final Instance FAMILY = Instance.family(3, 4, 30, CostModel.protein());

  @ParameterizedTest
  @ValueSource(strings = {"astar", "pea", "sparse", "pe2a", "pastar", "frontier"})
  void aNamedAlgorithmDoesTheProofItself(String algorithm) {
    Watch watch = solve(Map.of("algorithm", algorithm));

    assertThat(watch.proofBegan).isTrue();
    assertThat(watch.deepestTrialLayer).isBetween(1, FAMILY.problem().lastLayer() / 2);
    assertThat(watch.trialsProved).as("whether trial sweeps raised the lower bound").isFalse();
  }

  @Test
  void thePlainSweepsTrialIsItsProof() {
    assertThat(solve(Map.of()).deepestTrialLayer).isGreaterThan(FAMILY.problem().lastLayer() / 2);
  }

  private static Watch solve(Map<String, String> options) {
    Problem problem = FAMILY.problem();
    Watch watch = new Watch();
    try (SearchFixture fixture = new SearchFixture(problem, problem.flushLeft().path(), 1, watch)) {
      watch.proof = fixture.proof;
      new Schedule(fixture.proof, SearchFixture.run(options, Policy.STANDARD, Observers.NONE))
          .solve(null);
      assertThat(fixture.proof.whole().isProved()).isTrue();
      return watch;
    }
  }

  private static final class Watch implements Checkpoints {
    boolean proofBegan;
    int deepestTrialLayer;
    boolean trialsProved;
    Proof proof;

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
      proofBegan |= position != null && position.kind().endsWith("_SLABS");
      if (position != null && !proofBegan && position.beamWidth() == 0) {
        deepestTrialLayer = Math.max(deepestTrialLayer, position.layer());
        trialsProved |= proof.steps().stream().anyMatch(step -> step.rule() == Step.Rule.SEARCH);
      }
    }
  }
}
