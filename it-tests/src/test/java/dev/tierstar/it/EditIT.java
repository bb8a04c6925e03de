package dev.tierstar.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EditIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"--trim 0.85", "--occupancy 0.8", "--mask 0.8 --occupancy 0.5"})
  void editingAnAlignmentGivesWhatAlignAndBatchDo(String edits) throws Exception {
    Files.copy(Launch.EXAMPLE, folder.resolve("in.fasta"));
    Launch.tierstar(folder, "align in.fasta -o whole.fasta").expect(0);
    Launch align = Launch.tierstar(folder, "align in.fasta --report align.json", edits).expect(0);
    Launch edit = Launch.tierstar(folder, "edit whole.fasta --report edit.json", edits).expect(0);
    Launch.tierstar(folder, "batch in.fasta -o out", edits).expect(0);

    JsonObject report = Launch.json(folder.resolve("edit.json"));
    int kept = report.get("columnsKept").getAsInt();
    assertThat(edit.out()).isEqualTo(align.out());
    assertThat(folder.resolve("out/in.fasta")).hasContent(edit.out());
    assertThat(Launch.json(folder.resolve("align.json")).asMap())
        .extractingByKeys("confidence", "keptColumns", "leftOut", "residuesMasked")
        .containsExactly(
            report.get("confidence"),
            report.get("keptColumns"),
            report.get("leftOut"),
            report.get("residuesMasked"));
    assertThat(kept).isStrictlyBetween(20, report.get("columns").getAsInt());
    assertThat(edit.out().replaceAll(">.*", "").chars().filter(cell -> cell == 'X').count())
        .isEqualTo(report.get("residuesMasked").getAsLong());
    assertThat(List.of(edit.err(), align.err()))
        .allMatch(
            err -> err.contains("kept " + kept + " of " + report.get("columns") + " columns"));
    assertThat(folder.resolve("out/summary.tsv"))
        .content()
        .endsWith("\t" + kept + "\t" + report.get("residuesMasked") + "\n");
  }

  @Test
  void aMaskedAndTrimmedAlignmentIsScoredByItsReport() throws Exception {
    Launch.tierstar(folder, "align", Launch.EXAMPLE, "-o whole.fasta").expect(0);
    Launch.tierstar(folder, "edit whole.fasta --trim 0.8 --mask 0.8 -o cut.aln --report r.json")
        .expect(0);

    Launch score =
        Launch.tierstar(
                folder, "score cut.aln --reference whole.fasta --report r.json --json -o d.html")
            .expect(0);

    JsonObject json = JsonParser.parseString(score.out()).getAsJsonObject();
    assertThat(json.get("pairPrecision").getAsDouble()).isOne();
    assertThat(json.get("pairRecall").getAsDouble()).isStrictlyBetween(0.2, 0.95);
    assertThat(folder.resolve("d.html")).content().contains("rows that disagree most", "agreement");
    assertThat(Launch.tierstar(folder, "score cut.aln --reference whole.fasta").expect(2).err())
        .contains("--report");
    assertThat(
            Launch.tierstar(folder, "score whole.fasta --reference whole.fasta --report r.json")
                .expect(2)
                .err())
        .contains("r.json is of an alignment with");
  }

  @Test
  void aCuratedFileKeepsItsAnnotationItsEmptyRowsAndItsColumns() throws Exception {
    Files.writeString(
        folder.resolve("in.sto"),
        """
        # STOCKHOLM 1.0
        a GGAU.AACC
        b GGA..AAC.
        c .........
        #=GC SS_cons <<.....>>
        #=GC PP_cons 999..9999
        //
        """);

    assertThat(Launch.tierstar(folder, "edit in.sto --format stockholm").expect(0).out())
        .containsSubsequence("GGAU-AACC", "GGA--AAC-", "---------", "<<.....>>", "999..9999");
    assertThat(
            Launch.tierstar(folder, "edit in.sto --occupancy 0.6 --format stockholm")
                .expect(0)
                .out())
        .containsSubsequence("GGAAAC\n", "GGAAAC\n", "------\n", ".<...>\n");
    assertThat(Launch.tierstar(folder, "edit in.sto --format html").expect(0).out())
        .contains("confidence");
  }

  @Test
  void codonsAreKeptOrDroppedWhole() throws Exception {
    Files.writeString(
        folder.resolve("in.fa"), ">a\nATGAA-CCCTGG\n>b\nATGAAA---TGG\n>c\nATGAAA---TGG\n");

    assertThat(
            Launch.tierstar(folder, "edit in.fa --codons --occupancy 1 --trim 0").expect(0).out())
        .startsWith(">a\nATGAA-TGG\n");
    assertThat(Launch.tierstar(folder, "edit in.fa --occupancy 1").expect(0).out())
        .startsWith(">a\nATGAATGG\n");
  }

  @Test
  void keepingUnderHalfGetsAWarning() throws Exception {
    Files.writeString(folder.resolve("in.fa"), ">a\nMKVLW\n>b\nM---W\n");

    assertThat(Launch.tierstar(folder, "edit in.fa --occupancy 1 -q").expect(0).err())
        .contains("under half of the columns; a lower --occupancy keeps more");
  }

  @Test
  void aPageOfThousandsOfRowsColoursAFewAndHasThemAll() throws Exception {
    Files.write(
        folder.resolve("in.fa"),
        IntStream.range(0, 5000).mapToObj(row -> ">s" + row + "\n" + "MKV-LW".repeat(30)).toList());

    String page = Launch.tierstar(folder, "edit in.fa --format html").expect(0).out();

    assertThat(page.split("<i class", -1)).hasSizeBetween(100_000, 200_000);
    assertThat(page).contains("Rows 4501 to 5000", "s4999  MKV-LW");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ">a\\nMKV\\n>b\\nMK|-o old.fa|in.fa: line 3",
        ">a\\nATGA\\n>b\\nATGA|-o old.fa --codons|in.fa: line 1: 'a' has 4 columns",
        ">a\\nATG\\n>b\\nMKE|-o old.fa --codons|in.fa: line 3: 'b' is not DNA",
        ">a\\nMKV\\n>b\\nMK-|-o old.fa --occupancy 50|from 0 to 1",
        ">a\\nMKV\\n>b\\nMK-|-o in.fa --occupancy 1|would overwrite the input",
        ">a\\nMKV\\n>b\\nMK-|-o old.fa --report in.fa|would overwrite"
      })
  void badInputIsNamedAndReplacesNothing(String text, String flags, String message)
      throws Exception {
    Path input = Files.writeString(folder.resolve("in.fa"), text.replace("\\n", "\n"));
    Path old = Files.writeString(folder.resolve("old.fa"), "old");

    assertThat(Launch.tierstar(folder, "edit in.fa", flags).expect(2).err()).contains(message);
    assertThat(old).hasContent("old");
    assertThat(input).hasContent(text.replace("\\n", "\n"));
  }
}
