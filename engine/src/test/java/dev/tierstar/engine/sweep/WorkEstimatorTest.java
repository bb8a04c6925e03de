package dev.tierstar.engine.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.pair.Pairs;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.lattice.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkEstimatorTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 255, 256, 257, 1000})
  void aLevelEstimatorCountsTheLayers(int lastLayer) {
    WorkEstimator estimator = WorkEstimator.level(lastLayer);

    for (int layer = 0; layer <= lastLayer; layer++) {
      assertThat(estimator.layersLeft(layer)).isEqualTo(lastLayer - layer);
    }
  }

  @Test
  void laterLayersCountForLessAsTheSlackRunsOut() {
    Problem problem = Instance.family(3, 5, 120, CostModel.preset("pe2a")).problem();
    long[] path = problem.flushLeft().path();
    long cost = problem.cost(path);
    Bound bound = new Pairs(problem).bands(cost, 1 << 30, Workers.SERIAL).pairBound(Workers.SERIAL);

    WorkEstimator estimator =
        WorkEstimator.along(
            new SearchStatus(problem, Profile.ofPath(path, problem.size()), 0),
            problem,
            bound,
            cost);

    assertThat(estimator.layersLeft(0)).isBetween(1.0, 0.75 * problem.lastLayer());

    for (int layer = 0; layer < problem.lastLayer(); layer++) {
      assertThat(estimator.layersLeft(layer)).isBetween(1.0, problem.lastLayer() - layer + 1e-6);
    }
  }
}
