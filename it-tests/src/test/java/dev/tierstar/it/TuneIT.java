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
                "--memory 256m --threads 2 --probe 60ms --cold-dir cold -o conf")
            .expect(0);
    Launch.tierstar(folder, "align in.fasta --config conf --threads 1 --report r.json").expect(0);

    assertThat(tune.out())
        .contains("states/s", "compression zstd", "within noise")
        .doesNotContainPattern("ram,lmdb(?!,rocksdb)");
    assertThat(Launch.json(folder.resolve("r.json")).get("threads").getAsInt()).isEqualTo(1);
    assertThat(Launch.json(folder.resolve("r.json")).get("memory").getAsLong())
        .isEqualTo(256L << 20);
  }

  @Test
  void tuneWithATimeLimitMeasuresBothDisksAndForecastsAndLeavesThemClean() throws Exception {
    Path input = Launch.family(folder, 6, 300);
    Launch tune =
        Launch.asShipped(
                folder,
                "tune",
                input,
                "--heuristic pairs --memory 256m --cold-dir cold --time-limit 12s --json -o conf")
            .expect(0);
    JsonObject json = JsonParser.parseString(tune.out()).getAsJsonObject();

    assertThat(json.getAsJsonArray("disks")).hasSize(2);
    assertThat(
            json.getAsJsonObject("forecast")
                .getAsJsonArray("budgets")
                .get(0)
                .getAsJsonObject()
                .get("peakDisk")
                .getAsLong())
        .isPositive();
    assertThat(folder.resolve("cold")).isEmptyDirectory();
    assertThat(Launch.tierstar(folder, "tune", input, "--time-limit 0s -o conf").expect(0).out())
        .contains("too little time", "the defaults stand");
  }
}
