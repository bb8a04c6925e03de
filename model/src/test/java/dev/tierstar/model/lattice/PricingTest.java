package dev.tierstar.model.lattice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.BruteForce;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.library.PairWeights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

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

  @Property(seed = "121", tries = 30)
  void soTheyDoPastTheLattice(
      @ForAll("costs") CostModel costs,
      @ForAll @IntRange(min = 63, max = 130) int count,
      @ForAll long seed) {
    Random random = new Random(seed);
    List<String> rows = new ArrayList<>();
    while (rows.size() < count) {
      // Short rows of two letters have many copies, and the last row fills every column.
      String row =
          random
              .ints(7, 0, rows.size() == count - 1 ? 2 : 4)
              .mapToObj(draw -> "AC--".substring(draw, draw + 1))
              .collect(Collectors.joining());
      rows.add(row.replace("-------", "A------"));
    }
    Instance instance = Instance.of(rows.stream().map(row -> row.replace("-", "")).toList(), costs);
    PairWeights library = instance.randomLibrary(seed);
    Problem problem = LibraryCosts.problem(instance.sequences(), costs, library);
    List<BitSet> columns = Stream.generate(BitSet::new).limit(7).toList();
    for (int row = 0; row < count; row++) {
      for (int column : Columns.ofResidues(rows.get(row))) {
        columns.get(column).set(row);
      }
    }
    Profile profile = Profile.of(columns, count);
    Alignment alignment = problem.alignment(profile);

    assertThat(Pricing.cost(problem, profile))
        .isEqualTo(Pricing.cost(problem, alignment))
        .isEqualTo(alignment.cost(costs) - library.weight(alignment));
  }

  /** Some rows and columns have only gaps. */
  @Property(seed = "122", tries = 300)
  void columnCountsGiveTheSumOfThePairs(@ForAll("costs") CostModel costs, @ForAll long seed) {
    Random random = new Random(seed);
    List<String> rows =
        Stream.generate(
                () ->
                    random
                        .ints(5, 0, 6)
                        .mapToObj(draw -> "AaC---".substring(draw, draw + 1))
                        .collect(Collectors.joining()))
            .limit(1 + random.nextInt(12))
            .toList();
    Alignment alignment = new Alignment(rows, rows);

    assertThat(alignment.cost(costs))
        .isEqualTo(
            IntStream.range(0, rows.size())
                .mapToLong(
                    second ->
                        IntStream.range(0, second)
                            .mapToLong(first -> alignment.pairCost(costs, first, second))
                            .sum())
                .sum());
  }

  @Provide
  Arbitrary<CostModel> costs() {
    return Instance.anyCosts();
  }
}
