package dev.tierstar.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import dev.tierstar.engine.Algorithm;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.SearchException;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Request;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongBiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Searches large enough to outgrow their RAM part of the way through, and to be stopped often. */
class PressureTest {
  private static final Instance AFFINE = Instance.family(3, 4, 60, CostModel.protein());
  private static final Instance LINEAR = Instance.family(4, 5, 70, CostModel.preset("pastar"));

  static Stream<Arguments> searches() {
    return Runs.VARIANTS.stream()
        .flatMap(variant -> Stream.of(Arguments.of(variant, true), Arguments.of(variant, false)));
  }

  @ParameterizedTest
  @MethodSource("searches")
  void spillingChangesNoOptimum(String variant, boolean affine) {
    Instance instance = affine ? AFFINE : LINEAR;
    Result result =
        Runs.align(
            instance,
            variant + " heuristic=pairs tiers=ram,lmdb block-size=512",
            2,
            variant.matches("algorithm=(astar|pea|sparse|pastar|frontier).*") ? 200_000 : 6_000);

    Runs.assertOptimal(result, instance, reference(instance).cost());
    assertThat(Runs.bytesSpilled(result)).isPositive();
    assertThat(Runs.report(result).get("external").getAsBoolean())
        .isEqualTo(result.algorithm() != Algorithm.SWEEP);
  }

  @ParameterizedTest
  @MethodSource("searches")
  void aSearchStoppedAgainAndAgainEndsAtTheOptimum(
      String variant, boolean affine, @TempDir Path store) {
    Instance instance = affine ? AFFINE : LINEAR;
    String options =
        variant
            + " heuristic="
            + (affine ? "pairs" : "shared")
            + " tiers=ram,lmdb checkpoint-every=20ms";
    Result result =
        AlignmentTask.align(
            Runs.request(instance, options, 2, 300_000, store, Duration.ZERO),
            instance.sequences(),
            new Cancellation());
    assertThat(result.optimal()).isFalse();
    for (int run = 1; !result.optimal(); run++) {
      Result before = result;
      result =
          AlignmentTask.resume(
              Runs.request(
                  instance,
                  "spill-at=70",
                  1 + run % 3,
                  300_000,
                  store,
                  Duration.ofMillis(6L * run)),
              new Cancellation());

      Runs.assertValid(result, instance);
      assertThat(result.lowerBound()).isGreaterThanOrEqualTo(before.lowerBound());
      assertThat(result.cost()).isLessThanOrEqualTo(before.cost());
    }

    Runs.assertOptimal(result, instance, reference(instance).cost());
  }

  @Test
  void theSweepsAlignmentIsTheSameInAnyMemoryAndOnAnyThreads() {
    Instance instance = Instance.family(5, 5, 90, CostModel.preset("pe2a"));

    assertThat(Runs.align(instance, "heuristic=pairs lmdb-limit=200k", 3, 600_000).alignment())
        .isEqualTo(reference(instance).alignment());
  }

  @Test
  void theMemorySaversHoldFewerNodesThanAStar() {
    String loose = " heuristic=pairs upper-bound=none";
    long astar = Runs.peakNodes(Runs.align(LINEAR, "algorithm=astar" + loose, 1, Runs.PLENTY));

    assertThat(Runs.peakNodes(Runs.align(LINEAR, "algorithm=pea cutoff=0" + loose, 1, Runs.PLENTY)))
        .isLessThan(astar / 2);
    assertThat(
            Runs.peakNodes(Runs.align(LINEAR, "heuristic=pairs traceback=divide", 1, Runs.PLENTY)))
        .isLessThan(astar / 10);
    assertThat(Runs.peakNodes(Runs.align(LINEAR, "algorithm=sparse" + loose, 1, Runs.PLENTY)))
        .isEqualTo(astar);
  }

