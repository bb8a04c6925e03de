package dev.tierstar.engine.probe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.search.SearchFixture;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.search.StopRule;
import dev.tierstar.engine.sweep.PathProfile;
import dev.tierstar.engine.sweep.Sweep;
import dev.tierstar.engine.upperbound.PrimalHeuristic;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Problem;
import java.util.function.ToLongFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PilotSweepsTest {
  @ParameterizedTest
  @CsvSource({"21,4,130,protein", "22,5,170,pe2a"})
  void pilotsOfATenthOfASweepGiveItsWorkWithinAFactorOfTwo(
      int seed, int count, int length, String preset) {
    Problem problem = Instance.family(seed, count, length, CostModel.preset(preset)).problem();
    try (SearchFixture fixture = new SearchFixture(problem, 2)) {
      SearchStatus status = fixture.context.status();
      PrimalHeuristic primal = new PrimalHeuristic(fixture.context, Policy.STANDARD);
      primal.alignProgressively();
      Bound bound = fixture.bound(Heuristic.PAIRS, status.cost());
      primal.beam(bound, 200_000_000);
      ToLongFunction<Long> work =
          limit -> {
            Sweep sweep = Sweep.exact(fixture.context, bound, limit, false);
            sweep.run(StopRule.NEVER);
            return sweep.work();
          };
      double whole = (double) work.applyAsLong(status.cost());
      PilotSweeps pilots = new PilotSweeps(problem);
      for (int twelfths = 1; ; twelfths++) {
        long limit = bound.atStart() + (status.cost() - bound.atStart()) * twelfths / 12;
        double pilot = (double) work.applyAsLong(limit);
        if (pilot > whole / 10) {
          break;
        }
        pilots.add(new PilotSweeps.Size(limit, pilot, 0, 0, 0));
      }

      assertThat(pilots.project(new PathProfile(status, problem, bound), status.cost()).work())
          .isBetween(whole / 2, whole * 2);
    }
  }
}
