package dev.tierstar.engine.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.Aligner;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.proof.Subproblem;
import dev.tierstar.engine.search.SearchFixture;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.dual.DualMemory;
import dev.tierstar.heuristics.dual.DualSolver;
import dev.tierstar.heuristics.dual.ReducedBound;
import dev.tierstar.heuristics.dual.TripleSystem;
import dev.tierstar.heuristics.triple.Cover;
import dev.tierstar.heuristics.triple.Triple;
import dev.tierstar.heuristics.triple.Triples;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

/** Covers of only some triples, which searches use from eleven sequences on. */
class CoversTest {
  @Example
  void manySequencesStartFromSomeOfTheirTriplesWithEveryPairInAsMany() {
    Problem problem = Instance.family(1, 40, 28, CostModel.protein()).problem();
    try (SearchFixture fixture = new SearchFixture(problem, 1)) {
      RunSettings run = SearchFixture.run(Map.of(), Policy.STANDARD, Observers.NONE);

      Cover cover = new Covers(fixture.proof, run).first().orElseThrow().decomposition().cover();

      assertThat(cover.triples).doesNotHaveDuplicates().hasSizeLessThan(40 * 39 * 38 / 6 / 2);
      assertThat(IntStream.range(0, 40 * 39 / 2).map(cover::triplesOf)).containsOnly(cover.copies);
    }
  }

  @Example
  void aLargerCoverHasTheSmallerOnesTriplesAndStartsFromItsDuals() {
    Problem problem = Instance.family(3, 12, 20, CostModel.protein()).problem();
    long cutoff = problem.cost(problem.flushLeft().path());
    try (SearchFixture fixture = new SearchFixture(problem, 2)) {
      DualSolver smaller = fixture.dual(TripleSystem.of(12, 2), cutoff, 8);
      Covers covers =
          new Covers(fixture.proof, SearchFixture.run(Map.of(), Policy.STANDARD, Observers.NONE));

      DualSolver larger = covers.after(smaller).orElseThrow();

      Cover cover = larger.decomposition().cover();
      assertThat(cover.triples)
          .doesNotHaveDuplicates()
          .startsWith(smaller.decomposition().cover().triples.toArray(Triple[]::new));
      assertThat(IntStream.range(0, 12 * 11 / 2).map(cover::triplesOf)).containsOnly(6);
      assertThat(larger.solve()).isGreaterThan(fixture.dual(cover, cutoff, 0).solve());
    }
  }

  @Example
  void aFilterThatFitsOnOneThreadIsNotLostOnMany() {
    Problem problem = Instance.family(5, 4, 50, CostModel.protein()).problem();
    DualMemory many = DualMemory.of(14_000_000, problem, 4, 0, 4);

    List<Integer> alone = largestGraphs(problem, DualMemory.of(many.total(), problem, 4, 0, 1));

    assertThat(alone)
        .anyMatch(cells -> cells > many.graphCells())
        .isEqualTo(largestGraphs(problem, many));
  }

  /**
   * Reduces under rising cutoffs, and gives the cells of each fixing pass's largest graph, or 0.
   */
  private static List<Integer> largestGraphs(Problem problem, DualMemory room) {
    try (SearchFixture fixture = new SearchFixture(problem, room.threads())) {
      DualSolver dual = fixture.dual(TripleSystem.of(4, 2), room, 1000, 6);
      long bound = dual.solve();
      return IntStream.of(20, 30, 40, 50, 60)
          .mapToObj(gap -> dual.fix(bound + gap).subproblem())
          .map(
              subproblem ->
                  subproblem.stream()
                      .flatMapToInt(left -> Arrays.stream(left.save(0).cells()))
                      .max()
                      .orElse(0))
          .toList();
    }
  }

  /** Six is the fewest sequences that have such a cover: ten of their twenty triples. */
  @Property(seed = "77", tries = 8, shrinking = ShrinkingMode.OFF)
  void dualOnAPartialCoverBoundsFiltersAndFindsTheOptimum(
      @ForAll long seed, @ForAll @IntRange(min = 15, max = 30) int length, @ForAll boolean linear) {
    Instance instance = family(seed, 6, length, linear);
    long optimum = optimumUnderThePairs(instance);
    try (SearchFixture fixture = new SearchFixture(instance.problem(), 2)) {
      DualSolver dual = fixture.dual(TripleSystem.of(6, 2), optimum, 4);
      assertThat(dual.solve()).isLessThanOrEqualTo(optimum);
      ReducedBound subproblem = dual.fix(optimum).subproblem().orElseThrow();
      assertThat(subproblem.bound(fixture.context.status().alignment()).lowerBound())
          .isLessThanOrEqualTo(optimum);

      assertProves(fixture, subproblem.tables(optimum, fixture.pages()).orElseThrow(), optimum);
    }
  }

  @Property(seed = "78", tries = 12, shrinking = ShrinkingMode.OFF)
  void someTriplesAndThePairsThatTheyLeaveOutFindTheOptimum(
      @ForAll long seed, @ForAll @IntRange(min = 4, max = 6) int count, @ForAll boolean linear) {
    Random random = new Random(seed);
    Instance instance = family(seed, count, random.nextInt(15, count == 6 ? 31 : 61), linear);
    long optimum = optimumUnderThePairs(instance);
    Problem problem = instance.problem();
    Cover cover = Cover.nearlyEven(count, random.nextInt(1, count - 2));
    try (SearchFixture fixture = new SearchFixture(problem, 2)) {
      Triples triples = fixture.triples(cover, optimum);

      assertThat(cover.triples).isNotEmpty().hasSizeLessThan(Triple.cover(count, count - 2).size());
      assertProves(fixture, triples.bound(), optimum);
    }
  }

  private static Instance family(long seed, int count, int length, boolean linear) {
    return Instance.family(seed, count, length, CostModel.preset(linear ? "pastar" : "protein"));
  }

  private static long optimumUnderThePairs(Instance instance) {
    return Aligner.builder()
        .costs(instance.costs())
        .heuristic(Heuristic.PAIRS)
        .build()
        .align(instance.sequences())
        .cost();
  }

  private static void assertProves(SearchFixture fixture, Bound tables, long optimum) {
    Subproblem whole = fixture.proof.whole();
    assertThat(tables.atStart()).isLessThanOrEqualTo(optimum);
    SearchFixture.sweep(whole, tables);
    assertThat(List.of(whole.lowerBound(), whole.cost())).containsOnly(optimum);
  }
}
