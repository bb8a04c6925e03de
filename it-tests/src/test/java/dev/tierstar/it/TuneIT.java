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
                "--preset protein --gap-open 9 --memory 2g --threads 2 --time-limit 10s --cold-dir cold --cold-dir colder -o conf")
            .expect(0);
    Launch.tierstar(
            folder, "align in.fasta --config conf --threads 1 --gap-extend 2 --report r.json")
        .expect(0);
    assertThat(folder.resolve("r.json"))
        .content()
        .contains("\"BLOSUM62\",\"gapOpen\":9,\"gapExtend\":2");

    assertThat(tune.out()).contains("in the tiers", "defaults").containsPattern("\n +2g +0 +0\n");
    assertThat(Launch.json(folder.resolve("r.json")).get("threads").getAsInt()).isEqualTo(1);
    assertThat(Launch.json(folder.resolve("r.json")).get("memory").getAsLong()).isEqualTo(2L << 30);
    assertThat(folder.resolve("conf"))
        .content()
        .contains("cold-dir = cold\n", "cold-dir = colder\n");
  }

  @Test
  void aSearchThatSpillsIsTimedUnderEachChangeOnBothDisksAndLeavesThemClean() throws Exception {
    Files.createDirectory(folder.resolve("warm"));
    Launch tune =
        Launch.asShipped(
                folder,
                "tune 14,13,15,7,11,12,9,5,6,0,2,1,4,8,10,3 --memory 256m --regions 4 --disk warm",
                "--cold-dir cold --time-limit 40s --probe 100ms --json -o conf")
            .expect(0);

    JsonObject json = JsonParser.parseString(tune.out()).getAsJsonObject();
    assertThat(json.getAsJsonArray("disks")).hasSize(2);
    assertThat(json.get("storeShare").getAsDouble()).isStrictlyBetween(0.0, 1.0);
    assertThat(json.getAsJsonArray("candidates"))
        .hasSizeGreaterThan(2)
        .allMatch(each -> each.getAsJsonObject().get("bytesWritten").getAsLong() > 0)
        .extracting(each -> each.getAsJsonObject().get("settings").toString())
        .contains("{}", "{\"tiers\":\"ram,rocksdb\"}")
        .noneMatch(settings -> settings.contains("regions") || settings.contains("lmdb"));
    assertThat(json.getAsJsonArray("budgets"))
        .extracting(each -> -each.getAsJsonObject().get("bytesWritten").getAsLong())
        .isSorted()
        .endsWith(0L);
    assertThat(folder.resolve("cold")).isEmptyDirectory();
    assertThat(folder.resolve("warm")).isEmptyDirectory();
    Launch.tierstar(folder, "puzzle 8,6,7,2,5,4,3,0,1 --config conf").expect(0);
  }

  @Test
  void withNoTimeAtAllItStillEndsWithATable() throws Exception {
    assertThat(Launch.tierstar(folder, "tune in.fasta --time-limit 0s -o conf").expect(0).out())
        .contains("vs defaults", "the defaults stand");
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
            "within each budget", "this is its checkpoint after", "lower bound", "proved optimal");
    assertThat(folder.resolve("run.html")).content().contains("<svg");
  }
}
