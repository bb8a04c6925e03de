package dev.tierstar.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.lattice.Columns;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Confidence, trimming and left-aligning, from the command line. */
class EditsIT {
  @TempDir Path folder;

  @Test
  void trimmingWritesTheColumnsThatTheReportNames() throws Exception {
    Alignment whole =
        Launch.tierstar(folder, "align", Launch.EXAMPLE, "--preset accurate --store run")
            .expect(0)
            .alignment();

    Launch trimmed =
        Launch.tierstar(folder, "resume run --trim 0.95 --format stockholm --report r.json")
            .expect(0);

    JsonObject report = Launch.json(folder.resolve("r.json"));
    List<JsonElement> confidence = report.getAsJsonArray("confidence").asList();
    int[] sure =
        IntStream.range(0, whole.columns())
            .filter(at -> confidence.get(at).getAsDouble() >= 0.95)
            .toArray();
    assertThat(sure.length).isBetween(whole.columns() / 4, whole.columns() - 1);
    assertThat(
            report.getAsJsonArray("keptColumns").asList().stream()
                .mapToInt(at -> at.getAsInt() - 1)
                .toArray())
        .isEqualTo(sure);
    assertThat(trimmed.alignment().rows()).isEqualTo(Columns.only(whole, sure).rows());
    assertThat(trimmed.out().lines().filter(line -> line.startsWith("#=GR ")))
        .hasSize(whole.rows().size())
        .allMatch(line -> line.matches("#=GR \\S+ PP +[0-9*.]{" + sure.length + "}"));
  }

  @Test
  void trimmingIsRefusedWithoutAConfidenceOrBeyondItsRange() throws Exception {
    assertThat(
            Launch.tierstar(folder, "align", Launch.EXAMPLE, "--preset protein --trim 0.5")
                .expect(2)
                .err())
        .contains("the accurate preset");
    assertThat(
            Launch.tierstar(folder, "batch", Launch.EXAMPLE, "-o out --preset accurate --trim 85")
                .expect(2)
                .err())
        .contains("from 0 to 1");
  }

  @Test
  void aLeftAlignedReportHasTheCostOfWhatIsWritten() throws Exception {
    Files.writeString(
        folder.resolve("in.fa"),
        ">a\nACGTCAAAAAAGGTCATC\n>b\nACGTCAAAAGGTCATC\n>c\nACGTCAAAAAGGTCATC\n");

    Alignment moved =
        Launch.tierstar(folder, "align in.fa --preset dna --left-align --report r.json")
            .expect(0)
            .alignment();
    Launch dearer =
        Launch.tierstar(
                folder,
                "align in.fa --left-align --preset accurate --report a.json --write-library w.lib")
            .expect(0);

    assertThat(moved.rows())
        .containsExactly("ACGTCAAAAAAGGTCATC", "ACGTC--AAAAGGTCATC", "ACGTC-AAAAAGGTCATC");
    assertThat(Launch.json(folder.resolve("r.json")).get("cost").getAsLong())
        .isEqualTo(moved.cost(CostModel.dna()));
    Files.writeString(folder.resolve("out.fa"), dearer.out());
    JsonObject report = Launch.json(folder.resolve("a.json"));
    assertThat(
            Launch.tierstar(folder, "score out.fa --preset accurate --library w.lib")
                .expect(0)
                .out())
        .contains(report.get("cost").getAsString());
    assertThat(report.get("optimal").getAsBoolean())
        .isEqualTo(report.get("cost").equals(report.get("searchCost")));
  }

  @Test
  void aBatchKeepsAFamilyOnlyWithItsReportAndItsEdits() throws Exception {
    Files.copy(Launch.EXAMPLE, Files.createDirectory(folder.resolve("in")).resolve("a.b.fa"));
    String batch = "batch in -o out --preset accurate --trim 0.9";
    Launch.tierstar(folder, batch).expect(0);

    assertThat(Launch.tierstar(folder, batch, "--reports").expect(0).err()).doesNotContain("kept");
    assertThat(Launch.tierstar(folder, batch, "--reports").expect(0).err()).contains("1 kept");
    assertThat(Launch.json(folder.resolve("out/a.b.json")).getAsJsonArray("keptColumns"))
        .isNotEmpty();
    assertThat(Launch.tierstar(folder, batch, "--left-align").expect(0).err())
        .doesNotContain("kept");
  }
}
