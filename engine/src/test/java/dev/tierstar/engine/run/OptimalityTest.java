package dev.tierstar.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.Result;
import dev.tierstar.model.BruteForce;
import dev.tierstar.model.Instance;
import java.time.Duration;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class OptimalityTest {
  @Provide
  Arbitrary<Instance> instances() {
    return Arbitraries.oneOf(
        Instance.any(1, 3, 12),
        Instance.any(4, 4, 5),
        Instance.any(5, 5, 3),
        Instance.any(7, 7, 1));
  }

  @Provide
  Arbitrary<String> variants() {
    return Arbitraries.of(Runs.VARIANTS);
  }

  @Provide
  Arbitrary<String> tiers() {
    return Arbitraries.of(
        "tiers=ram,lmdb", "tiers=ram,lmdb spill-at=30", "tiers=ram,rocksdb", "lmdb-limit=200");
  }

  @Property(seed = "17", tries = 1200)
  void everyAlgorithmAndBoundFindsTheOptimum(
      @ForAll("instances") Instance instance,
      @ForAll("variants") String variant,
      @ForAll Heuristic heuristic,
      @ForAll @IntRange(min = 1, max = 3) int threads) {
    Result result = Runs.align(instance, variant + " heuristic=" + heuristic, threads, Runs.PLENTY);

    Runs.assertOptimal(result, instance, new BruteForce(instance).optimum());
    assertThat(Runs.bytesSpilled(result)).isZero();
  }

  @Property(seed = "18", tries = 130)
  void andDoesSoWhileItsRegionsMove(
      @ForAll("instances") Instance instance,
      @ForAll("variants") String variant,
      @ForAll Heuristic heuristic,
      @ForAll("tiers") String tiers,
      @ForAll @IntRange(min = 1, max = 3) int threads) {
    Result result =
        Runs.align(
            instance,
            variant + " heuristic=" + heuristic + " block-size=256 " + tiers,
            threads,
            150);

    Runs.assertOptimal(result, instance, new BruteForce(instance).optimum());
    assertThat(Runs.bytesSpilled(result)).isPositive();
  }

  @Property(seed = "19", tries = 300)
  void theSweepsAlignmentDependsOnNothingButTheProblem(
      @ForAll("instances") Instance instance,
      @ForAll Heuristic heuristic,
      @ForAll boolean dividing) {
    Result other =
        Runs.align(
            instance,
            "heuristic=" + heuristic + (dividing ? " traceback=divide" : " upper-bound=deepening"),
            3,
            Runs.PLENTY);

    assertThat(other.alignment())
        .isEqualTo(Runs.align(instance, "heuristic=pairs", 1, Runs.PLENTY).alignment());
  }

  @Property(seed = "20", tries = 400)
  void stoppedAtAnyMomentItsBoundsHoldTheOptimum(
      @ForAll("instances") Instance instance,
      @ForAll("variants") String variant,
      @ForAll Heuristic heuristic,
      @ForAll @IntRange(max = 4000) int micros) {
    Request request =
        Runs.request(
            instance,
            variant + " heuristic=" + heuristic,
            2,
            Runs.PLENTY,
            null,
            Duration.ofNanos(1000L * micros));
    Result result = Jobs.align(request, instance.sequences(), new Cancellation());

    Runs.assertValid(result, instance);
    assertThat(new BruteForce(instance).optimum()).isBetween(result.lowerBound(), result.cost());
  }

  @Property(seed = "21", tries = 100)
  void aGivenUpperBoundMayBeWrong(
      @ForAll("instances") Instance instance,
      @ForAll boolean sweep,
      @ForAll @IntRange(min = -9, max = 9) int error) {
    long optimum = new BruteForce(instance).optimum();

    Runs.assertOptimal(
        Runs.align(
            instance,
            "algorithm=" + (sweep ? "sweep" : "astar") + " upper-bound=" + (optimum + error),
            1,
            Runs.PLENTY),
        instance,
        optimum);
  }
}
