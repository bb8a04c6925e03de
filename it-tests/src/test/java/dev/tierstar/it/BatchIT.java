package dev.tierstar.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchIT {
  private static final String FAMILY = ">one\nMKVLAAGIW\n>two\nMKVAGIW\n";

  @TempDir Path folder;

  @BeforeEach
  void writeInputs() throws IOException {
    Files.createDirectory(folder.resolve("in"));
    Files.writeString(folder.resolve("in/a.fa"), FAMILY);
    Files.writeString(folder.resolve("in/b.v2.fna"), ">x\nACGTTGCA\n>y\nACGTGCA\n");
  }

  @Test
  void aBadFileGetsARowAndNamesStayText() throws Exception {
    Files.writeString(folder.resolve("in/bad.fa"), ">empty\n");
    Files.writeString(folder.resolve("in/=1+1\ttab\nline.fa"), FAMILY);
    Launch run = Launch.launched(folder, "batch in missing.fa -o out --gap-open 7").expect(2);

    assertThat(run.err())
        .contains(
            "in/bad.fa: line 1: record 'empty' is empty", "3 of 5 families aligned", "2 failed");
    assertThat(summary())
        .allMatch(row -> row.size() == 12)
        .extracting(row -> String.join("|", row.get(1), row.get(2), row.get(5), row.get(8)))
        .containsExactly(
            "output|sequences|optimal|error",
            "'=1+1\\ttab\\nline.fasta|2|true|",
            "a.fasta|2|true|",
            "b.v2.fasta|2|true|",
            "||false|in/bad.fa: line 1: record 'empty' is empty",
            "||false|missing.fa: no such file");
    Launch alone = Launch.tierstar(folder, "align in/b.v2.fna --gap-open 7").expect(0);
    assertThat(folder.resolve("out/b.v2.fasta")).hasContent(alone.out());
    assertThat(alone.err()).contains("cost " + summary().get(3).get(3) + ",");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gzip -k in/a.fa|in -o out|would both be written to out/a.fasta",
        "mv in/a.fa in/a.fasta|in -o in|would overwrite in/a.fasta",
        "mkdir out; ln -s ../in/a.fa out/b.v2.fasta|in -o out|would overwrite in/a.fa",
        "mv in/a.fa summary.tsv|summary.tsv -o .|would overwrite summary.tsv",
        "touch out|in -o out|it is not a folder",
        "true|in -o out --cutoff 3|is for algorithm"
      })
  void whatWouldLoseAFileIsRefusedBeforeAnyWork(String setUp, String arguments, String message)
      throws Exception {
    String listing = "find . -type f -exec cksum {} + | sort";
    String before = Launch.shell(folder, setUp + "; " + listing).expect(0).out();

    assertThat(Launch.tierstar(folder, "batch " + arguments).expect(2).err())
        .contains(message)
        .hasLineCount(1);
    assertThat(Launch.shell(folder, listing).expect(0).out()).isEqualTo(before);
  }

  @Test
  void onlyWhatWasMadeFromTheSameInputAndOptionsIsKept() throws Exception {
    Launch.tierstar(folder, "batch in -o in").expect(0);
    assertThat(Launch.tierstar(folder, "batch in -o in --threads 1").expect(0).err())
        .contains("2 of 2", "2 kept");

    Files.writeString(folder.resolve("in/a.fa"), FAMILY.replace("one", "uno"));
    assertThat(Launch.tierstar(folder, "batch in -o in").expect(0).err()).contains("1 kept");
    assertThat(Files.readString(folder.resolve("in/a.fasta"))).startsWith(">uno");

    Files.writeString(folder.resolve("in/a.fasta"), "damaged");
    assertThat(Launch.tierstar(folder, "batch in/a.fa in/b.v2.fna -o in").expect(0).err())
        .contains("1 kept");
    assertThat(Launch.tierstar(folder, "batch in -o in --gap-open 3").expect(0).err())
        .doesNotContain("kept");
  }

  @ParameterizedTest
  @CsvSource({"KILL,137", "TERM,143"})
  void aBatchThatIsStoppedIsFinishedByTheNextRun(String signal, int status) throws Exception {
    Files.move(Launch.family(folder, 12, 300), folder.resolve("in/hard.fa"));
    Launch run =
        Launch.launched(folder, "batch in -o out --preset protein")
            .until(
                () ->
                    Files.exists(folder.resolve("out/a.fasta"))
                        && Files.exists(folder.resolve("out/b.v2.fasta")));
    assertThat(Launch.tierstar(folder, "batch in -o out").expect(2).err())
        .contains("in use by another batch");
    Launch.shell(folder, "kill -" + signal + " " + run.process.pid()).expect(0);
    run.expect(status);
    Files.writeString(folder.resolve("out/.tierstar-1.tmp"), "half written");
    Files.writeString(
        folder.resolve("out/.tierstar-batch"), "\n{\"output\":\"ha", StandardOpenOption.APPEND);
    Files.writeString(folder.resolve("in/hard.fa"), FAMILY);

    assertThat(Launch.tierstar(folder, "batch in -o out --preset protein").expect(0).err())
        .contains("3 proved optimal, 2 kept");
    assertThat(folder.resolve("out").toFile().list())
        .containsExactlyInAnyOrder(
            "a.fasta", "b.v2.fasta", "hard.fasta", "summary.tsv", ".tierstar-batch");
  }

  @Test
  void aTimeLimitIsForEachFamilyAndTheBudgetForAll() throws Exception {
    Path hard = Launch.family(folder, 12, 300);
    Files.copy(hard, folder.resolve("in/h1.fa"));
    Files.copy(hard, folder.resolve("in/h2.fa"));
    Launch run =
        Launch.asShipped(
                folder,
                "batch in -o out --preset protein --time-limit 3s --memory 256m --threads 4 --format nexus")
            .expect(0);

    assertThat(summary())
        .extracting(row -> row.get(1) + " " + row.get(5))
        .endsWith("a.nex true", "b.v2.nex true", "h1.nex false", "h2.nex false");
    assertThat(run.peakAnonymous()).isLessThan(256L << 20);
  }

  private List<List<String>> summary() throws IOException {
    return Files.readAllLines(folder.resolve("out/summary.tsv")).stream()
        .map(line -> List.of(line.split("\t", -1)))
        .toList();
  }
}
