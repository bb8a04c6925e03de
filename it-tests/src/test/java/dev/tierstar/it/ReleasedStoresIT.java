package dev.tierstar.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Library;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Unfinished stores that each release wrote must open whole, and end at their optimum. */
class ReleasedStoresIT {
  private static final String OUTPUTS = " --report r.json --write-library r.lib";

  @TempDir Path folder;

  static Stream<Arguments> stores() {
    return Release.all().flatMap(release -> release.archives("stores/"));
  }

  static Stream<Arguments> puzzleStores() {
    return Release.all().flatMap(release -> release.archives("puzzle-"));
  }

  static Stream<Arguments> clusterStores() {
    return Release.all().flatMap(release -> release.archives("cluster-"));
  }

  static Stream<Release> withBatches() {
    return Release.all().filter(release -> Files.exists(release.folder().resolve("batch.tar.gz")));
  }

  @ParameterizedTest
  @MethodSource("stores")
  void aStoreResumes(Release release, String archive, long optimum) throws Exception {
    release.unpack(archive, folder);
    JsonObject summary =
        JsonParser.parseString(
                Launch.tierstar(folder, "inspect summary run --json").expect(0).out())
            .getAsJsonObject();
    assertThat(summary.get("status").getAsString()).isEqualTo("stopped");
    assertThat(summary.getAsJsonArray("lists")).isNotEmpty();
    Launch.tierstar(folder, "inspect verify run").expect(0);
    boolean open = summary.get("gap").getAsLong() > 0;
    assertThat(Launch.tierstar(folder, "inspect bound run").expect(0).out())
        .contains(open ? "open subproblems" : "The bounds have met");
    assertThat(Launch.tierstar(folder, "inspect report run").expect(0).out())
        .contains("logarithmic scale", open ? "band" : "best path")
        .doesNotContain("NaN");

    JsonObject report =
        proved(Launch.tierstar(folder, "resume run --checkpoint-every 60s" + OUTPUTS), optimum);

    for (String kept : List.of("algorithm", "heuristic")) {
      assertThat(report.get(kept)).isEqualTo(summary.get(kept));
    }
    assertThat(report.get("expandedBeforeResume")).isEqualTo(summary.get("expanded"));
  }

  @ParameterizedTest
  @MethodSource("puzzleStores")
  void aPuzzleResumes(Release release, String archive, long optimum) throws Exception {
    release.unpack(archive, folder);
    Launch.tierstar(folder, "inspect verify run").expect(0);

    Launch.tierstar(folder, "resume run --report r.json").expect(0);

    JsonObject report = Launch.json(folder.resolve("r.json"));
    assertThat(report.get("optimal").getAsBoolean()).isTrue();
    assertThat(report.getAsJsonArray("moves")).hasSize((int) optimum);
    assertThat(report.get("expandedBeforeResume").getAsLong()).isPositive();
  }

  @ParameterizedTest
  @MethodSource("clusterStores")
  void aClusterStoreResumes(Release release, String archive, long optimum) throws Exception {
    release.unpack(archive, folder);
    Files.copy(Release.FAMILY, folder.resolve("family.fasta"));
    String costs = archive.contains("accurate") ? " --preset accurate" : " --preset protein";

    proved(
        Launch.cluster(
            folder,
            "--master local[2]",
            "family.fasta --heuristic pairs --store run" + costs + OUTPUTS),
        optimum);
  }

  @ParameterizedTest
  @MethodSource("withBatches")
  void aBatchIsFinishedAndKeepsWhatWasDone(Release release) throws Exception {
    release.unpack("batch.tar.gz", folder);

    Launch run = Launch.tierstar(folder, "batch families -o aligned --preset protein").expect(0);

    assertThat(run.err())
        .contains("6 of 6 families aligned (6 proved optimal, 3 kept from before)");
  }

  private JsonObject proved(Launch run, long optimum) throws Exception {
    Alignment alignment = run.expect(0).alignment();
    JsonObject report = Launch.json(folder.resolve("r.json"));
    boolean weighed =
        report.getAsJsonObject("costs").get("matrix").getAsString().equals("posteriors");
    assertThat(
            alignment.cost(CostModel.preset(weighed ? "accurate" : "protein"))
                - Library.read(folder.resolve("r.lib"), alignment.sequences()).weight(alignment))
        .isEqualTo(optimum);
    assertThat(report.get("lowerBound").getAsLong()).isEqualTo(optimum);
    assertThat(report.get("expandedBeforeResume").getAsLong()).isPositive();
    return report;
  }
}
