package dev.tierstar.engine.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.proof.Proof;
import dev.tierstar.engine.proof.SavedProof;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchFixture;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.heuristics.Relaxation;
import dev.tierstar.heuristics.order.Cooling;
import dev.tierstar.heuristics.order.OrderBounds;
import dev.tierstar.model.BruteForce;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.library.LibraryCosts;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** No choice of the schedule's or of the order bound's can make a proof wrong. */
class RelaxedProofTest {
  private static final long ROOM = 1L << 26;

  @Provide
  Arbitrary<Instance> instances() {
    return Arbitraries.oneOf(Instance.any(3, 3, 10), Instance.any(4, 4, 5), Instance.any(5, 5, 3));
  }

  @Property(seed = "111", tries = 200, shrinking = ShrinkingMode.OFF)
  void anySettingsProveTheOptimumAndOnlyItsCertainColumns(
      @ForAll("instances") Instance random, @ForAll boolean linear, @ForAll long seed) {
    Instance instance = linear ? linear(random, new Random(seed)) : random;

    check(
        instance,
        LibraryCosts.problem(instance.sequences(), instance.costs(), instance.randomLibrary(seed)),
        new Random(seed));
  }

  /** Dense random weights leave most bounds fractional, so that each way of finishing is taken. */
  @Test
  void gapsThatTheBoundLeavesAreClosedInEveryWay() {
    Set<RelaxedProof.Action> taken = EnumSet.noneOf(RelaxedProof.Action.class);
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      Instance instance =
          linear(Instance.of(Collections.nCopies(4, "ACGTAC"), CostModel.dna()), random);
      taken.addAll(
          check(
              instance,
              LibraryCosts.problem(
                  instance.sequences(),
                  instance.costs(),
                  instance.randomLibrary(random.nextLong())),
              random));
    }

    assertThat(taken).containsExactlyInAnyOrder(RelaxedProof.Action.values());
  }

  /**
   * Runs a proof, which is saved and taken up again at random, and returns the actions that it
   * took.
   */
  private static Set<RelaxedProof.Action> check(Instance instance, Problem problem, Random random) {
    BruteForce plain = new BruteForce(instance, problem.pairCosts()::cost);
    Set<RelaxedProof.Action> taken = EnumSet.noneOf(RelaxedProof.Action.class);
    try (SearchFixture fixture = new SearchFixture(problem, 1 + random.nextInt(2))) {
      SearchContext context = fixture.context;
      SearchStatus status = context.status();
      Relaxation.Kind kind =
          new OrderBounds(cooling(random), random.nextInt(4) == 0 ? 4000 : ROOM, context.pool());
      RelaxedProof.Policy policy = policy(random);
      RunSettings run =
          new RunSettings(
              Settings.parse(
                  Map.of("algorithm", List.of("sweep", "astar", "pe2a").get(random.nextInt(3)))),
              new MemoryPlan(1L << 30, ROOM, 0.6, ROOM),
              bytes -> {},
              () -> Double.POSITIVE_INFINITY,
              warning -> {});
      boolean cramped = random.nextBoolean();
      Proof proof = new Proof(context, kind, null);
      RelaxedProof schedule = new RelaxedProof(context, run, policy, proof);
      for (int visit = 1, pause = 2 + random.nextInt(30); !proof.open().isEmpty(); visit++) {
        if (cramped) {
          proof.keepWithin(0, proof.open().get(0));
        }
        taken.add(schedule.visit());
        assertThat(visit).as("visits under %s", policy).isLessThan(20_000);
        assertThat(status.lowerBound()).isLessThanOrEqualTo(plain.optimum());
        if (visit == pause || visit == 3 * pause) {
          proof =
              new Proof(
                  context,
                  kind,
                  new Gson().fromJson(new Gson().toJson(proof.save()), SavedProof.class));
          schedule = new RelaxedProof(context, run, policy, proof);
        }
      }

      assertThat(List.of(status.lowerBound(), status.cost())).containsOnly(plain.optimum());
      assertCertain(status, plain);
    }
    return taken;
  }

  /** Every optimal alignment crosses a certain column's layer by that column, and by no other. */
  private static void assertCertain(SearchStatus status, BruteForce plain) {
    for (BruteForce.Column column : plain.optimalColumns()) {
      int layer = Arrays.stream(column.point()).sum();
      int[] point = new int[column.point().length];
      for (int own = 0; own < status.path().length; own++) {
        int start = Arrays.stream(point).sum();
        if (status.certainColumns().get(own)
            && layer <= start
            && start < layer + Long.bitCount(column.move())) {
          assertThat(column.point()).isEqualTo(point);
          assertThat(column.move()).isEqualTo(status.path()[own]);
        }
        Problem.advance(point, status.path()[own], 1);
      }
    }
  }

  private static Instance linear(Instance instance, Random random) {
    return new Instance(
        instance.sequences(),
        new CostModel(
            CostModel.preset("trace").matrix(), 0, random.nextInt(3), 0, random.nextInt(3), 0));
  }

  private static Cooling cooling(Random random) {
    return new Cooling(
        random.nextDouble(0.01, 3),
        random.nextDouble(0.01, 1),
        random.nextDouble(0.005, 2),
        random.nextDouble(0.2, 0.9),
        1 + random.nextInt(20),
        1 + random.nextInt(10),
        random.nextDouble(3),
        random.nextDouble(0.001, 1));
  }

  private static RelaxedProof.Policy policy(Random random) {
    return new RelaxedProof.Policy(
        random.nextDouble(1.2),
        1 + random.nextInt(4),
        random.nextDouble(0.05, 1),
        1 + random.nextInt(2),
        random.nextInt(4) > 0,
        1 + random.nextInt(8));
  }
}
