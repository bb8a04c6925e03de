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
        "--algorithm pea",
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
  }

  @Test
  void theJarAloneGivesEachStatus() throws Exception {
    Launch.tierstar(folder, "align -o a.fa --certificate a.cert.gz", Launch.EXAMPLE).expect(0);
    Launch.tierstar(folder, "align -o a.fa --certificate a.cert", Launch.EXAMPLE).expect(0);
    String text = Files.readString(folder.resolve("a.cert"));
    Files.writeString(folder.resolve("cut.cert"), text.substring(0, text.length() - 9));
    Files.writeString(
        folder.resolve("false.cert"),
        Pattern.compile("claim (-?\\d+)")
            .matcher(text)
            .replaceFirst(claim -> "claim " + (Long.parseLong(claim.group(1)) + 1)));

    assertThat(jar(0, "-Xmx256m", "a.cert.gz", "a.fa"))
        .contains("and so is optimal", "[11, 1, 5, 1, 0]");
    assertThat(jar(1, "-Xmx256m", "false.cert", "a.fa")).containsPattern("on line \\d+ fails");
    assertThat(jar(1, "-Xmx256m", "a.cert", "a.fa", "0")).contains("needs more than 0 s");
    assertThat(jar(1, "-Xmx3m", "a.cert", "a.fa")).contains("needs more memory");
    assertThat(jar(2, "-Xmx256m", "cut.cert", "a.fa")).contains("cut short");
    assertThat(jar(2, "-Xmx256m", "a.fa", "a.cert")).contains("is not FASTA");
    assertThat(jar(2, "-Xmx256m", "none.cert", "a.fa")).contains("none.cert");
  }

  @Test
  void aStoppedRunCertifiesItsBoundAndAnyResumeTheRest() throws Exception {
    Launch.tierstar(folder, "align --store run --max-gap 50% -o gap.fa", Launch.EXAMPLE).expect(0);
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
