package dev.tierstar.engine.bestfirst;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.search.SearchFixture;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.model.BruteForce;
import dev.tierstar.model.Instance;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class BestFirstTest {
  @Provide
  Arbitrary<Instance> instances() {
    return SearchFixture.steepInstances();
  }

  @Provide
  Arbitrary<Integer> offsets() {
    return SearchFixture.offsets();
  }

  @Property(seed = "52", tries = 1500)
  void itProvesTheOptimumJustWhenThatIsWithinItsLimit(
      @ForAll("instances") Instance instance,
      @ForAll Heuristic heuristic,
      @ForAll Variant.Style style,
      @ForAll boolean partial,
      @ForAll("offsets") int offset) {
    long optimum = new BruteForce(instance).optimum();
    boolean hasCutoff =
        partial && (style == Variant.Style.SINGLE || style == Variant.Style.EXTERNAL);
    Variant variant = new Variant(style, hasCutoff ? 0 : Variant.NO_CUTOFF, Variant.Hash.ZORDER, 0);
    try (SearchFixture fixture = new SearchFixture(instance.problem(), 2)) {
      SearchStatus status = fixture.context.status();
      Bound bound = fixture.bound(heuristic, Math.max(optimum + offset, status.cost()));

      assertThat(new BestFirst(fixture.context, bound, variant, 2).solve(optimum + offset, false))
          .isEqualTo(offset >= 0);
      assertThat(status.lowerBound()).isBetween(optimum + Math.min(0, offset + 1), optimum);
      assertThat(offset < 0 || status.cost() == optimum).isTrue();
    }
  }
}
