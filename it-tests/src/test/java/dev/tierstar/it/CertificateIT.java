package dev.tierstar.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tierstar.checker.Verdict;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Writing and checking certificates, from the command line. */
class CertificateIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--preset accurate",
        "--preset pastar --heuristic shared",
        "--preset protein --algorithm pea",
        "--preset pe2a --heuristic octree"
      })
  void aProofChecksInAnyFormatAndCompression(String flags) throws Exception {
    Launch.tierstar(
            folder,
            "align -o a.aln --certificate a.cert.xz --report r.json " + flags,
            Launch.EXAMPLE)
        .expect(0);

    JsonObject verdict =
        JsonParser.parseString(
                Launch.tierstar(folder, "check a.cert.xz a.aln --json").expect(0).out())
            .getAsJsonObject();

    assertThat(List.of(verdict.get("cost"), verdict.get("lowerBound")))
        .containsOnly(Launch.json(folder.resolve("r.json")).get("cost"));
    assertThat(verdict.get("valid").getAsBoolean() && verdict.get("optimal").getAsBoolean())
        .isTrue();
    assertThat(verdict.get("costs").getAsString()).isEqualTo(flags.split(" ", -1)[1]);
  }

  @Test
  void weightsThatRewardAnAlignmentDoNotMakeItOptimal() throws Exception {
    Files.writeString(folder.resolve("two.fa"), ">a\nMKWVLH\n>b\nMKWVLC\n");
    Files.writeString(folder.resolve("x.lib"), "2\na 6 MKWVLH\nb 6 MKWVLC\n#1 2\n1 4 900\n");
    Files.writeString(folder.resolve("y.lib"), "2\na 6 MKWVLH\nb 6 MKWVLC\n#1 2\n1 4 901\n");
    Launch.tierstar(
            folder, "align two.fa --preset accurate --library x.lib -o bad.fa --certificate c")
        .expect(0);

    assertThat(check(1, "")).contains("not the weights of these sequences");
    assertThat(check(1, " --preset accurate --library y.lib")).contains("not those of the library");
    assertThat(check(1, " --library x.lib")).contains("not those that are given");
    assertThat(check(0, " --preset accurate --library x.lib --json"))
        .contains("\"costs\": \"given\"");
    assertThat(check(0, " --trust-costs")).contains("is optimal", "costs: trusted");
    assertThat(check(2, " --trust-costs --preset dna")).contains("does not go with");
  }

  @Test
  void costsThatAreNoPresetMustBeNamed() throws Exception {
    Launch.tierstar(folder, "align --gap-open 0 -o bad.fa --certificate c", Launch.EXAMPLE)
        .expect(0);

    assertThat(check(1, "")).contains("not those of a preset");
    assertThat(check(0, " --gap-open 0")).contains("is optimal");
  }

  @Test
  void keptColumnsMustBeNamed() throws Exception {
    Files.writeString(folder.resolve("kept.fa"), ">a\nMKWVLH---\n>b\n---MKWVLC\n>e\n---------\n");
    Files.writeString(folder.resolve("other.fa"), ">a\nMKWVLH\n>b\nMKWVLC\n");
    Files.writeString(folder.resolve("new.fa"), ">c\nMKWILH\n");
    Launch.tierstar(folder, "align kept.fa --add new.fa -o bad.fa --certificate c").expect(0);

    assertThat(check(1, " --json")).contains("\"optimal\": false", "--kept");
    assertThat(check(1, " --kept other.fa")).contains("not those of --kept");
    assertThat(check(0, " --kept kept.fa --json")).contains("\"costs\": \"accurate\", \"kept\": 1");
  }

  @Test
  void copiesHaveTheWeightOfThePresetOrNone() throws Exception {
    Files.write(
        folder.resolve("in.fa"),
        IntStream.range(0, 70)
            .mapToObj(
                row ->
                    ">s"
                        + row
                        + "\n"
                        + List.of("MKWVLHEEDAGH", "MKWLHEEDAGC", "KWVLHEEDA").get(row % 3))
            .toList());
    Launch.tierstar(folder, "align in.fa -o bad.fa --certificate c").expect(0);
    assertThat(check(0, ""))
        .contains("is optimal", "costs: accurate", "24 copies, whose residues weigh 200");

    Files.writeString(folder.resolve("bad.fa"), ">a\nA\n>b\nA\n");
    Files.writeString(
        folder.resolve("c"),
        "tierstar-certificate 1 gaps 11 1 5 1 0 matrix A -4 block copies 2 1000 A claim -1004 bound unit 1 end");
    assertThat(check(1, "")).contains("not the weights of these sequences");
  }

  @Test
  void theJarAloneGivesEachStatus() throws Exception {
    Launch.tierstar(
            folder, "align --preset protein -o a.fa --certificate a.cert.gz", Launch.EXAMPLE)
        .expect(0);
    Launch.tierstar(folder, "align --preset protein -o a.fa --certificate a.cert", Launch.EXAMPLE)
        .expect(0);
    String text = Files.readString(folder.resolve("a.cert"));
    Files.writeString(folder.resolve("cut.cert"), text.substring(0, text.length() - 9));
    Files.writeString(
        folder.resolve("false.cert"),
        Pattern.compile("claim (-?\\d+)")
            .matcher(text)
            .replaceFirst(claim -> "claim " + (Long.parseLong(claim.group(1)) + 1)));

    assertThat(jar(0, "-Xmx256m", "a.cert.gz", "a.fa"))
        .contains("and so is optimal", "[11, 1, 5, 1, 0]");
    assertThat(jar(1, "-Xmx256m", "false.cert", "a.fa")).contains("above the alignment's own cost");
    assertThat(jar(1, "-Xmx256m", "a.cert", "a.fa", "0")).contains("needs more than 0 s");
    assertThat(jar(1, "-Xmx3m", "a.cert", "a.fa")).contains("needs more memory");
    assertThat(jar(2, "-Xmx256m", "cut.cert", "a.fa")).contains("cut short");
    assertThat(jar(2, "-Xmx256m", "a.fa", "a.cert")).contains("is not FASTA");
    assertThat(jar(2, "-Xmx256m", "none.cert", "a.fa")).contains("none.cert");
  }

  @Test
  void aStoppedRunCertifiesItsBoundAndAnyResumeTheRest() throws Exception {
    Launch.tierstar(
            folder, "align --preset protein --store run --max-gap 50% -o gap.fa", Launch.EXAMPLE)
        .expect(0);
    Launch.tierstar(folder, "resume run --max-gap 50% -o gap.fa --certificate gap.cert").expect(0);
    Launch.tierstar(folder, "resume run -o a.fa").expect(0);
    Launch.tierstar(folder, "resume run -o a.fa --certificate a.cert").expect(0);

    assertThat(Launch.tierstar(folder, "check gap.cert gap.fa").expect(0).out())
        .contains("leaves a gap");
    assertThat(Launch.tierstar(folder, "check a.cert a.fa").expect(0).out()).contains("is optimal");
  }

  @Test
  void aBatchWritesOneForEachFamilyAndAgainIfItIsLost() throws Exception {
    Files.writeString(
        folder.resolve("genes.fa"),
        ">a\nATGAAAGTTCTGTGGTAA\n>b\nATGAAACTGTGGGC\n>c\nATGGTTCTGTGG\n");
    String batch = "batch genes.fa -o out --codons --certificates";
    Launch.tierstar(folder, batch).expect(0);
    Files.delete(folder.resolve("out/genes.cert"));
    Launch.tierstar(folder, batch).expect(0);

    assertThat(
            Launch.tierstar(folder, "check out/genes.cert out/genes.fasta --codons")
                .expect(0)
                .out())
        .contains("is optimal");
    assertThat(Launch.tierstar(folder, "check out/genes.cert out/genes.fasta").expect(1).err())
        .contains("the alignment fails");
  }

  @Test
  void aCertificateOverwritesNoOtherFileOfItsRun() throws Exception {
    assertThat(
            Launch.tierstar(folder, "align -o a.fa --certificate a.fa", Launch.EXAMPLE)
                .expect(2)
                .err())
        .contains("--certificate would overwrite");
  }

  private String check(int status, String options) throws Exception {
    Launch run = Launch.tierstar(folder, "check c bad.fa" + options).expect(status);
    return run.out() + run.err();
  }

  private String jar(int status, String heap, String... arguments) throws Exception {
    Path jar = Path.of(Verdict.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                heap,
                "-jar",
                jar.toString()));
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isEqualTo(status);
    assertThat(output).doesNotContain("\tat ");
    return output;
  }
}
