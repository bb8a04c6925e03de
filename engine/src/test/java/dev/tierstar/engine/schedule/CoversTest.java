package dev.tierstar.engine.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.Aligner;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.search.Options;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchFixture;
import dev.tierstar.engine.search.StopRule;
import dev.tierstar.engine.search.StoredTables;
import dev.tierstar.engine.sweep.SweepAStar;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.Slabs;
import dev.tierstar.heuristics.dual.Piece;
import dev.tierstar.heuristics.dual.Sharing;
import dev.tierstar.heuristics.dual.TripleSystem;
import dev.tierstar.heuristics.pair.Pairs;
import dev.tierstar.heuristics.triple.Cover;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Problem;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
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
      RunSettings run =
          new RunSettings(
              Settings.parse(Map.of()),
              MemoryPlan.of(OptionalLong.empty()),
              bytes -> {},
              () -> Double.POSITIVE_INFINITY,
              warning -> {});

      Cover cover =
          new Covers(fixture.context, new Pairs(problem), run)
              .first()
              .orElseThrow()
              .decomposition()
              .cover();

      assertThat(cover.triples).doesNotHaveDuplicates().hasSizeLessThan(40 * 39 * 38 / 6 / 2);
      assertThat(IntStream.range(0, 40 * 39 / 2).map(cover::triplesOf)).containsOnly(cover.copies);
    }
  }

  /** Six is the fewest sequences that have such a cover: ten of their twenty triples. */
  @Property(seed = "77", tries = 12, shrinking = ShrinkingMode.OFF)
  void aPartialCoverBoundsFiltersAndFindsTheOptimum(
      @ForAll long seed, @ForAll @IntRange(min = 15, max = 30) int length, @ForAll boolean linear) {
    Instance instance =
        Instance.family(seed, 6, length, CostModel.preset(linear ? "pastar" : "protein"));
    Problem problem = instance.problem();
    long optimum =
        Aligner.builder()
            .costs(instance.costs())
            .heuristic(Heuristic.PAIRS)
            .build()
            .align(instance.sequences())
            .cost();
    try (SearchFixture fixture = new SearchFixture(problem, 2)) {
      SearchContext context = fixture.context;
      Sharing sharing = fixture.sharing(TripleSystem.of(6, 2), optimum, 4);
      assertThat(sharing.solve()).isLessThanOrEqualTo(optimum);

      Piece piece = sharing.filter(optimum).piece().orElseThrow();
      assertThat(piece.filter(optimum)).isPresent();
      Bound bound = piece.bound(new Slabs(new StoredTables(context.store().tables()), 1L << 28));
      new SweepAStar(new Options(Map.of())).solve(context, bound, optimum, StopRule.NEVER);

      assertThat(List.of(context.status().lowerBound(), context.status().cost()))
          .containsOnly(optimum);
    }
  }
}