  /** With three sequences the boundary is a small part of all the nodes. */
  @Test
  void sparseMemoryDeletesItsKernelBeforeItSpills() {
    Instance instance = Instance.family(7, 3, 700, CostModel.preset("pastar"));
    Result astar = Runs.align(instance, "algorithm=astar heuristic=pairs", 1, Runs.PLENTY);
    Result sparse =
        Runs.align(instance, "algorithm=sparse heuristic=pairs", 1, 21 * Runs.peakNodes(astar));

    assertThat(Runs.peakNodes(sparse)).isLessThan(Runs.peakNodes(astar) * 2 / 3);
    assertThat(Runs.bytesSpilled(sparse)).isZero();
    Runs.assertOptimal(sparse, instance, astar.cost());
  }

  @Test
  void onDiskEachAlgorithmKeepsItsOwnWays() {
    Instance instance = Instance.family(5, 5, 130, CostModel.preset("pe2a"));
    Map<String, JsonObject> reports = new HashMap<>();
    long optimum = reference(instance).cost();
    for (String algorithm : List.of("astar", "pea", "sparse", "pe2a", "pastar", "frontier")) {
      Result result = Runs.align(instance, "heuristic=pairs algorithm=" + algorithm, 2, 300_000);
      Runs.assertOptimal(result, instance, optimum);
      reports.put(algorithm, Runs.report(result));
    }
    ToLongBiFunction<String, String> count =
        (algorithm, field) -> reports.get(algorithm).get(field).getAsLong();

    assertThat(reports.keySet()).allMatch(name -> count.applyAsLong(name, "delayedDuplicates") > 0);
    assertThat(reports.keySet())
        .filteredOn(name -> count.applyAsLong(name, "withheldSuccessors") > 0)
        .containsOnly("pea", "pe2a");
    assertThat(reports.keySet())
        .filteredOn(name -> count.applyAsLong(name, "deletedNodes") > 0)
        .containsOnly("sparse", "frontier");
    assertThat(count.applyAsLong("sparse", "peakNodes"))
        .isLessThan(count.applyAsLong("astar", "peakNodes") / 2);
    assertThat(count.applyAsLong("pastar", "regionsActivated"))
        .isGreaterThan(2 * count.applyAsLong("astar", "regionsActivated"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"astar", "sparse"})
  void aNodeInRamTakesAtMost28Bytes(String algorithm) {
    JsonObject report =
        Runs.report(Runs.align(AFFINE, "heuristic=pairs algorithm=" + algorithm, 1, Runs.PLENTY));

    assertThat(report.get("tableBytes").getAsDouble() / report.get("tableNodes").getAsDouble())
        .isBetween(16.0, 28.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sweep", "astar", "pea", "sparse", "pe2a", "pastar", "frontier"})
  void sixtyFourSequencesHaveKeysOfManyWords(String algorithm) {
    List<String> residues = new ArrayList<>(Collections.nCopies(64, "MKVLWAGHIYCDEF"));
    residues.set(63, "MKVLWAHIYCDEF");
    Instance instance = Instance.of(residues, CostModel.protein());
    List<String> rows = new ArrayList<>(residues);
    rows.set(63, "MKVLWA-HIYCDEF");
    Result result = Runs.align(instance, "algorithm=" + algorithm, 2, Runs.PLENTY);

    assertThat(result.optimal()).isTrue();
    assertThat(result.alignment().rows()).isEqualTo(rows);
  }

  @Test
  void tablesThatCannotFitAreRefusedWithASizeThatWorks() {
    Instance instance = Instance.family(6, 3, 200, CostModel.protein());
    Request roomy = Runs.request(instance, "heuristic=pairs", 1, Runs.PLENTY, null, null);
    Request cramped =
        Request.of(
            roomy.options(),
            draft -> {
              draft.costs = instance.costs();
              draft.threads(1);
              draft.memory = new MemoryPlan(1L << 28, 1L << 27, 1e-4, Runs.PLENTY);
              draft.observers = roomy.observers();
              draft.catalog = roomy.catalog();
            });

    assertThatThrownBy(() -> AlignmentTask.align(cramped, instance.sequences(), new Cancellation()))
        .isInstanceOf(SearchException.class)
        .hasMessageFindingMatch("use --memory \\d+[mg]");
  }

  private static Result reference(Instance instance) {
    return Runs.align(instance, "heuristic=auto", 1, Runs.PLENTY);
  }
}
