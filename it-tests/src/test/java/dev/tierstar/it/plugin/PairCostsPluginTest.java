package dev.tierstar.it.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.model.BruteForce;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.PairCosts;
import dev.tierstar.model.lattice.Problem;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** A new source of pair costs is one class, which a problem is given. */
class PairCostsPluginTest {
  @Provide
  Arbitrary<Instance> instances() {
    return Arbitraries.oneOf(Instance.any(2, 3, 9), Instance.any(4, 4, 4), Instance.any(7, 7, 1));
  }

  @Property(seed = "61", tries = 40)
  void everyAlgorithmAndBoundFindsTheOptimum(
      @ForAll("instances") Instance instance, @ForAll @IntRange(min = 1, max = 40) int weight) {
    assertAllFindTheOptimum(instance, weight);
  }

  @Example
  void andDoesSoOnARealFamily() {
    Problem family = Requests.flavodoxins(3, 20);
    assertAllFindTheOptimum(new Instance(family.sequences(), family.costs()), 2);
  }

  private static void assertAllFindTheOptimum(Instance instance, int weight) {
    PairCosts costs = new Drifting(instance.problem().pairCosts(), weight);
    Problem problem = new Problem(instance.sequences(), instance.costs(), costs);
    long optimum = new BruteForce(instance, costs::cost).optimum();
    for (String algorithm : Catalog.STANDARD.algorithms().keySet()) {
      for (Heuristic heuristic : Heuristic.values()) {
        Result result =
            Requests.solve(
                problem,
                Catalog.STANDARD,
                Map.of("algorithm", algorithm, "heuristic", heuristic.toString()));

        assertThat(List.of(result.lowerBound(), result.cost()))
            .as("%s, %s", algorithm, heuristic)
            .containsOnly(optimum);
      }
    }
  }

  /** Favours the pairings in which a later sequence is further on, by one place for each row. */
  private record Drifting(PairCosts letters, int weight) implements PairCosts {
    private static final int FURTHEST = 3;

    @Override
    public int cost(int first, int x, int second, int y) {
      return letters.cost(first, x, second, y)
          + weight * (Math.min(FURTHEST, Math.abs((x - first) - (y - second))) - 1);
    }

    @Override
    public int least() {
      return letters.least() - weight;
    }

    @Override
    public int largest() {
      return letters.largest() + weight * FURTHEST;
    }
  }
}
