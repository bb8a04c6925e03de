package dev.tierstar.engine.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.config.Setting;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import java.util.Collections;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

/** No setting of the schedule or of a relaxation, and no stop, can make a proof wrong. */
class ScheduleTest {

  @Provide
  Arbitrary<Instance> instances() {
    return Arbitraries.oneOf(
        Instance.any(2, 3, 10),
        Instance.any(4, 4, 6),
        Instance.any(5, 5, 3),
        Instance.steep(4, 4, 4));
  }

  @Property(seed = "110", tries = 400, shrinking = ShrinkingMode.OFF)
  void anySettingsProveTheOptimum(@ForAll("instances") Instance instance, @ForAll long seed) {
    Random random = new Random(seed);
    Heuristic[] heuristics = Heuristic.values();
    new DrawnRun(
            instance, random.nextBoolean(), heuristics[random.nextInt(heuristics.length)], random)
        .check();
  }

  @Example
  void theSharedBoundIsTakenDownEveryBranch() {
    Set<String> seen = new TreeSet<>();
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      seen.addAll(new DrawnRun(unrelated(4, 6, random), true, Heuristic.SHARED, random).check());
    }

    assertThat(seen)
        .contains(
            "a trial cutoff below the optimum",
            "a trial cutoff between the optimum and the best alignment",
            "no room",
            "bound",
            "split",
            "follow_the_bound",
            "try_search",
            "resume_search");
  }

  /** Six is the fewest sequences that have a cover of only some triples. */
  @Example
  void aStalledPartialCoverMakesWayForALargerOne() {
    Set<String> seen = new TreeSet<>();
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      seen.addAll(
          new DrawnRun(unrelated(6, 2, random), true, Heuristic.SHARED, random)
              .with(Setting.ALL_TRIPLES_UP_TO, 5)
              .with(Setting.FIRST_COVER, 1)
              .with(Setting.FIXING_WIDTH, 1e-3)
              .with(Setting.FIRST_WORK, 1e3)
              .check());
    }

    assertThat(seen).contains("a larger cover");
  }

  /** Dense random weights leave most bounds fractional, so that each way of finishing is taken. */
  @Example
  void gapsThatTheOrderBoundLeavesAreClosedInEveryWay() {
    Set<String> seen = new TreeSet<>();
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      CostModel linear =
          new CostModel(
              CostModel.preset("trace").matrix(), 0, random.nextInt(3), 0, random.nextInt(3), 0);
      Instance instance = Instance.of(Collections.nCopies(4, "ACGTAC"), linear);
      DrawnRun run = new DrawnRun(instance, true, Heuristic.ORDER, random);
      seen.addAll((seed % 2 == 0 ? run : run.with(Setting.SPLIT_AT, 1)).check());
    }

    assertThat(seen)
        .contains("improve_bound", "split", "reheat", "branch", "search_briefly", "close");
  }

  private static Instance unrelated(int count, int length, Random random) {
    return Instance.of(
        Collections.nCopies(count, "A".repeat(length)),
        new CostModel(
            CostModel.preset("trace").matrix(),
            random.nextInt(3),
            random.nextInt(3),
            random.nextInt(2),
            1,
            random.nextInt(2)));
  }
}
