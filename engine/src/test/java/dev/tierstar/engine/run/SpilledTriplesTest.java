package dev.tierstar.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.search.SearchFixture;
import dev.tierstar.heuristics.triple.Cover;
import dev.tierstar.heuristics.triple.Triples;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Problem;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class SpilledTriplesTest {
  @Test
  void triplesThatDoNotFitSpillAndAreNarrowedOnlyWithoutADisk() {
    Instance instance = Instance.family(4, 4, 70, CostModel.protein());
    Function<String, Result> cramped =
        tiers ->
            AlignmentTask.align(
                Runs.request(
                        instance, "heuristic=triples tiers=" + tiers, 2, Runs.PLENTY, null, null)
                    .with(
                        draft ->
                            draft.memory =
                                new MemoryPlan(1L << 28, 1L << 28, 2.4 / 256, Runs.PLENTY)),
                instance.sequences(),
                new Cancellation());
    Result roomy = Runs.align(instance, "heuristic=triples", 2, Runs.PLENTY);

    Result spilled = cramped.apply("ram,lmdb");
    Result narrowed = cramped.apply("ram");

    assertThat(List.of(spilled.alignment(), narrowed.alignment())).containsOnly(roomy.alignment());
    assertThat(spilled.expanded()).isEqualTo(roomy.expanded()).isLessThan(narrowed.expanded());
  }

  @Test
  void theHeapThatTheTablesAskForDoesNotGrowWithTheHeapOnOffer() {
    Problem problem = Instance.family(4, 4, 70, CostModel.protein()).problem();
    try (SearchFixture fixture = new SearchFixture(problem, 2)) {
      Triples triples = fixture.triples(Cover.nearlyEven(4, 2), fixture.proof.whole().cost());

      assertThat(triples.wantedBytes())
          .isBetween(triples.bound().bytes(), 2 * triples.bound().bytes());
    }
  }
}
