package dev.tierstar.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tierstar.model.CostModel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Unfinished stores that each release wrote must open whole, and end at their optimum. */
class ReleasedStoresIT {
  /** The stores that are for other families than the usual one. */
  private static final Map<String, Long> OPTIMA =
      Map.of("sweep-spilled.tar.gz", 231L, "pastar-spilled.tar.gz", 162L);

  @TempDir Path folder;

  static Stream<Arguments> stores() {
    return Release.all()
        .flatMap(
            release ->
                release.stores().stream()
                    .map(store -> Arguments.of(release, store.getFileName().toString())));
  }

  @ParameterizedTest
  @MethodSource("stores")
  void aStoreResumes(Release release, String store) throws Exception {
    release.unpack("stores/" + store, folder);
    JsonObject summary =
        JsonParser.parseString(
                Launch.tierstar(folder, "inspect summary run --json").expect(0).out())
            .getAsJsonObject();
    assertThat(summary.get("status").getAsString()).isEqualTo("stopped");
    assertThat(summary.getAsJsonArray("lists")).isNotEmpty();
    Launch.tierstar(folder, "inspect verify run").expect(0);

    JsonObject report =
        proved(
            Launch.tierstar(folder, "resume run --checkpoint-every 60s --report r.json"),
            OPTIMA.getOrDefault(store, Release.OPTIMUM));

    for (String kept : List.of("algorithm", "heuristic")) {
      assertThat(report.get(kept)).isEqualTo(summary.get(kept));
    }
    assertThat(report.get("expandedBeforeResume")).isEqualTo(summary.get("expanded"));
  }

  @ParameterizedTest
  @MethodSource("dev.tierstar.it.Release#all")
  void aClusterStoreResumes(Release release) throws Exception {
    release.unpack("cluster-store.tar.gz", folder);
    Files.copy(Release.FAMILY, folder.resolve("family.fasta"));

    proved(
        Launch.cluster(
            folder,
            "--master local[2]",
            "family.fasta --heuristic pairs --store run --report r.json"),
        Release.OPTIMUM);
  }

  private JsonObject proved(Launch run, long optimum) throws Exception {
    assertThat(run.expect(0).alignment().cost(CostModel.protein())).isEqualTo(optimum);
    JsonObject report = Launch.json(folder.resolve("r.json"));
    assertThat(report.get("lowerBound").getAsLong()).isEqualTo(optimum);
    assertThat(report.get("expandedBeforeResume").getAsLong()).isPositive();
    return report;
  }
}
