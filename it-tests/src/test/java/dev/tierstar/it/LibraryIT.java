package dev.tierstar.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.Library;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.SequenceFiles;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.posteriors.Posteriors;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Libraries and the {@code accurate} preset, through the launchers. */
class LibraryIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"balibase1,1aab,-330473", "rv11,BB11035,-405829"})
  void tCoffeesLibrariesHaveTheirKnownOptima(String set, String family, long optimum)
      throws Exception {
    Launch run =
        Launch.tierstar(
            folder,
            "align",
            Launch.shared("data/" + set + "/" + family + ".fasta"),
            "--library",
            Launch.shared("data/libraries/" + family + ".lib"));

    assertThat(run.expect(0).err()).contains("cost " + optimum + ", proved optimal");
  }

  @Test
  void aRunIsPricedAgainFromItsReportAndLibraryAndShowsItsConfidence() throws Exception {
    Launch.tierstar(
            folder,
            "align",
            Launch.EXAMPLE,
            "--preset accurate --store run -o out.sto --report r.json --write-library x.lib")
        .expect(0);
    JsonObject report = Launch.json(folder.resolve("r.json"));
    JsonObject costs = report.getAsJsonObject("costs");
    String gaps =
        "--gap-extend " + costs.get("gapExtend") + " --end-gap-extend " + costs.get("endGapExtend");

    for (String options : List.of("--preset accurate", "--library x.lib " + gaps)) {
      assertThat(Launch.tierstar(folder, "score out.sto --json", options).expect(0).out())
          .contains("\"cost\": " + report.get("cost") + ",");
    }
    assertThat(Files.readString(folder.resolve("out.sto")))
        .containsPattern(
            "#=GC PP_cons +[0-9*]{" + report.getAsJsonArray("confidence").size() + "}\n");
    assertThat(Launch.tierstar(folder, "resume run --format html").expect(0).out())
        .contains("<th>confidence</th>");
    assertThat(Launch.tierstar(folder, "inspect verify run").expect(0).out()).startsWith("intact");
  }

  @Test
  void aLibraryReplacesTheComputedWeights() throws Exception {
    Files.writeString(folder.resolve("two.fa"), ">a\nMKW\n>b\nMKW\n");
    Files.writeString(folder.resolve("x.lib"), "2\na 3 MKW\nb 3 MKW\n#1 2\n1 2 50\n");
    String costs = " --preset accurate --library x.lib";

    assertThat(Launch.tierstar(folder, "align two.fa -o out.fa" + costs).expect(0).err())
        .contains("cost -48, proved optimal");
    assertThat(Launch.tierstar(folder, "score out.fa --json" + costs).expect(0).out())
        .contains("\"cost\": -48,");
  }

  @Test
  void tCoffeeReadsWhatIsWrittenAndWhatItWritesIsRead() throws Exception {
    Launch.require(Launch.shell(folder, "command -v t_coffee").status() == 0, "T-Coffee");
    Path input = Launch.family(folder, 4, 40);
    Files.writeString(input, Files.readString(input).replaceAll(">s\\d", "$0:1-40(+),'x';"));
    Launch.tierstar(folder, "align", input, "--preset accurate --write-library ours.lib").expect(0);

    Launch.shell(folder, "HOME=$PWD t_coffee -lib ours.lib -lib_only -out_lib theirs.lib -n_core 1")
        .expect(0);

    List<Sequence> family = SequenceFiles.read(folder.resolve("family.fasta"));
    Alignment best =
        Launch.tierstar(folder, "align family.fasta --library ours.lib").expect(0).alignment();
    assertThat(Library.read(folder.resolve("theirs.lib"), family).weight(best))
        .isPositive()
        .isEqualTo(Library.read(folder.resolve("ours.lib"), family).weight(best));
  }

  @ParameterizedTest
  @MethodSource("dev.tierstar.it.SharedMachineIT#javas")
  void everyJavaComputesTheSameWeights(Path home) throws Exception {
    StringBuilder here = new StringBuilder();
    Posteriors.library(SequenceFiles.read(Launch.EXAMPLE), Workers.SERIAL).write(here);

    Launch.shell(
            folder,
            "\"$0\" --version && JAVA_HOME="
                + home
                + " \"$0\" align "
                + Launch.EXAMPLE
                + " --preset accurate --write-library x.lib")
        .expect(0);

    assertThat(folder.resolve("x.lib")).hasContent(here.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--library bad.lib|bad.lib: line 3: the input has no sequence named 'z'",
        "--preset trace|give it a --library",
        "--preset accurate --matrix pam250|computes its own weights",
        "--write-library family.fasta|would overwrite family.fasta"
      })
  void badInputGetsOneLineAndNothingIsWritten(String options, String message) throws Exception {
    Files.writeString(folder.resolve("bad.lib"), "! TC_LIB_FORMAT_01\n1\nz 1 M\n");
    Launch.family(folder, 3, 20);

    assertThat(
            Launch.tierstar(folder, "align family.fasta -o out --store run", options)
                .expect(2)
                .err())
        .contains(message)
        .hasLineCount(1);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("bad.lib", "family.fasta");
  }

  @Test
  void sparkGivesTheSameAlignment() throws Exception {
    Launch.family(folder, 4, 25);

    Launch run =
        Launch.cluster(
            folder,
            "--master local[2]",
            "family.fasta --preset accurate --driver-states 0 --store run");

    assertThat(run.expect(0).out())
        .isEqualTo(
            Launch.tierstar(folder, "align family.fasta --preset accurate --heuristic triples")
                .expect(0)
                .out());
  }
}
