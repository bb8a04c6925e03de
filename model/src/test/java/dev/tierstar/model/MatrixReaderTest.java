package dev.tierstar.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.model.format.MatrixReader;
import dev.tierstar.model.text.Lines;
import java.io.ByteArrayInputStream;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixReaderTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "# scores/  A C T/A 5 -4 -2/C -4 5 -1/T -2 -1 6",
        "  A C T/A 5.0 -4.0 -2.00/C -4.0 +5.0 -1.0/T -2.0 -1.0 6.0",
        "a c u/u -2 -1 6/a 5 -4 -2/c -4 5 -1",
        "A C T/A 5/C -4 5/T -2 -1 6",
        "A C T/5 -4 -2/-4 5 -1/-2 -1 6",
        "A C T G/A 5 -4 -2 0/C -4 5 -1 0/T -2 -1 6 0/G 0 0 0 1/S -4 1 -4 1/N -2 -2 -2 -2"
      })
  void everyLayoutGivesTheSameCosts(String text) {
    SubstitutionMatrix matrix = read(text);

    assertThat(
            Stream.of("AA", "AC", "TA", "CU", "TU")
                .map(pair -> matrix.cost(pair.charAt(0), pair.charAt(1))))
        .containsExactly(-5, 4, 2, 1, -6);
  }

  @Test
  void aFractionIsRefusedWithTheWayToScaleIt() {
    assertThatThrownBy(() -> read("A C/A 2.4 0/C 0 1"))
        .hasMessageContainingAll("line 2: cell A/A is 2.4", "whole numbers", "multiply");
  }

  @ParameterizedTest
  @CsvSource({"EDNAFULL,NUC44", "nuc.4.4,NUC44", "EBLOSUM62,BLOSUM62", "epam250,PAM250"})
  void theUsualNamesAreKnown(String usual, String ours) {
    assertThat(SubstitutionMatrix.named(usual).orElseThrow().name()).isEqualTo(ours);
  }

  @Property(seed = "7", tries = 3000)
  void aMutatedMatrixIsReadOrGivesTheInputError(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder text =
        new StringBuilder(random.nextBoolean() ? "A C T/A 5/C -4 5/T -2 -1 6" : "A C/5 -4/C -4 5");
    for (int changes = random.nextInt(3); changes >= 0; changes--) {
      int at = random.nextInt(text.length());
      text.replace(
          at, at + random.nextInt(3), String.valueOf("/ ACN9.-#".charAt(random.nextInt(9))));
    }

    try {
      assertThat(read(text.toString()).letters()).isNotEmpty();
    } catch (InputException e) {
      assertThat(e.getMessage()).startsWith("in: ");
    }
  }

  private static SubstitutionMatrix read(String text) {
    return SubstitutionMatrix.of(
        MatrixReader.read(
            Lines.of(new ByteArrayInputStream(text.replace('/', '\n').getBytes(UTF_8)), "in")));
  }
}
