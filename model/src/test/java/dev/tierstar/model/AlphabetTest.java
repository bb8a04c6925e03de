package dev.tierstar.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.model.text.Lines;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlphabetTest {
  @ParameterizedTest
  @CsvSource({
    "ACGT ACGTNacgu, DNA",
    "ACGTRYKMACGT, DNA",
    "MKVLAAGIVG, PROTEIN",
    "MKSWHDAR, PROTEIN",
    "NNNNNNACGT, DNA",
    "GGACTACHVGGGTWTCTAAT GTGYCAGCMGCCGCGGTAA, DNA",
    "ACGTTGCAXXXXXXXXXXXXXXXXXXXXACGTTGCA, DNA",
    "GATSCHW GATCHW GACHW, PROTEIN",
    "CAT GAG WFK, PROTEIN",
    "XXXXXXXXXXXXGATXXXXXXXXCAXXXX, PROTEIN",
    "GAGAGSGAGAGSGAGAGSGAGAGY, PROTEIN",
    "ACGTACGTACGTACGTACGT ACGTACGTACGTACGTAAAA MKVLE, DNA"
  })
  void theLettersSayWhichMoleculeItIs(String residues, Alphabet expected) {
    assertThat(
            Alphabet.of(
                Lines.words(residues).stream().map(letters -> new Sequence("s", letters)).toList()))
        .isEqualTo(expected);
  }
}
