package dev.tierstar.engine.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.Aligner;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.config.Setting;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.engine.run.AlignmentTask;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that ask for nothing, and so end by themselves. */
class EffortTest {
  private static final Instance HARD = Instance.family(7, 12, 60, CostModel.preset("accurate"));

  /**
   * A largest grid of one cell leaves the family to the pairs and triples, as long sequences are.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e7})
  void itEndsWithTheSameAlignmentAndATrueBoundOnAnyThreads(double largestGrid) {
    SearchResult one = run(largestGrid, 1, Map.of());
    SearchResult two = run(largestGrid, 2, Map.of());
    Result proved = Aligner.builder().requireProof().build().align(HARD.sequences());

    assertThat(one.endedByItself()).isTrue();
    assertThat(two.alignment()).isEqualTo(one.alignment());
    assertThat(two.lowerBound()).isEqualTo(one.lowerBound());
    assertThat(proved.cost()).isBetween(one.lowerBound(), one.cost());
  }

  @Test
  void namingABoundMakesItGoOnToItsProof() {
    assertThat(run(1e7, 2, Map.of("heuristic", "order")).optimal()).isTrue();
  }

  private static SearchResult run(double largestGrid, int threads, Map<String, String> options) {
    Policy brief =
        new Policy(
            Map.of(
                Setting.LEAST_EFFORT,
                1e3,
                Setting.EFFORT_PER_CELL,
                1.0,
                Setting.LARGEST_GRID,
                largestGrid));
    Request request =
        Request.of(
            Options.parse(options),
            draft -> {
              draft.threads(threads);
              draft.memory = MemoryPlan.of(Optional.empty());
              draft.catalog = Catalog.STANDARD.with(brief);
            });
    return AlignmentTask.align(request, HARD.sequences(), new Cancellation());
  }
}
