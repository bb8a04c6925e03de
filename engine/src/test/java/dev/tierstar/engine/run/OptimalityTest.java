package dev.tierstar.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.Algorithm;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.search.SearchFixture;
import dev.tierstar.model.BruteForce;
import dev.tierstar.model.Instance;
import dev.tierstar.model.PlainAStar;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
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
    assertThat(Runs.report(result).get("external").getAsBoolean())
        .isEqualTo(result.algorithm() == Algorithm.PE2A);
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
    Result result = AlignmentTask.align(request, instance.sequences(), new Cancellation());

    Runs.assertValid(result, instance);
    assertThat(new BruteForce(instance).optimum()).isBetween(result.lowerBound(), result.cost());
  }

  @Provide
  Arbitrary<Instance> steep() {
    return Arbitraries.oneOf(Instance.steep(1, 2, 9), SearchFixture.steepInstances());
  }

  @Provide
  Arbitrary<Integer> offsets() {
    return SearchFixture.offsets();
  }

  @Provide
  Arbitrary<Instance> wide() {
    return Arbitraries.oneOf(
        Instance.any(6, 6, 3),
        Instance.steep(6, 6, 3),
        Instance.any(7, 8, 2),
        Instance.steep(7, 8, 2));
  }

  @Property(seed = "53", tries = 2500)
  void andDoesSoAtAnyCosts(
      @ForAll("steep") Instance instance,
      @ForAll("variants") String variant,
      @ForAll Heuristic heuristic) {
    Runs.assertOptimal(
        Runs.align(instance, variant + " heuristic=" + heuristic, 2, Runs.PLENTY),
        instance,
        new BruteForce(instance).optimum());
  }

  @Property(seed = "21", tries = 2000)
  void aGivenUpperBoundMayBeWrongAndIsThenWarnedOf(
      @ForAll("steep") Instance instance,
      @ForAll("variants") String variant,
      @ForAll Heuristic heuristic,
      @ForAll("offsets") int offset) {
    long optimum = new BruteForce(instance).optimum();
    List<String> warnings = new ArrayList<>();
    String options =
        "heuristic="
            + heuristic
            + " upper-bound="
            + (optimum + offset)
            + (" " + variant).replaceAll(" upper-bound=\\w+", "");

    Runs.assertOptimal(
        Runs.observe(instance, options, progress -> {}, warnings::add, new Cancellation()),
        instance,
        optimum);
    assertThat(warnings)
        .hasSize(offset < 0 ? 1 : 0)
        .allMatch(
            warning -> warning.contains("no alignment costs " + (optimum + offset) + " or less"));
  }

  @Property(seed = "54", tries = 120)
  void sixToEightSequencesAgreeWithAPlainAStar(
      @ForAll("wide") Instance instance,
      @ForAll("variants") String variant,
      @ForAll Heuristic heuristic) {
    Runs.assertOptimal(
        Runs.align(instance, variant + " heuristic=" + heuristic, 2, Runs.PLENTY),
        instance,
        new PlainAStar(instance).optimum());
  }

  @Example
  void aLastColumnTooDearForTheTablesIsStillPaidFor() {
    Instance instance = Instance.withAClampedLastColumn();
    Runs.assertOptimal(
        Runs.align(instance, "heuristic=triples upper-bound=deepening", 1, Runs.PLENTY),
        instance,
        7008);
  }
}
