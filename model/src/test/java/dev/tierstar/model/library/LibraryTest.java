package dev.tierstar.model.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Instance;
import dev.tierstar.model.Library;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.PairCosts;
import dev.tierstar.model.lattice.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LibraryTest {
  private static final List<Sequence> INPUT =
      List.of(new Sequence("a first", "MKVL"), new Sequence("b", "mkl"), new Sequence("c", "MV*"));
  private static final String HEAD = "! TC_LIB_FORMAT_01\n2\nb 3 MKL\na 4 MKVL\n";

  @TempDir Path folder;

  @Test
  void sequencesAreMatchedByNameAndRepeatedEntriesAddUp() throws IOException {
    Library library =
        read(
            HEAD
                + "#1 2\n    3     4   111     1     0\n    1     1    7     1     0\n\n# 2 1\n4 3 9 1 0\n+BLOCK+ 2 1 1 5\n! CPU 0\n! SEQ_1_TO_N\n");

    assertThat(library.weight(0, 3, 1, 2)).isEqualTo(library.weight(1, 2, 0, 3)).isEqualTo(120);
    assertThat(library.weight(0, 2, 2, 1)).isZero();
    assertThat(
            library.weight(new Alignment(List.of("a", "b", "c"), List.of("MKVL", "mk-l", "M-V*"))))
        .isEqualTo(120 + 12 + 5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1;z 3 MKL|line 2: the input has no sequence named 'z'",
        "1;b 3 MKV|line 2: 'b' has other residues",
        "2;b 3 MKL;b 3 MKL|line 3: 'b' is listed twice",
        "2;b 3 MKL;a 4 MK|line 3: 'a' has 2 residues, not 4",
        "2;b 3 MKL|line 2: expected a sequence's name",
        ">a;MKVL|line 1: expected the number of sequences",
        "@1 1 5|line 5: expected '#'",
        "@#1 3|line 5: 3 is out of range: a sequence is from 1 to 2",
        "@#1 1|line 5: a sequence cannot be paired with itself",
        "@#1|line 5: expected '#' and the numbers",
        "@#1 2;4 1 5|line 6: 4 is out of range: a position in 'b' is from 1 to 3",
        "@#1 2;1 0 5|line 6: 0 is out of range",
        "@#1 2;+BLOCK+ 3 2 1 5|line 6: 2 is out of range",
        "@#1 2;1 1 0.5|line 6: a weight is a whole number",
        "@#1 2;1 1 99999999999999999999|line 6: the weight 99999999999999999999 is beyond 1000000",
        "@#1 2;1 1 600000;1 1 600000|line 7: by here, repeated entries of 'a' and 'b' add up",
        "@#1 2;1 1|line 6: expected two positions and a weight",
        "@#1 2;1 1 673 1 0;2 2 67|line 7: the last line is truncated"
      })
  void aBadLibraryIsRefusedWithItsLine(String lines, String message) {
    assertThatThrownBy(() -> read(lines.replace("@", HEAD).replace(';', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("x.lib: " + message);
  }

  @Test
  void awkwardNamesAndLettersAreWrittenAndReadBack() throws IOException {
    List<Sequence> awkward =
        List.of(
            new Sequence("same", "MK*L"),
            new Sequence("same", "MKL"),
            new Sequence("", "MV"),
            new Sequence("!x", "M"),
            new Sequence("#y", "KL"));
    PairWeights library = new Instance(awkward, CostModel.protein()).randomLibrary(1);

    Library again =
        Library.read(Files.writeString(folder.resolve("x.lib"), text(library)), awkward);

    assertThat(text(again)).isEqualTo(text(library)).contains("same_2 3 MKL", "MKXL");
    assertThat(text(PackedWeights.unpack(PackedWeights.pack(library), awkward, ArrayStore.HEAP)))
        .isEqualTo(text(library));
  }

  @Test
  void namesAndResiduesAreMatchedAsTCoffeeChangesThem() throws IOException {
    List<Sequence> input =
        List.of(
            new Sequence("a:1-4(+)", "MK*L"),
            new Sequence("b,#;<>'", "MKL"),
            new Sequence("a_1-4_+_", "WW"));
    Path theirs =
        Files.writeString(
            folder.resolve("x.lib"), "2\na_1-4_+_ 3 MKL\nb______ 3 MKL\n#1 2\n+BLOCK+ 2 2 2 7\n");

    Library library = Library.read(theirs, input);
    Library again = Library.read(Files.writeString(theirs, text(library)), input);

    assertThat(text(library))
        .contains("a_1-4_+_ 4 MKXL\nb______ 3 MKL\na_1-4_+__2 2 WW\n#1 2\n2 2 7\n4 3 7\n")
        .isEqualTo(text(again));
  }

  @Test
  void repeatedEntriesGetAWarning() throws IOException {
    List<String> warnings = new ArrayList<>();
    Path file = folder.resolve("x.lib");

    Library.read(Files.writeString(file, HEAD + "#1 2\n2 2 5\n1 1 5\n"), INPUT, warnings::add);
    Library.read(
        Files.writeString(file, HEAD + "#1 2\n1 1 5\n#2 1\n1 1 5\n"), INPUT, warnings::add);

    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("added up the repeated entries of 'a' with 'b'", "largest");
  }

  @Provide
  Arbitrary<Instance> instances() {
    return Instance.any(2, 5, 9);
  }

  @Property(seed = "71", tries = 200)
  void rowsOfCostsAgreeWithSingleOnes(@ForAll("instances") Instance instance, @ForAll long seed) {
    Problem problem =
        LibraryCosts.problem(instance.sequences(), instance.costs(), instance.randomLibrary(seed));
    PairCosts costs = problem.pairCosts();
    Random random = new Random(seed);
    int[] point = Arrays.stream(problem.goal()).map(random::nextInt).toArray();
    int from = random.nextInt(problem.length(0));
    int[] row = new int[problem.length(0) + 1];

    costs.row(1, point[1], 0, from, problem.length(0), row, 1);

    for (int y = from; y < problem.length(0); y++) {
      assertThat(row[1 + y - from])
          .isEqualTo(costs.cost(0, y, 1, point[1]))
          .isBetween(costs.least(), costs.largest());
    }
  }

  private Library read(String text) throws IOException {
    return Library.read(Files.writeString(folder.resolve("x.lib"), text), INPUT);
  }

  private static String text(Library library) throws IOException {
    StringBuilder text = new StringBuilder();
    library.write(text);
    return text.toString();
  }
}
