package dev.tierstar.engine.upperbound;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.model.BruteForce;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;

class CrossoverTest {
  @Provide
  Arbitrary<Instance> instances() {
    return Instance.any(2, 3, 12);
  }

  @Property(seed = "76", tries = 400)
  void theJoinIsWholeAndNoDearerThanEither(
      @ForAll("instances") Instance instance, @ForAll long seed) {
    Problem problem = instance.problem();
    Random random = new Random(seed);
    long[] first = new BruteForce(instance).randomPath(random);
    long[] second = new BruteForce(instance).randomPath(random);
    long[] joined =
        Crossover.of(
                problem,
                Profile.ofPath(first, problem.size()),
                Profile.ofPath(second, problem.size()))
            .path();
    long cheaper = Math.min(problem.cost(first), problem.cost(second));

    assertThat(problem.isWhole(joined)).isTrue();
    assertThat(problem.cost(joined)).isLessThanOrEqualTo(cheaper);
    Statistics.label("cheaper than both")
        .collect(problem.cost(joined) < cheaper)
        .coverage(checker -> checker.check(true).count(count -> count > 0));
  }
}
