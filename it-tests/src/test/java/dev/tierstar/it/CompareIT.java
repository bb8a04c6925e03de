package dev.tierstar.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareIT {
  @TempDir Path folder;

  @Test
  void eachAlgorithmProvesOneOptimumUnderOneBoundAndGetsItsOwnOptions() throws Exception {
    Launch run =
        Launch.asShipped(
                folder,
                "compare",
                Launch.family(folder, 4, 60),
                "--preset pe2a --algorithms sweep,astar,pea --cutoff 0 --memory 256m --json")
            .expect(0);

    List<JsonObject> rows = rows(run);
    assertThat(rows)
        .extracting(row -> row.get("algorithm").getAsString())
        .containsExactly("sweep", "astar", "pea");
    for (JsonObject row : rows) {
      assertThat(row.get("optimal").getAsBoolean()).isTrue();
      assertThat(row.get("heuristic").getAsString()).isEqualTo("pairs");
      assertThat(row.get("cost")).isEqualTo(rows.get(0).get("cost"));
      assertThat(row.get("upperBound")).isEqualTo(rows.get(0).get("upperBound"));
      assertThat(row.get("expanded").getAsLong()).isPositive();
      assertThat(row.get("peakMemory").getAsLong()).isBetween(10L << 20, 256L << 20);
      assertThat(row.keySet()).contains("generated", "peakNodes", "searchSeconds", "peakDiskBytes");
    }
  }

  @Test
  void aPuzzleIsComparedToo() throws Exception {
    Launch run =
        Launch.asShipped(folder, "compare 8,6,7,2,5,4,3,0,1 --algorithms astar,frontier").expect(0);

    assertThat(run.out()).containsPattern("astar +27 +27 .* proved\nfrontier +27 +27 .* proved\n");
  }

  @Test
  void whatNoAlgorithmCanDoIsRefusedBeforeAnyRuns() throws Exception {
    Path input = Launch.family(folder, 3, 20);

    assertThat(
            Launch.tierstar(folder, "compare", input, "--algorithms sweep,astra").expect(2).err())
        .contains("astra")
        .doesNotContain("running");
    assertThat(
            Launch.tierstar(folder, "compare", input, "--algorithms astar --cutoff 3")
                .expect(2)
                .err())
        .contains("cutoff is for algorithm pea");
    assertThat(
            Launch.tierstar(folder, "compare 8,6,7,2,5,4,3,0,1 --algorithms sweep").expect(2).err())
        .contains("layers");
  }

  private static List<JsonObject> rows(Launch run) throws Exception {
    return JsonParser.parseString(run.out()).getAsJsonArray().asList().stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }
}
