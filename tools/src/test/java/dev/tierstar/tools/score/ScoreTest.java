package dev.tierstar.tools.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.stream.JsonWriter;
import dev.tierstar.engine.report.Layout;
import dev.tierstar.engine.report.Selection;
import dev.tierstar.engine.report.Whole;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.BruteForce;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.lattice.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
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
        new Score(
                found,
                Score.Cost.of(found, CostModel.dna(), null, true),
                new Agreement(shared(found, REFERENCE), found.columns(), false))
            .json();

    assertThat(json.get("pairRecall").getAsDouble()).isEqualTo(7 / 8.0);
    assertThat(json.get("columnScore").getAsDouble()).isEqualTo(3 / 4.0);
    assertThat(json.get("cost").getAsLong()).isEqualTo(14 + 5 - 6);
    assertThat(json.getAsJsonArray("pairs")).hasSize(3);
    assertThat(json.get("worstRows").toString()).startsWith("[{\"name\":\"b\",\"pairRecall\":0.8,");
    assertThat(json.get("worstStretches").toString())
        .startsWith("[{\"first\":2,\"last\":3,")
        .endsWith("\"pairsLost\":1}]");
  }

  @Property(seed = "411", tries = 200)
  void theFiguresOfATrimmedAlignmentAgreeWithListingEveryPair(@ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    Instance instance = Instance.family(seed, 2 + random.nextInt(4), 12, CostModel.protein());
    Alignment found = instance.problem().alignment(new BruteForce(instance).randomPath(random));
    Alignment reference = instance.problem().alignment(new BruteForce(instance).randomPath(random));
    int least = 1 + random.nextInt(2);
    Layout layout =
        new Layout(
            Whole.of(found, Alphabet.PROTEIN, 1, Optional.empty()),
            new Selection(null, least / (double) found.rows().size(), null));
    Path report = Files.createTempFile(Path.of("target"), "report", ".json");
    try (JsonWriter json = new JsonWriter(Files.newBufferedWriter(report))) {
      layout.report(json.beginObject(), false);
      json.endObject();
    }

    Alignment trimmed = layout.alignment();
    Accuracy accuracy =
        new Agreement(
                SharedRows.of(Placed.of(trimmed, report), Placed.of(reference), warning -> {}),
                trimmed.columns(),
                false)
            .accuracy();

    Files.delete(report);
    Set<List<Integer>> made = pairsOf(found);
    Set<List<Integer>> wanted = pairsOf(reference);
    double both = (double) made.stream().filter(wanted::contains).count();
    assertThat(accuracy.pairRecall()).isEqualTo(wanted.isEmpty() ? 1 : both / wanted.size());
    assertThat(accuracy.pairPrecision()).isEqualTo(made.isEmpty() ? 1 : both / made.size());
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

    assertThat(Accuracy.of(found, reference, false, warnings::add))
        .isEqualTo(new Accuracy(0.5, 2 / 3.0, 0.5));
    assertThat(Accuracy.of(found, reference, true, warnings::add)).isEqualTo(new Accuracy(1, 1, 1));
  }

  @Test
  void rowsThatTheReferenceLacksAreLeftOutWithAWarning() {
    Alignment found = new Alignment(List.of("b", "new", "c"), List.of("AGU", "GGG", "ACU"));

    SharedRows shared = shared(found, REFERENCE);

    assertThat(shared.found()).extracting(Placed::row).containsExactly(0, 2);
    assertThat(shared.reference()).extracting(Placed::row).containsExactly(2, 0);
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
        .extracting(Placed::row)
        .containsExactly(3, 2, 1, 0);
    assertThat(warnings).singleElement().asString().contains("'seq_4' with 'other'");
  }

  private SharedRows shared(Alignment found, Alignment reference) {
    return SharedRows.of(Placed.of(found), Placed.of(reference), warnings::add);
  }

  /** Returns each two residues that share a column, as their rows and positions. */
  private static Set<List<Integer>> pairsOf(Alignment alignment) {
    Set<List<Integer>> pairs = new HashSet<>();
    for (int[] column : Columns.positions(alignment)) {
      Workers.SERIAL.forEachPair(
          column.length,
          (a, b) -> {
            if (column[a] >= 0 && column[b] >= 0) {
              pairs.add(List.of(a, column[a], b, column[b]));
            }
          });
    }
    return pairs;
  }
}
