package dev.tierstar.engine.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.search.SearchFixture;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.search.StopRule;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.model.BruteForce;
import dev.tierstar.model.Instance;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class SweepTest {
  @Provide
  Arbitrary<Instance> instances() {
    return SearchFixture.steepInstances();
  }

  @Provide
  Arbitrary<Integer> offsets() {
    return SearchFixture.offsets();
  }

  @Property(seed = "51", tries = 1500)
  void itReachesTheGoalJustWhenTheOptimumIsWithinItsLimit(
      @ForAll("instances") Instance instance,
      @ForAll Heuristic heuristic,
      @ForAll boolean dividing,
      @ForAll("offsets") int offset) {
    long optimum = new BruteForce(instance).optimum();
    try (SearchFixture fixture = new SearchFixture(instance.problem(), 2)) {
      SearchStatus status = fixture.context.status();
      Bound bound = fixture.bound(heuristic, Math.max(optimum + offset, status.cost()));
      Sweep sweep = Sweep.exact(fixture.context, bound, optimum + offset, dividing);

      assertThat(sweep.run(StopRule.NEVER))
          .isEqualTo(offset < 0 ? Sweep.Outcome.EXHAUSTED : Sweep.Outcome.REACHED);
      assertThat(status.lowerBound()).isLessThanOrEqualTo(optimum);
      if (offset >= 0) {
        assertThat(instance.problem().cost(sweep.path()))
            .isEqualTo(sweep.cost())
            .isEqualTo(optimum);
      }
    }
  }
}
