package dev.tierstar.checker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.checker.Verdict.Outcome;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Certificates that are written by hand, and those of earlier releases. The solver's own are
 * checked in its tests.
 */
class VerdictTest {
  private static final List<String> ROWS = List.of("ACA-", "-CA-", "-CAC");
  private static final String PROBLEM =
      "tierstar-certificate 1 gaps 0 2 0 2 0 matrix AC 0 1 0 block 1 ACA block 1 CA block 1 CAC ";

  @Test
  void theManualsExampleHolds() throws IOException {
    String example = Files.readString(Path.of("../docs/certificate-format.md")).split("```", -1)[3];

    Verdict verdict = check(example, ROWS);

    assertThat(verdict.message()).contains("3 sequences costs less than 7. This one costs 8");
  }

  @ParameterizedTest
  @CsvSource({
    "claim 8 search unit 1 end, VALID, is optimal",
    "claim 8 bound unit 1 triple 0 1 2 7 end, VALID, is optimal",
    "claim 8 bound unit 1 triple 0 1 2 6 end, WRONG, falls short",
    "claim 9 search unit 1 end, WRONG, an alignment costs less",
    "claim 9 branch 0 1 0 0 1 search unit 1 search unit 1 end, WRONG, an alignment costs less",
    "claim 13 search unit 1 end, WRONG, above the alignment's own cost",
    "claim 8 bound unit 1 deal 0 1 1 end, WRONG, deals do not add up",
    "claim 8 bound unit 1 deal 0 1 1 deal 0 2 -1 end, WRONG, negative cost",
    "claim 8 bound unit 1 triple 0 1 2 9 triple 0 1 2 9 end, WRONG, twice",
    "claim 8 search unit 1 order 0 1 2 1 1 0 0 0 1 end, WRONG, no multipliers",
    "claim 8 bound unit 1 order 0 1 2 1 1 3 0 0 1 end, UNREADABLE, from 0 to 2",
    "claim 8 split unit 1 depth 9 column 0 1 1 1 end, WRONG, the claim's residues",
    "claim -9223372036854775807 bound unit 9 end, REFUSED, too large",
    "claim 8 search unit 1 end end, UNREADABLE, nothing more",
    "claim 8 search unit 1, UNREADABLE, cut short"
  })
  void eachFaultIsNamed(String proof, Outcome outcome, String words) {
    // A false claim gets as far as its steps only beside an alignment that is dearer still.
    Verdict verdict =
        check(
            PROBLEM + proof,
            proof.startsWith("claim 9 ") ? List.of("ACA--", "-CA--", "--CAC") : ROWS);

    assertThat(verdict.message()).contains(words);
    assertThat(verdict.outcome()).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource({
    "AC-A -C-A CAC-, VALID, leaves a gap",
    "cac. ac~a .c.a, VALID, leaves a gap",
    "ACA- CA-- -CAC, WRONG, moved the columns",
    "ACA-- -CA-- -CAC-, WRONG, only gaps",
    "ACA -CA CAC CAC, WRONG, more rows",
    "ACA -CA CAA, WRONG, no row is sequence 2",
    "ACA -CA CAC-, WRONG, differ in length"
  })
  void theRowsMustBeAnAlignmentThatKeepsTheBlocks(String rows, Outcome outcome, String words) {
    String kept = PROBLEM.replace("block 1 ACA block 1 CA ", "block 2 ACA -CA ");

    Verdict verdict = check(kept + "claim 0 bound unit 1 end", List.of(rows.split(" ", -1)));

    assertThat(verdict.message()).contains(words);
    assertThat(verdict.outcome()).isEqualTo(outcome);
  }

  @Test
  void copiesStayTogetherOnlyUnderCostsThatFavourThat() {
    String copies =
        "tierstar-certificate 1 gaps 0 2 0 2 0 matrix A %d block copies 2 0 A claim %1$d search unit 1 end";

    assertThat(check(copies.formatted(4), List.of("A", "A")).outcome()).isEqualTo(Outcome.VALID);
    assertThat(check(copies.formatted(4), List.of("A", "A")).message())
        .contains("2 copies, whose residues weigh 0");
    assertThat(check(copies.formatted(5), List.of("A", "A")).message()).contains("parting copies");
  }

  @ParameterizedTest
  @ValueSource(strings = {"order", "shared", "blocks"})
  void versionOneStillChecks(String name) throws IOException {
    Path folder = Path.of("src/test/resources/version-1");
    List<String> rows = Files.readAllLines(folder.resolve(name + ".rows"));

    assertThat(check(Files.readString(folder.resolve(name + ".cert")), rows).message())
        .contains("is optimal");
  }

  @Test
  void theCheckerCanBeReadInAnHour() throws IOException {
    long lines = 0;
    try (Stream<Path> files = Files.walk(Path.of("src/main"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        lines += Files.readAllLines(file).size();
      }
    }
    assertThat(lines).as("its lines, blank ones and comments included").isLessThan(2200);
  }

  private static Verdict check(String certificate, List<String> rows) {
    return Verdict.of(
        new ByteArrayInputStream(certificate.getBytes(UTF_8)),
        rows,
        rows,
        Verdict.TIME_LIMIT,
        Verdict.TRUSTING);
  }
}
