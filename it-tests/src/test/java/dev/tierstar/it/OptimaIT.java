package dev.tierstar.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.SequenceFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Published optima, through the real launcher. */
class OptimaIT {
  private static final int EVERY = 17;

  @TempDir Path folder;

  @Test
  void aSpreadOfKnownOptimaIsReproduced() throws Exception {
    List<String> lines = Files.readAllLines(Launch.shared("data/optima.tsv"));
    for (int line = 1; line < lines.size(); line++) {
      String[] fields = lines.get(line).split("\t", -1);
      if (line % EVERY == 1 || fields[0].contains("PF07708") || fields[0].contains("sars")) {
        Path input = Launch.shared("data/" + fields[0]);
        Launch run =
            Launch.tierstar(folder, "align", input, "--quiet --report r.json --preset " + fields[1])
                .expect(0);

        assertThat(run.alignment().cost(CostModel.preset(fields[1])))
            .as(lines.get(line))
            .isEqualTo(Long.parseLong(fields[2]));
        assertThat(run.alignment().sequences()).isEqualTo(SequenceFiles.read(input));
        assertThat(Launch.json(folder.resolve("r.json")).get("lowerBound").getAsString())
            .isEqualTo(fields[2]);
      }
    }
  }

  @Test
  void aSearchThroughBothDiskTiersKeepsToItsMemoryAndLeavesNothing() throws Exception {
    Path scratch = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "scratch");
    Launch run =
        Launch.start(
                folder,
                "env -u TIERSTAR_OPTS",
                Path.of("TMPDIR=" + scratch),
                Launch.TIERSTAR,
                "align",
                Launch.shared("data/balibase1/2myr.fasta"),
                "--preset pe2a --heuristic pairs --memory 256m --spill-at 20 --lmdb-limit 4m --report r.json")
            .expect(0);
    JsonObject store = Launch.json(folder.resolve("r.json")).getAsJsonObject("store");

    assertThat(run.alignment().cost(CostModel.preset("pe2a"))).isEqualTo(95292);
    assertThat(store.getAsJsonObject("lmdb").get("bytesRead").getAsLong()).isPositive();
    assertThat(store.getAsJsonObject("rocksdb").get("bytesRead").getAsLong()).isPositive();
    assertThat(run.peakAnonymous()).isBetween(1L, 256L << 20);
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void filesFromRealToolsAreRead() throws IOException {
    try (Stream<Path> files = Files.list(Launch.shared("formats"))) {
      assertThat(files.map(SequenceFiles::read))
          .hasSizeGreaterThan(10)
          .allMatch(sequences -> !sequences.isEmpty());
    }
    assertThat(SequenceFiles.read(Launch.shared("formats/sequential.phy")))
        .isEqualTo(SequenceFiles.read(Launch.shared("formats/interlaced.phy")));
    assertThat(SequenceFiles.read(Launch.shared("data/balibase1/1aab.msf")))
        .isEqualTo(SequenceFiles.read(Launch.shared("data/balibase1/1aab.fasta")));
  }
}
