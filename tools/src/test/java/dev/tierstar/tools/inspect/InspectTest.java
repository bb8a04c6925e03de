package dev.tierstar.tools.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.tierstar.engine.Aligner;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.Result;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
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
      assertThat(
              new OpenStates(search, new OpenStates.Filter(null, leastF - 1, null, null))
                  .overview(1)
                  .text())
          .startsWith("0 open states");

      JsonObject partial = all.partialAlignment("best").json();
      assertThat(
              partial.getAsJsonObject("alignment").getAsJsonArray("rows").asList().stream()
                  .map(row -> row.getAsString().replace("-", "").length()))
          .isEqualTo(
              partial.getAsJsonArray("point").asList().stream()
                  .map(JsonElement::getAsInt)
                  .toList());
      assertThat(ReportPage.of(search, 1, 3))
          .contains("frontier, 1 to", "position in s2")
          .doesNotContain("NaN");
    }
    assertThat(Verification.of(store).faults()).isEmpty();
  }

  @Test
  void theBoundsTablesAreListedAndItsCorridorIsDrawn() {
    Instance instance = Instance.family(9, 7, 150, CostModel.protein());
    Cancellation cancellation = new Cancellation();
    Aligner.builder()
        .heuristic(Heuristic.SHARED)
        .store(store)
        .listener(
            progress -> {
              if (progress.phase().matches("sharing costs, round ([2-9]|\\d\\d+)")) {
                cancellation.cancel();
              }
            })
        .build()
        .align(instance.sequences(), cancellation);

    try (StoredSearch search = StoredSearch.open(store)) {
      assertThat(new Summary(search).text()).containsPattern("table +lmdb");
      assertThat(new RegionListing(search, RegionListing.Order.BYTES, null).text())
          .containsPattern("table +\\d+ +lmdb");
      assertThat(ReportPage.of(search, 1, 3))
          .contains("keeps to the corridor")
          .doesNotContain("NaN");
    }
    assertThat(Verification.of(store).faults()).isEmpty();
  }

  @Test
  void verifyNamesADamagedBlock() throws IOException {
    Aligner.builder()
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

  @Property(seed = "22", tries = 200)
  void aHistogramCountsWhatFallsInEachBin(@ForAll List<Integer> values) {
    Histogram histogram = new Histogram();
    values.forEach(histogram::add);

    assertThat(histogram.bins())
        .hasSizeLessThanOrEqualTo(20)
        .allMatch(
            bin ->
                bin.states()
                    == values.stream().filter(v -> v >= bin.from() && v <= bin.to()).count());
    assertThat(histogram.bins().stream().mapToLong(Histogram.Bin::states).sum())
        .isEqualTo(values.size());
  }

  private static long total(JsonObject json, String list, String field) {
    return json.getAsJsonArray(list).asList().stream()
        .mapToLong(row -> row.getAsJsonObject().get(field).getAsLong())
        .sum();
  }
}
