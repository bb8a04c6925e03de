package dev.tierstar.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.lattice.Columns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Adding to an alignment and merging alignments, from the command line. */
class KeepIT {
  private static final String CURATED = ">a\nMKV--LWAGHIYCDE\n>b\nMKVPP-WAGHLYCD-\n";

  @TempDir Path folder;

  @BeforeEach
  void writeInputs() throws IOException {
    Files.writeString(folder.resolve("curated.fa"), CURATED);
    Files.writeString(folder.resolve("new.fa"), ">c\nMKVLWAGHNNNNIYCDE\n");
    Files.writeString(folder.resolve("other.fa"), ">d\nMKV-LWAGHIYCDE\n>e\nMK-VLWAGHIYCDE\n");
  }

  @Test
  void eachAlignmentKeepsItsColumnsAndItsStoreCanBeInspected() throws Exception {
    Alignment all =
        Launch.tierstar(
                folder,
                "align curated.fa --add new.fa --merge other.fa --store run --require-proof")
            .expect(0)
            .alignment();

    assertThat(all.headers()).containsExactly("a", "b", "d", "e", "c");
    assertThat(alone(all, 0, 2)).containsExactly("MKV--LWAGHIYCDE", "MKVPP-WAGHLYCD-");
    assertThat(alone(all, 2, 4)).containsExactly("MKV-LWAGHIYCDE", "MK-VLWAGHIYCDE");
    assertThat(Launch.tierstar(folder, "inspect summary run").expect(0).out())
        .contains("5 sequences", "in 3 blocks");
    Launch.tierstar(folder, "inspect verify run").expect(0);
    Launch.tierstar(folder, "inspect report run -o run.html").expect(0);
  }

  @Test
  void keepingTheLengthCountsAndListsWhatIsLeftOut() throws Exception {
    Launch whole =
        Launch.tierstar(folder, "align curated.fa --add new.fa --store run --report whole.json")
            .expect(0);
    Launch framed =
        Launch.tierstar(folder, "resume run --keep-length --report r.json -q").expect(0);
    JsonObject report = Launch.json(folder.resolve("r.json"));

    assertThat(whole.alignment().columns()).isEqualTo(19);
    assertThat(framed.alignment().rows())
        .containsExactly("MKV--LWAGHIYCDE", "MKVPP-WAGHLYCD-", "MKV--LWAGHIYCDE");
    assertThat(framed.err()).contains("left out 4 residues of 'c'");
    assertThat(report.get("leftOut").toString())
        .isEqualTo("[{\"row\":3,\"name\":\"c\",\"first\":9,\"last\":12,\"residues\":\"NNNN\"}]");
    assertThat(report.get("cost")).isEqualTo(Launch.json(folder.resolve("whole.json")).get("cost"));
  }

  @Test
  void rowsAndColumnsOfGapsAndTheAnnotationComeBackFromAStore() throws Exception {
    Files.writeString(
        folder.resolve("seed.sto"),
        """
        # STOCKHOLM 1.0
        #=GF ID seed
        #=GF SQ 3
        #=GS b AC P12345
        #=GS a WT 0.5
        a MKV-LWAGH
        none ---------
        b MKV-LWAGH
        #=GR b SS HHH.EEEEE
        #=GC SS_cons <<.<..>>>

        a IYCDE-
        none ------
        b LYCD--
        #=GR b SS CCCC..
        #=GC SS_cons ......
        //
        """);
    Launch first = Launch.tierstar(folder, "align seed.sto --add new.fa --store run").expect(0);
    Launch whole = Launch.tierstar(folder, "resume run --format stockholm").expect(0);
    Launch framed =
        Launch.tierstar(folder, "resume run --format stockholm --keep-length").expect(0);

    assertThat(first.err()).contains("#=GS WT", "left out the annotation (#=GF ID");
    assertThat(whole.out().replaceAll(" +", " ").lines())
        .containsSubsequence(
            "#=GF ID seed",
            "#=GF SQ 4",
            "#=GS b AC P12345",
            "a MKVLWAGH----IYCDE",
            "none -----------------",
            "#=GR b SS HHHEEEEE....CCCC.",
            "#=GC SS_cons <<....>>.........");
    assertThat(framed.out().replaceAll(" +", " ").lines())
        .containsSubsequence(
            "a MKV-LWAGHIYCDE-", "c MKV-LWAGHIYCDE-", "#=GC SS_cons <<.<..>>>......");
  }

  @ParameterizedTest
  @CsvSource({
    "ragged.fa --add new.fa, is not an alignment",
    "curated.fa --merge ragged.fa, is not an alignment",
    "curated.fa --add curated.fa, rename or remove one",
    "curated.fa --keep-length, needs --add or --merge",
    "curated.fa --add new.fa --codons, cannot be translated",
    "curated.fa --add new.fa --heuristic shared, cannot take a kept alignment",
    "curated.fa --add new.fa -o new.fa, new.fa"
  })
  void badUseIsRefusedWithItsCause(String arguments, String cause) throws Exception {
    Files.writeString(folder.resolve("ragged.fa"), ">x\nMKV-L\n>y\nMKV\n");

    assertThat(Launch.tierstar(folder, "align " + arguments).expect(2).err()).contains(cause);
  }

  @Test
  void anAlignedInputGetsANoteThatNamesTheOptions() throws Exception {
    assertThat(Launch.tierstar(folder, "align curated.fa").expect(0).err())
        .contains("--add and --merge");
    assertThat(Launch.tierstar(folder, "align", Launch.EXAMPLE).expect(0).err())
        .doesNotContain("--add");
  }

  private static List<String> alone(Alignment all, int from, int to) {
    Alignment part = new Alignment(all.headers().subList(from, to), all.rows().subList(from, to));
    return Columns.compact(part).rows();
  }
}
