package dev.tierstar.model.dna;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NucleotidesTest {
  private static final GeneticCode STANDARD = new GeneticCode(GeneticCode.STANDARD);

  @Property(seed = "8", tries = 200)
  void theFewerRowsOnTheOtherStrandAreFoundAndNoStrangerIs(
      @ForAll long seed,
      @ForAll @IntRange(min = 100, max = 2000) int length,
      @ForAll @IntRange(max = 4) int turned) {
    Random random = new Random(seed);
    String ancestor = bases(random, length);
    List<Sequence> family = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      Sequence relative =
          new Sequence(
              "s" + i,
              ancestor
                  .chars()
                  .mapToObj(
                      base ->
                          random.nextInt(20) == 0
                              ? bases(random, random.nextInt(3))
                              : Character.toString(base))
                  .collect(Collectors.joining()));
      family.add(i == turned || i == (turned + 2) % 5 ? Strands.turned(relative) : relative);
    }
    family.add(new Sequence("stranger", bases(random, length)));

    assertThat(Strands.reversed(family, row -> 1).stream())
        .containsExactlyInAnyOrder(turned, (turned + 2) % 5);
  }

  @ParameterizedTest
  @CsvSource({"64", "65", "300"})
  void soTheyAreInAFamilyTooLargeToCompareEveryPair(int count) {
    Random random = new Random(count);
    String ancestor = bases(random, 400);
    List<Sequence> family = new ArrayList<>();
    List<Integer> turned = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Sequence relative =
          new Sequence("s" + i, ancestor.substring(random.nextInt(100), 300 + random.nextInt(100)));
      if (i % 3 == 0) {
        turned.add(i);
      }
      family.add(i % 3 == 0 ? Strands.turned(relative) : relative);
    }

    assertThat(Strands.reversed(family, row -> 1).stream()).containsExactlyElementsOf(turned);
  }

  @Test
  void aSimpleRepeatIsNoSignOfAStrand() {
    Random random = new Random(1);

    assertThat(
            Strands.reversed(
                List.of(
                    new Sequence("a", bases(random, 200) + "A".repeat(90)),
                    new Sequence("b", "T".repeat(90) + bases(random, 200))),
                row -> 1)
                .stream())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"AAcgTRYKMBDHVSWN, NWSBDHVKMRYAcgTT", "AAGu, aCUU"})
  void turningKeepsCaseAmbiguityAndRna(String bases, String turned) {
    assertThat(Strands.turned(new Sequence("a b", bases)))
        .isEqualTo(new Sequence("_R_a b", turned));
  }

  @ParameterizedTest
  @CsvSource({
    "1, ATGgcuTGGTAA, MAW",
    "1, GCNAARNNNRAYTAR, AKXX",
    "2, ATATGAAGA, MW",
    "6, TAATGA, Q",
    "1, ATGA, MX",
    "1, ATGTGAAAA, MXK",
    "1, TAA, X",
    "1, ATGTAAC, MXX"
  })
  void aGeneIsTranslatedWithoutItsFinalStop(int table, String gene, String protein) {
    assertThat(translated(gene, new GeneticCode(table))).isEqualTo(protein);
  }

  @ParameterizedTest
  @CsvSource({
    "ATGTGATAATAGCTAACTAACAAAAAA, 'g'' has the stop codon TGA at base 4 of 27, and 2 more'",
    "MKE, not DNA or RNA"
  })
  void aGeneThatCannotBeTranslatedIsNamed(String gene, String message) {
    assertThatThrownBy(() -> translated(gene, STANDARD))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void gapsAreWholeCodonsAndStopsComeLast() {
    assertThat(
            Codons.align(
                    List.of("ATGgctAAA", "ATGGCTTAA"),
                    new Alignment(List.of("a", "b"), List.of("MAK", "MA-")))
                .rows())
        .containsExactly("ATGgctAAA---", "ATGGCT---TAA");
  }

  private static String translated(String gene, GeneticCode code) {
    return new Preparation(false, code)
        .apply(List.of(new Sequence("g", gene)), warning -> {})
        .sequences()
        .get(0)
        .residues();
  }

  private static String bases(Random random, int length) {
    return random
        .ints(length, 0, 4)
        .mapToObj(base -> "ACGT".substring(base, base + 1))
        .collect(Collectors.joining());
  }
}
