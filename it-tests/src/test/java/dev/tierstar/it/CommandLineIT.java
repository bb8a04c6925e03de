package dev.tierstar.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tierstar.model.CostModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineIT {
  @TempDir Path folder;

  @BeforeEach
  void writeInput() throws IOException {
    Files.writeString(folder.resolve("in.fasta"), ">one first\nMKVLAAGIW\n>two\nmkvagiw\n");
  }

  @Test
  void worksThroughALinkFromAPipeAndWithAnAccentedPathInTheCLocale() throws Exception {
    Launch run =
        Launch.shell(
                folder,
                "ln -s \"$0\" link && name=$(printf 'd\\303\\251j\\303\\240 vu') && gzip <in.fasta | LC_ALL=C ./link align - --preset protein -q -o \"$name\" && cat \"$name\" && rm \"$name\"")
            .expect(0);

    assertThat(run.out()).isEqualTo(">one first\nMKVLAAGIW\n>two\nmkv--agiw\n");
    assertThat(run.err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "align missing.fasta|missing.fasta: no such file",
        "align in.fasta --treads 2|did you mean --threads?",
        "allign in.fasta|did you mean align?",
        "in.fasta --thread 2|use --threads",
        "--adjustdirection in.fasta|use --orient",
        "--addfragments in.fasta in.fasta|use --add",
        "-align in.fasta -output out|tierstar align INPUT -o FILE",
        "align in.fasta -output out|use -o FILE",
        "align in.fasta -o kept|-o would overwrite kept",
        "align in.fasta --memory 100m|at least 256m",
        "align in.fasta --gap-open -1|gap-open is a cost from 0",
        "align in.fasta --matrix blosum63|neither a file nor a built-in matrix",
        "align in.fasta --report nowhere/r.json --store run|its folder does not exist",
        "align in.fasta --report in.fasta|--report would overwrite in.fasta",
        "align in.fasta --trace in.fasta|--trace would overwrite in.fasta",
        "align in.fasta in.fasta|batch",
        "align in.fasta --gap-extend 0.5|costs are whole numbers; multiply",
        "align in.fasta --codons|'one' is not DNA",
        "align in.fasta --genetic-code 2|needs --codons",
        "align in.fasta --store .|not an empty directory",
        "resume .|is not a store",
        "inspect summary nowhere|no such directory"
      })
  void badUsageGetsOneLineAndChangesNothing(String arguments, String message) throws Exception {
    Files.writeString(folder.resolve("kept"), "precious");
    Launch run = Launch.tierstar(folder, arguments, "-o kept").expect(2);

    assertThat(run.err()).contains(message).hasLineCount(1);
    assertThat(folder.resolve("kept")).hasContent("precious");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("kept", "in.fasta");
  }

  @Test
  void theTraceHasALineForEachDecisionAndAFullDiskOnlyEndsIt() throws Exception {
    Launch.tierstar(
            folder, "align", Launch.EXAMPLE, "--preset protein --heuristic shared --trace t.jsonl")
        .expect(0);
    Launch full = Launch.tierstar(folder, "align in.fasta -q --trace /dev/full").expect(0);

    assertThat(Files.readAllLines(folder.resolve("t.jsonl")))
        .map(line -> JsonParser.parseString(line).getAsJsonObject())
        .allMatch(
            line -> line.keySet().containsAll(List.of("seconds", "reason", "cost", "lowerBound")))
        .map(line -> line.get("action").getAsString())
        .containsSubsequence("solve_pairs", "choose_triples", "try_search");
    assertThat(full.err()).contains("the trace ends here").hasLineCount(1);
    assertThat(full.alignment().rows()).hasSize(2);
  }

  @Test
  void whatIsTypedFromHabitDoesWhatWasMeant() throws Exception {
    Launch bare = Launch.tierstar(folder, "in.fasta --store run").expect(0);

    assertThat(bare.alignment().rows()).hasSize(2);
    assertThat(Launch.tierstar(folder, "help align").expect(0).out()).contains("--lmdb-limit");
    assertThat(Launch.tierstar(folder, "inspect run").expect(0).out()).contains("2 sequences");
  }

  @ParameterizedTest
  @CsvSource({
    "-q, posteriors",
    "--heuristic pairs, posteriors",
    "--gap-open 9, BLOSUM62",
    "--matrix pam120, PAM120"
  })
  void onlyACostOptionLeadsAwayFromAccurate(String option, String matrix) throws Exception {
    Launch.tierstar(folder, "align in.fasta --report r.json", option).expect(0);

    assertThat(
            Launch.json(folder.resolve("r.json"))
                .getAsJsonObject("costs")
                .get("matrix")
                .getAsString())
        .isEqualTo(matrix);
  }

  @Test
  void aClosedPipeEndsItQuietly() throws Exception {
    assertThat(Launch.shell(folder, "\"$0\" align in.fasta | true").expect(0).err()).isEmpty();
  }

  @Test
  void helpVersionAndCompletion() throws Exception {
    assertThat(Launch.tierstar(folder, "align --help").expect(0).out())
        .contains("--lmdb-limit", "Examples:");
    assertThat(Launch.tierstar(folder, "--version").expect(0).out()).matches("tierstar \\d\\S+\n");
    Launch completed =
        Launch.shell(
            folder,
            "source <(\"$0\" completion); COMP_WORDS=(tierstar align --heur); COMP_CWORD=2; COMP_LINE='tierstar align --heur'; _complete_tierstar; echo \"${COMPREPLY[@]}\"");
    assertThat(completed.expect(0).out()).contains("--heuristic");
  }

  @Test
  void scoreAgreesWithAlignUnderEveryCostOption() throws Exception {
    String costs =
        "--matrix pam120 --gap-open 7 --gap-extend 2 --end-gap-open 0 --end-gap-extend 3 --gap-gap 1";
    Launch.tierstar(
            folder, "align", Launch.family(folder, 4, 30), costs, "-o out.sto --report r.json")
        .expect(0);
    JsonObject score =
        JsonParser.parseString(
                Launch.tierstar(folder, "score out.sto --reference out.sto --json", costs)
                    .expect(0)
                    .out())
            .getAsJsonObject();

    assertThat(score.get("cost")).isEqualTo(Launch.json(folder.resolve("r.json")).get("cost"));
    assertThat(score.get("pairRecall").getAsDouble()).isEqualTo(1);
  }

  @Test
  void sixtyFourSequencesGetAnAnswerInTheLeastMemory() throws Exception {
    Launch run =
        Launch.asShipped(
                folder,
                "align",
                Launch.family(folder, 64, 300),
                "--preset protein --memory 256m --time-limit 3s --report r.json")
            .expect(0);

    assertThat(run.alignment().cost(CostModel.protein()))
        .isEqualTo(Launch.json(folder.resolve("r.json")).get("cost").getAsLong());
    assertThat(run.err()).contains("not proved optimal", "gap");
    assertThat(run.peakAnonymous()).isLessThan(256L << 20);
  }
}
