package dev.tierstar.engine.bestfirst;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.bestfirst.lattice.OnLattice;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.search.Attempt;
import dev.tierstar.engine.search.SearchAlgorithm;
import dev.tierstar.engine.search.SearchFixture;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.search.StopRule;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.model.BruteForce;
import dev.tierstar.model.Instance;
import java.util.Map;
import net.jqwik.api.Arbitraries;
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

  @Provide
  Arbitrary<SearchAlgorithm> algorithms() {
    Options tight = Options.parse(Map.of("cutoff", "0", "hash-shift", "0"));
    return Arbitraries.<BestFirstSearch<?>>of(
            new AStar(),
            new PeaStar(tight),
            new SparseAStar(),
            new FrontierSearch(),
            new Pe2aStar(tight),
            new Pe2aStar(Options.parse(Map.of("cutoff", "none"))),
            new PaStar(tight))
        .map(OnLattice::new);
  }

  @Property(seed = "52", tries = 1500)
  void itProvesTheOptimumJustWhenThatIsWithinItsLimit(
      @ForAll("instances") Instance instance,
      @ForAll Heuristic heuristic,
      @ForAll("algorithms") SearchAlgorithm algorithm,
      @ForAll("offsets") int offset) {
    long optimum = new BruteForce(instance).optimum();

    try (SearchFixture fixture = new SearchFixture(instance.problem(), 2)) {
      SearchStatus status = fixture.context.status();
      Bound bound = fixture.bound(heuristic, Math.max(optimum + offset, status.cost()));

      assertThat(
              fixture
                  .proof
                  .whole()
                  .search(algorithm, bound, optimum + offset, StopRule.NEVER)
                  .outcome())
          .isEqualTo(offset < 0 ? Attempt.Outcome.EXHAUSTED : Attempt.Outcome.PROVED);
      assertThat(status.lowerBound()).isBetween(Math.min(optimum, optimum + offset + 1), optimum);
      assertThat(offset < 0 || status.cost() == optimum).isTrue();
    }
  }
}
