package dev.tierstar.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.model.lattice.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CostsTest {
  @Provide
  Arbitrary<Instance> instances() {
    return Instance.any(1, 6, 6);
  }

  @Property(seed = "1", tries = 400)
  void aPathAndItsRowsCostWhatTheDefinitionSays(
      @ForAll("instances") Instance instance, @ForAll long seed) {
    BruteForce plain = new BruteForce(instance);
    Problem problem = instance.problem();
    long[] path = plain.randomPath(new Random(seed));
    long expected = 0;
    int[] point = new int[problem.size()];
    for (int column = 0; column < path.length; column++) {
      expected +=
          plain.column(point, column == 0 ? problem.allMove() : path[column - 1], path[column]);
      point = BruteForce.after(point, path[column]);
    }

    assertThat(problem.cost(path)).isEqualTo(expected);
    assertThat(problem.alignment(path).cost(instance.costs())).isEqualTo(expected);
    assertThat(problem.alignment(path).sequences()).isEqualTo(instance.sequences());
  }

  @Test
  void aColumnOfTwoGapsEndsAGap() {
    Alignment alignment = new Alignment(List.of("a", "b", "c"), List.of("A---A", "AA-AA", "AAAAA"));

    assertThat(alignment.pairCost(CostModel.protein(), 0, 1)).isEqualTo(-4 + 12 + 0 + 12 - 4);
  }

  @ParameterizedTest
  @CsvSource({
    "protein,w,W,-11",
    "protein,U,A,0",
    "protein,*,*,1",
    "protein,J,W,2",
    "dna,U,t,-5",
    "dna,X,A,2",
    "pe2a,A,F,42",
    "pastar,B,A,17",
    "pastar-dna,u,T,0",
    "pastar-dna,N,R,1"
  })
  void presetsPriceLetters(String preset, char first, char second, int cost) {
    assertThat(CostModel.preset(preset).matrix().cost(first, second)).isEqualTo(cost);
  }

  @Test
  void bothSeriesAreBuiltInUnderAnyCase() {
    IntStream.rangeClosed(6, 18)
        .forEach(n -> assertThat(SubstitutionMatrix.named("blosum" + 5 * n)).isPresent());
    IntStream.rangeClosed(1, 50)
        .forEach(n -> assertThat(SubstitutionMatrix.named("Pam" + 10 * n)).isPresent());
    assertThat(SubstitutionMatrix.named("PAM250").orElseThrow().cost('A', 'F')).isEqualTo(3);
    assertThat(SubstitutionMatrix.named("../BLOSUM62")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A C/A 1 2/C 3 1|line 3: the matrix is asymmetric: cell C/A is 3 but A/C is 2",
        "A C/A 1 2/C 2|line 3: the matrix is ragged: cell C/C is missing",
        "A C/A 1 2 3/C 2 1|line 2: the matrix is ragged: there is a score after cell A/C",
        "A C/A 1 2|row C is missing",
        "A C/A 1 x/C 2 1|cell A/C is not a whole number",
        "A C/A 1 2/C 2 99999|cell C/C"
      })
  void aBadMatrixIsRefusedByCell(String text, String message, @TempDir Path folder)
      throws IOException {
    Path file = Files.writeString(folder.resolve("matrix"), text.replace('/', '\n'));

    assertThatThrownBy(() -> SubstitutionMatrix.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void negativeGapCostsAreRefused() {
    assertThatThrownBy(() -> new CostModel(CostModel.dna().matrix(), 1, -1, 0, 0, 0))
        .hasMessageContaining("gap-extend");
  }
}
