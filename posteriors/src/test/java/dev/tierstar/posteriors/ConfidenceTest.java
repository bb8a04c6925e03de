package dev.tierstar.posteriors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.library.Links;
import dev.tierstar.model.library.PairMatrices;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.model.library.SparseMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConfidenceTest {
  private static final Alignment ROWS =
      new Alignment(List.of("a", "b", "c"), List.of("MKV", "M-V", "--V"));

  @Test
  void pairingsAndGapsVoteButNotARowThatDoesNotReach() {
    PairWeights library =
        new PairWeights(
            ROWS.sequences(),
            PairMatrices.of(3, ArrayStore.HEAP, Workers.SERIAL, ConfidenceTest::weights),
            200);

    Confidence confidence = new Confidence(library, ROWS);

    assertThat(confidence.ofColumn(0)).isCloseTo(calibrated(0.75), within(1e-6));
    assertThat(confidence.ofColumn(1)).isCloseTo(calibrated(0.9), within(1e-6));
    assertThat(confidence.ofResidue(0, 2)).isEqualTo(1);
    assertThat(confidence.ofResidue(1, 2)).isCloseTo(calibrated(0.5), within(1e-6));
    assertThat(confidence.ofColumn(2)).isCloseTo((1 + 2 * calibrated(0.5)) / 3, within(1e-6));
  }

  /**
   * Forty near copies share about one vote, and the odd row has a whole one. Trimming at 0.85 keeps
   * all.
   */
  @Test
  void oneOddRowLeavesTheOthersSureOfEachOther() {
    Random random = new Random(7);
    String own = Instance.family(7, 1, 80, CostModel.protein()).sequences().get(0).residues();
    List<Sequence> family = new ArrayList<>();
    for (int x : random.ints(0, own.length()).distinct().limit(40).toArray()) {
      family.add(new Sequence("s" + x, own.substring(0, x) + "W" + own.substring(x + 1)));
    }
    family.add(
        new Sequence("odd", own.substring(0, 20) + new StringBuilder(own.substring(20)).reverse()));
    Alignment alignment =
        new Alignment(
            family.stream().map(Sequence::header).toList(),
            family.stream().map(Sequence::residues).toList());

    Confidence confidence = new Confidence(Posteriors.library(family, Workers.SERIAL), alignment);

    assertThat(IntStream.range(0, own.length()).mapToDouble(confidence::ofColumn))
        .allMatch(share -> share > 0.87);
  }

  /** Ten of a hundred rows are shifted, together, into columns of their own. */
  @Test
  void aSubfamilyThatADeepFamilyPassesByIsDoubted() {
    List<String> names = IntStream.range(0, 100).mapToObj(row -> "s" + row).toList();
    List<String> rows =
        IntStream.range(0, names.size()).mapToObj(row -> row < 10 ? "M-KV" : "MK-V").toList();
    Alignment alignment = new Alignment(names, rows);
    SparseMatrix.Builder sure = new SparseMatrix.Builder(3, 3);
    IntStream.range(0, 3).forEach(x -> sure.add(x, x, 200));
    SparseMatrix same = sure.build();
    Links neighbours = Links.of(100, row -> row % 10 == 0 ? new int[0] : new int[] {row - 1});
    int[] lengths = IntStream.range(0, 100).map(row -> 3).toArray();
    PairWeights library =
        new PairWeights(
            alignment.sequences(),
            PairMatrices.of(
                neighbours, lengths, ArrayStore.HEAP, Workers.SERIAL, (first, second) -> same),
            200);

    Confidence confidence = new Confidence(library, alignment);

    assertThat(confidence.ofResidue(0, 0)).isEqualTo(1);
    assertThat(confidence.ofResidue(0, 2)).isCloseTo(0.1, within(1e-6));
    assertThat(confidence.ofResidue(50, 1)).isCloseTo(0.9, within(1e-6));
  }

  private static double calibrated(double probability) {
    return Math.pow(probability, Confidence.CALIBRATION);
  }

  private static SparseMatrix weights(int first, int second) {
    SparseMatrix.Builder weights = new SparseMatrix.Builder(3 - first, 3 - second);
    if (second == 1) {
      weights.add(0, 0, 150);
      weights.add(1, 0, 20);
      weights.add(2, 1, 200);
    } else if (first == 0) {
      weights.add(2, 0, 800);
    }
    return weights.build();
  }
}
