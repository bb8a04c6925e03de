package dev.tierstar.tools.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScoreTest {
  private static final Alignment REFERENCE =
      new Alignment(List.of("c", "a", "b", "extra"), List.of("AC-T", "ACGT", "A-GT", "ACGT"));

  @Test
  void recallAndColumnScoreCountTheReferencesPairsAndColumns() {
    Alignment found = new Alignment(List.of("a", "b x", "c"), List.of("ACGT", "AG-T", "ac-t"));
    JsonObject json = new Score(found, CostModel.dna(), null, Accuracy.of(found, REFERENCE)).json();

    assertThat(json.get("pairRecall").getAsDouble()).isEqualTo(7 / 8.0);
    assertThat(json.get("columnScore").getAsDouble()).isEqualTo(3 / 4.0);
    assertThat(json.get("cost").getAsLong()).isEqualTo(14 + 5 - 6);
    assertThat(json.getAsJsonArray("pairs")).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource({"d,ACGT,no row named 'd'", "a,ACGG,other residues for 'a'"})
  void aReferenceOfOtherSequencesIsRefused(String name, String row, String message) {
    assertThatThrownBy(() -> Accuracy.of(new Alignment(List.of(name), List.of(row)), REFERENCE))
        .hasMessageContaining(message);
  }

  @Test
  void theCoreIsTheColumnsInUpperCase() {
    Alignment reference = new Alignment(List.of("a", "b"), List.of("MKvl", "MKvl"));
    Alignment found = new Alignment(List.of("a", "b"), List.of("MKVL-", "MK-VL"));

    assertThat(Accuracy.of(found, reference)).isEqualTo(new Accuracy(0.5, 0.5));
    assertThat(Accuracy.ofCore(found, reference)).isEqualTo(new Accuracy(1, 1));
  }
}
