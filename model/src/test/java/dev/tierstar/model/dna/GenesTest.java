package dev.tierstar.model.dna;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class GenesTest {
  private static final GeneticCode STANDARD = new GeneticCode(GeneticCode.STANDARD);

  private final List<String> warnings = new ArrayList<>();

  @Property(seed = "9", tries = 200)
  void aGeneWithCutEndsAndAFrameshiftIsReadAsItsRelatives(
      @ForAll long seed,
      @ForAll @IntRange(max = 2) int head,
      @ForAll @IntRange(max = 2) int tail,
      @ForAll @IntRange(min = -2, max = 2) int shift) {
    Random random = new Random(seed);
    String whole = gene(random, 90);
    int at = 90 + random.nextInt(90);
    String faulty =
        whole.substring(head, at)
            + "C".repeat(Math.max(0, shift))
            + whole.substring(at + Math.max(0, -shift), whole.length() - tail);

    Preparation.Prepared prepared = prepare(whole, whole, faulty);

    String wanted = prepared.sequences().get(0).residues();
    String found = prepared.sequences().get(2).residues();
    assertThat(prepared.genes().get(0)).isEqualTo(whole);
    assertThat(prepared.genes().get(2).replace("-", "")).isEqualTo(faulty);
    assertThat(found).contains(wanted.substring(1, at / 3 - 4), wanted.substring(at / 3 + 5, 89));
    assertThat(warnings)
        .hasSize(faulty.equals(whole) ? 0 : 1)
        .allMatch(warning -> warning.startsWith("'g2' "));
  }

  @Example
  void genesThatAllStartOffFrameAreReadInTheFrameWithoutStops() {
    String whole = gene(new Random(1), 200);

    List<String> genes = prepare(whole.substring(1), whole.substring(2)).genes();

    assertThat(genes).containsExactly("-" + whole.substring(1), "--" + whole.substring(2));
  }

  @Example
  void aWrongFrameWithoutStopsIsOutvoted() {
    String whole = "GCC" + "CAGCCGGACGAGCACTCCCGCAACTGGGTCTACATCAAGTTCTGCGGCCTCACC".repeat(2);

    assertThat(prepare(whole, whole, whole, whole.substring(1, whole.length() - 2)).genes().get(3))
        .startsWith("-CC");
  }

  @Example
  void aStopInFrameIsAnUnknownResidueEvenIfEveryGeneHasIt() {
    String whole = gene(new Random(2), 90);
    String stopped = whole.substring(0, 120) + "TGA" + whole.substring(123);

    assertThat(prepare(whole, stopped).sequences().get(1).residues())
        .hasSize(90)
        .containsOnlyOnce("X");
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("'g1' has the stop codon TGA at base 121");
    assertThat(prepare(stopped, stopped.substring(1)).genes())
        .containsExactly(stopped, "-" + stopped.substring(1));
  }

  @Example
  void aFamilyThatIsFullOfStopsIsRefused() {
    String mitochondrial = gene(new Random(3), 90).replaceAll("(.{42})...", "$1TGA");

    assertThatThrownBy(() -> prepare(mitochondrial, mitochondrial))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'g0' has the stop codon TGA at base 43")
        .hasMessageContaining("--genetic-code");
  }

  private Preparation.Prepared prepare(String... genes) {
    warnings.clear();
    return new Preparation(false, STANDARD)
        .apply(
            IntStream.range(0, genes.length)
                .mapToObj(i -> new Sequence("g" + i, genes[i]))
                .toList(),
            warnings::add);
  }

  private static String gene(Random random, int codons) {
    return "ATG"
        + Stream.generate(
                () ->
                    random
                        .ints(3, 0, 4)
                        .mapToObj(base -> "ACGT".substring(base, base + 1))
                        .collect(Collectors.joining()))
            .filter(codon -> STANDARD.translate(codon) != '*')
            .limit(codons - 1)
            .collect(Collectors.joining());
  }
}
