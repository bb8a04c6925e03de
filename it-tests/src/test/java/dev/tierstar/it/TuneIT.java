package dev.tierstar.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.Isolated;

/** The tuner's probes are timed, so nothing runs beside them. */
@Isolated
@Execution(ExecutionMode.SAME_THREAD)
class TuneIT {
  @TempDir Path folder;

  @BeforeEach
  void writeInput() throws IOException {
    Files.writeString(folder.resolve("in.fasta"), ">one\nMKVLAAGIW\n>two\nMKVAGIW\n");
  }

  @Test
  void tuneWritesAFileThatAlignReadsAndFlagsOverride() throws Exception {
    Launch tune =
        Launch.tierstar(
                folder,
                "tune",
                Launch.family(folder, 5, 200),
                "--preset protein --gap-open 9 --memory 2g --threads 2 --probe 60ms --cold-dir cold --cold-dir colder -o conf")
            .expect(0);
    Launch.tierstar(
            folder, "align in.fasta --config conf --threads 1 --gap-extend 2 --report r.json")
        .expect(0);
    assertThat(folder.resolve("r.json"))
        .content()
        .contains("\"BLOSUM62\",\"gapOpen\":9,\"gapExtend\":2");

    assertThat(tune.out())
        .contains("records/s", "compression zstd", "within noise")
        .doesNotContainPattern("ram,lmdb(?!,rocksdb)");
    assertThat(Launch.json(folder.resolve("r.json")).get("threads").getAsInt()).isEqualTo(1);
    assertThat(Launch.json(folder.resolve("r.json")).get("memory").getAsLong()).isEqualTo(2L << 30);
    assertThat(folder.resolve("conf"))
        .content()
        .contains("cold-dir = cold\n", "cold-dir = colder\n");
  }

  @Test
  void tuneWithATimeLimitMeasuresBothDisksGivesNoFigureThatItCannotTellAndLeavesThemClean()
      throws Exception {
    Path input = Launch.family(folder, 6, 300);
    Launch tune =
        Launch.asShipped(
                folder,
                "tune",
                input,
                "--preset protein --heuristic pairs --memory 256m --cold-dir cold --time-limit 12s --json -o conf")
            .expect(0);
    JsonObject json = JsonParser.parseString(tune.out()).getAsJsonObject();

    assertThat(json.getAsJsonArray("disks")).hasSize(2);
    assertThat(json.get("noForecast").getAsString()).contains("too large to forecast");
    assertThat(json.has("forecast")).isFalse();
    assertThat(folder.resolve("cold")).isEmptyDirectory();
    assertThat(Launch.tierstar(folder, "tune", input, "--time-limit 0s -o conf").expect(0).out())
        .contains("too little time", "the defaults stand");
  }

  @Test
  void aSweepUnderAFixedBoundIsForecastFromPilots() throws Exception {
    Launch tune =
        Launch.asShipped(
                folder,
                "tune",
                Launch.family(folder, 4, 200),
                "--preset protein --heuristic pairs --memory 256m --probe 10ms")
            .expect(0);

    assertThat(tune.out())
        .contains("A pilot ran", "The least budget")
        .containsPattern("256m +[\\d.]+[sm] +\\d+m +[1-9]");
  }

  @Test
  void theManualsCommandsRun() throws Exception {
    Files.move(Launch.family(folder, 5, 150), folder.resolve("1pamA.fasta"));
    String manual = Files.readString(Launch.ROOT.resolve("docs/tuning-and-inspecting.md"));
    StringBuilder printed = new StringBuilder();

    for (String line : manual.lines().filter(each -> each.startsWith("$ tierstar ")).toList()) {
      Launch run = Launch.asShipped(folder, line.substring("$ tierstar ".length())).expect(0);
      printed.append(run.out()).append(run.err());
    }

    assertThat(printed)
        .contains(
            "As it will be run", "this is its checkpoint after", "lower bound", "proved optimal");
    assertThat(folder.resolve("run.html")).content().contains("<svg");
  }
}
