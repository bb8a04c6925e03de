package dev.tierstar.tools.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScoreTest {
  private static final Alignment REFERENCE =
      new Alignment(List.of("c", "a", "b", "extra"), List.of("AC-T", "ACGT", "A-GT", "ACGT"));

  private final List<String> warnings = new ArrayList<>();

  @Test
  void recallAndColumnScoreCountTheReferencesPairsAndColumns() {
    Alignment found = new Alignment(List.of("a", "b x", "c"), List.of("ACGT", "AG-T", "ac-t"));
    JsonObject json =
        new Score(found, CostModel.dna(), null, Accuracy.of(shared(found, REFERENCE), false))
            .json();

    assertThat(json.get("pairRecall").getAsDouble()).isEqualTo(7 / 8.0);
    assertThat(json.get("columnScore").getAsDouble()).isEqualTo(3 / 4.0);
    assertThat(json.get("cost").getAsLong()).isEqualTo(14 + 5 - 6);
    assertThat(json.getAsJsonArray("pairs")).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource({"d,ACCT,no row named 'd'", "a,ACGG,other residues for 'a'"})
  void aReferenceOfOtherSequencesIsRefused(String name, String row, String message) {
    assertThatThrownBy(() -> shared(new Alignment(List.of(name), List.of(row)), REFERENCE))
        .hasMessageContaining(message);
  }

  @Test
  void theCoreIsTheColumnsInUpperCase() {
    Alignment reference = new Alignment(List.of("a", "b"), List.of("MKvl", "MKvl"));
    Alignment found = new Alignment(List.of("a", "b"), List.of("MKVL-", "MK-VL"));

    assertThat(Accuracy.of(shared(found, reference), false)).isEqualTo(new Accuracy(0.5, 0.5));
    assertThat(Accuracy.of(shared(found, reference), true)).isEqualTo(new Accuracy(1, 1));
  }

  @Test
  void rowsThatTheReferenceLacksAreLeftOutWithAWarning() {
    Alignment found = new Alignment(List.of("b", "new", "c"), List.of("AGU", "GGG", "ACU"));

    assertThat(shared(found, REFERENCE))
        .isEqualTo(new SharedRows(List.of("AGU", "ACU"), List.of("A-GT", "AC-T")));
    assertThat(warnings)
        .containsExactly("compared only the 2 rows that the reference has; it lacks 'new'");
  }

  @Test
  void rowsWithTheSameResiduesGoToTheNearestName() {
    Alignment reference =
        new Alignment(
            List.of("sp|P1|ALPHA_HUMAN", "Gamma/1-2", "beta_the_long_one", "other"),
            List.of("MK--", "M-K-", "M--K", "-MK-"));
    Alignment found =
        new Alignment(
            List.of("seq_4", "beta_the_l", "GAMMA", "ALPHA_HUMAN"),
            List.of("MK", "MK", "MK", "MK"));

    assertThat(shared(found, reference).reference())
        .containsExactly("-MK-", "M--K", "M-K-", "MK--");
    assertThat(warnings).singleElement().asString().contains("'seq_4' with 'other'");
  }

  private SharedRows shared(Alignment found, Alignment reference) {
    return SharedRows.of(found, reference, warnings::add);
  }
}
