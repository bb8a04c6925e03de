package dev.tierstar.tools.inspect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.tierstar.engine.Aligner;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.Result;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Instance;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectTest {
  @TempDir Path store;

  @ParameterizedTest
  @CsvSource({
    "sweep,protein",
    "astar,protein",
    "pea,pastar",
    "sparse,pastar",
    "frontier,pastar",
    "pe2a,protein",
    "pastar,pastar"
  })
  void everyViewReadsAStoppedSearchOfEachAlgorithm(String algorithm, String preset)
      throws IOException {
    Instance instance = Instance.family(9, 5, 150, CostModel.preset(preset));
    Cancellation cancellation = new Cancellation();
    Result result =
        Aligner.builder()
            .costs(instance.costs())
            .option("algorithm", algorithm)
            .heuristic(Heuristic.PAIRS)
            .store(store)
            .option(
                "upper-bound",
                Long.toString(
                    Aligner.builder()
                            .costs(instance.costs())
                            .timeLimit(Duration.ofMillis(300))
                            .build()
                            .align(instance.sequences())
                            .cost()
                        + 300))
            .listener(
                progress -> {
                  if (progress.expanded() > 2000) {
                    cancellation.cancel();
                  }
                })
            .build()
            .align(instance.sequences(), cancellation);

    try (StoredSearch search = StoredSearch.open(store)) {
      JsonObject summary = new Summary(search).json();
      assertThat(summary.get("status").getAsString()).isEqualTo("stopped");
      assertThat(summary.get("lowerBound").getAsLong()).isEqualTo(result.lowerBound());
      assertThat(
              total(
                  new RegionListing(search, RegionListing.Order.BYTES, null).json(),
                  "regions",
                  "records"))
          .isEqualTo(total(summary, "lists", "records"));

      OpenStates all = new OpenStates(search, OpenStates.Filter.ANY);
      StringWriter export = new StringWriter();
      all.export(export);
      JsonObject overview = all.overview(3).json();
      assertThat(total(overview, "histogram", "states"))
          .isPositive()
          .isEqualTo(export.toString().lines().count() - 1);
      long leastF = overview.getAsJsonArray("best").get(0).getAsJsonObject().get("f").getAsLong();
      if (!algorithm.equals("sweep") && all.shows().contains("of the " + algorithm + " search.")) {
        assertThat(leastF).isGreaterThanOrEqualTo(result.lowerBound());
      }
      assertThat(
              new OpenStates(search, new OpenStates.Filter(null, leastF - 1, null, null))
                  .overview(1)
                  .text())
          .startsWith("0 open states");

      if (algorithm.equals("frontier")) {
        assertThatThrownBy(() -> all.wayTo("best"))
            .isInstanceOf(InputException.class)
            .hasMessageContaining("deleted the way back");
      } else {
        JsonObject partial = all.wayTo("best").json();
        assertThat(
                partial.getAsJsonObject("alignment").getAsJsonArray("rows").asList().stream()
                    .map(row -> row.getAsString().replace("-", "").length()))
            .isEqualTo(
                partial.getAsJsonArray("point").asList().stream()
                    .map(JsonElement::getAsInt)
                    .toList());
      }
      assertThat(new ReportPage(search, 1, 3).text())
          .contains(
              "frontier, 1 to",
              algorithm.equals("sweep") ? "closed, 1 to" : "band",
              "position in s2")
          .doesNotContain("NaN");
    }
    assertThat(Verification.of(store).faults()).isEmpty();
  }

  @Test
  void theBoundsTablesAreListedAndItsBandIsDrawn() {
    Instance instance = Instance.family(9, 7, 150, CostModel.protein());
    Cancellation cancellation = new Cancellation();
    Aligner.builder()
        .costs(CostModel.protein())
        .heuristic(Heuristic.SHARED)
        .store(store)
        .listener(
            progress -> {
              if (progress.phase().matches("dual ascent, round ([2-9]|\\d\\d+)")) {
                cancellation.cancel();
              }
            })
        .build()
        .align(instance.sequences(), cancellation);

    try (StoredSearch search = StoredSearch.open(store)) {
      assertThat(new Summary(search).text()).containsPattern("table +lmdb");
      assertThat(new RegionListing(search, RegionListing.Order.BYTES, null).text())
          .containsPattern("table +\\d+ +lmdb .* dual variables of pair 1,2");
      assertThat(new ReportPage(search, 1, 3).text())
          .contains("keeps to the band")
          .doesNotContain("NaN");
    }
    assertThat(Verification.of(store).faults()).isEmpty();
  }

  @Test
  void aBeamIsNotTakenForTheSearchThatWasAskedFor() {
    stopAt(
        "beam, .*",
        Aligner.builder()
            .costs(CostModel.protein())
            .option("algorithm", "pe2a")
            .heuristic(Heuristic.PAIRS),
        Instance.family(9, 5, 300, CostModel.protein()));

    try (StoredSearch search = StoredSearch.open(store)) {
      assertThat(search.captioned(new OpenStates(search, OpenStates.Filter.ANY).overview(1)).text())
          .contains("of a beam", "proves nothing", "The search is stopped", ": beam, layer");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "shared, pe2a, 5, fixing; .*, graph of triple",
    "shared, accurate, 7, .*; ([2-9]|\\d\\d+) subproblems left, graph of triple",
    "order, accurate, 12, 'ordering residues, round ([2-9]|\\d\\d).*', multipliers of subproblem",
    "order, accurate, 12, .*; ([2-9]|\\d\\d+) subproblems left, multipliers of subproblem",
    "pairs, pe2a, 4, 'sweep, .*', open subproblems: 1"
  })
  void theBandsAreNarrowAndHoldTheOptimum(
      String heuristic, String preset, int count, String phase, String listed) {
    Instance instance = Instance.family(9, count, 150, CostModel.preset(preset));
    Result stopped =
        stopAt(
            phase,
            Aligner.builder().costs(CostModel.protein()).option("heuristic", heuristic),
            instance);
    Set<List<Integer>> cells = new HashSet<>();
    List<StoredSubproblem> subproblems;
    try (StoredSearch search = StoredSearch.open(store)) {
      subproblems = StoredSubproblem.of(search);
      new StoredBands(
          search,
          subproblems,
          new int[][] {{1, 3}},
          (pair, x, from, to) -> IntStream.range(from, to).forEach(y -> cells.add(List.of(x, y))));
      JsonObject bound = new BoundView(search, 10).json();

      assertThat(total(bound, "pieces", "gap"))
          .isGreaterThanOrEqualTo(stopped.cost() - stopped.lowerBound())
          .isPositive();
      assertThat(total(bound, "pairs", "cells")).isLessThan(total(bound, "pairs", "gridCells") / 2);
      assertThat(new BoundView(search, 1000).text()).contains(listed);
      assertThat(new ReportPage(search, 4, 2).text())
          .contains("open subproblem", "keeps to the band")
          .doesNotContain("NaN");
    }

    List<String> rows = Aligner.builder().store(store).build().resume().alignment().rows();
    int x = 0;
    int y = 0;
    for (int column = 0; column < rows.get(0).length(); column++) {
      x += rows.get(1).charAt(column) == '-' ? 0 : 1;
      y += rows.get(3).charAt(column) == '-' ? 0 : 1;
      for (StoredSubproblem subproblem : subproblems) {
        if (subproblem.problem().stretch().holds(1, x)
            && subproblem.problem().stretch().holds(3, y)) {
          assertThat(cells).contains(List.of(x, y));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"sweep", "pe2a", "astar"})
  void theHistoryCountsEveryStateAtItsFAcrossAResume(String algorithm) {
    stopAt(
        "(sweep|best-first), .*",
        Aligner.builder()
            .costs(CostModel.protein())
            .option("algorithm", algorithm)
            .heuristic(Heuristic.PAIRS),
        Instance.family(9, 4, 150, CostModel.preset("pe2a")));
    Result result = Aligner.builder().store(store).build().resume();

    try (StoredSearch search = StoredSearch.open(store)) {
      HistoryView history = new HistoryView(search);
      List<String> lines = history.samplesAsTsv().lines().toList();

      // A stop can cut off a batch that has been counted by its f.
      assertThat(total(history.json(), "expandedByF", "states"))
          .isCloseTo(result.expanded(), Percentage.withPercentage(5));
      assertThat(lines)
          .hasSize(1 + history.json().getAsJsonArray("samples").size())
          .allMatch(line -> line.split("\t", -1).length == 16);
      assertThat(lines.get(lines.size() - 1))
          .contains("\t" + result.cost() + "\t" + result.cost() + "\t0\t");
      assertThat(history.text()).contains("lmdb written", "states expanded, by f");
    }
  }

  @Test
  void everyViewReadsAStoreThatStillAwaitsItsWeights() {
    stopAt(
        "computing weights",
        Aligner.builder().costs(CostModel.protein()),
        Instance.family(9, 5, 150, CostModel.preset("accurate")));

    try (StoredSearch search = StoredSearch.open(store)) {
      assertThat(
              List.of(
                  new Summary(search),
                  new BoundView(search, 10),
                  new HistoryView(search),
                  new RegionListing(search, RegionListing.Order.F, null),
                  new OpenStates(search, OpenStates.Filter.ANY).overview(1),
                  new ReportPage(search, 1, 2)))
          .map(search::captioned)
          .allSatisfy(
              view ->
                  assertThat(List.of(view.render(false), view.render(true)))
                      .allMatch(text -> text.contains("computing weights")));
    }
  }

  @Test
  void aFamilyTooLargeForAnyBandStillShowsItsGap() {
    Result result =
        stopAt(
            "refining.*|solving the pairs",
            Aligner.builder().costs(CostModel.protein()),
            Instance.family(9, 210, 20, CostModel.preset("accurate")));

    try (StoredSearch search = StoredSearch.open(store)) {
      JsonObject bound = new BoundView(search, 10).json();

      assertThat(total(bound, "pieces", "cost")).isEqualTo(result.cost());
      assertThat(total(bound, "pieces", "gap")).isEqualTo(result.cost() - result.lowerBound());
      assertThat(new ReportPage(search, 1, 2).text()).contains("too large to work out");
    }
    assertThat(Verification.of(store).faults()).isEmpty();
  }

  @Test
  void verifyNamesADamagedBlock() throws IOException {
    Aligner.builder()
        .costs(CostModel.protein())
        .option("tiers", "ram,rocksdb")
        .heuristic(Heuristic.PAIRS)
        .store(store)
        .build()
        .align(Instance.family(9, 4, 80, CostModel.protein()).sequences());
    try (Stream<Path> files = Files.list(store.resolve("rocksdb"))) {
      Path largest =
          files
              .filter(file -> file.toString().endsWith(".sst"))
              .max(Comparator.comparingLong(file -> file.toFile().length()))
              .orElseThrow();
      byte[] bytes = Files.readAllBytes(largest);
      bytes[bytes.length / 3] ^= 4;
      Files.write(largest, bytes);
    }

    assertThat(Verification.of(store).faults())
        .isNotEmpty()
        .allMatch(fault -> fault.matches("closed/\\d+: rocksdb segment \\d+, .*"));
  }

  /** Stops a search as soon as its phase matches a pattern. */
  private Result stopAt(String phase, Aligner.Builder builder, Instance instance) {
    Cancellation cancellation = new Cancellation();
    return builder
        .costs(instance.costs())
        .store(store)
        .listener(
            progress -> {
              if (progress.phase().matches(phase)) {
                cancellation.cancel();
              }
            })
        .build()
        .align(instance.sequences(), cancellation);
  }

  private static long total(JsonObject json, String list, String field) {
    return json.getAsJsonArray(list).asList().stream()
        .mapToLong(row -> row.getAsJsonObject().get(field).getAsLong())
        .sum();
  }
}
