package dev.tierstar.model.lattice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.model.BruteForce;
import dev.tierstar.model.Instance;
import dev.tierstar.model.library.LibraryCosts;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class PricingTest {
  @Provide
  Arbitrary<Instance> instances() {
    return Arbitraries.oneOf(Instance.any(1, 6, 8), Instance.steep(2, 4, 8));
  }

  @Property(seed = "120", tries = 300)
  void profilesMovesAndRowsCostTheSameAndSoDoesAStretchOfThem(
      @ForAll("instances") Instance instance, @ForAll long seed) {
    Random random = new Random(seed);
    Problem problem =
        LibraryCosts.problem(instance.sequences(), instance.costs(), instance.randomLibrary(seed));
    long[] path = new BruteForce(instance).randomPath(random);
    Profile profile = Profile.ofPath(path, problem.size());
    int cut = random.nextInt(path.length);
    int[] from = new int[problem.size()];
    Arrays.stream(path, 0, cut).forEach(move -> Problem.advance(from, move, 1));
    Problem rest =
        problem.within(
            new Stretch(
                from,
                cut == 0 ? problem.allMove() : path[cut - 1],
                problem.goal(),
                Stretch.ANY_MOVE));

    long[] costs = Pricing.runningCosts(problem, profile);

    assertThat(costs).isEqualTo(problem.runningCosts(path));
    assertThat(costs[path.length])
        .isEqualTo(Pricing.cost(problem, problem.alignment(profile)))
        .isEqualTo(costs[cut] + Pricing.cost(rest, profile.slice(cut, path.length)));
  }
}
