package dev.tierstar.model.lattice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.Sequence;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeftAlignmentTest {
  @ParameterizedTest
  @CsvSource({
    "GAAAAT GAA-AT GaAA-T, GAAAAT G-AAAT G-aAAT",
    "GCACACAT GCACA--T, GCACACAT G--CACAT",
    "GAAAAAT GA-A-AT, GAAAAAT G--AAAT",
    "GAA-T GAA-T GAAAT, G-AAT G-AAT GAAAT",
    "GAAAT GA-AT GACAT GAAAT, GAAAT G-AAT GACAT GAAAT",
    "AAAAT AAA-T, AAAAT A-AAT",
    "GTAAA GTA-- --AAA, GTAAA GTA-- --AAA",
    "GCTAT GC-AT, GCTAT GC-AT",
    "GA-T G-AT, GAT GAT"
  })
  void gapsInRepeatsGoLeftAndNoOthersMove(String before, String after) {
    Alignment alignment = of(before);

    Alignment moved =
        LeftAlignment.of(
            alignment, alignment.sequences().stream().map(Sequence::residues).toList(), 1);

    assertThat(moved).isEqualTo(of(after));
  }

  @Test
  void aRepeatOfAminoAcidsIsNoneUnlessItsCodonsAreTheSame() {
    Alignment proteins = of("MKKKW MKK-W");

    assertThat(LeftAlignment.of(proteins, List.of("ATGAAGAAAAAATGG", "ATGAAGAAATGG"), 3))
        .isEqualTo(of("MKKKW MK-KW"));
  }

  private static Alignment of(String text) {
    List<String> rows = List.of(text.split(" "));
    return new Alignment(Collections.nCopies(rows.size(), "row"), rows);
  }
}
