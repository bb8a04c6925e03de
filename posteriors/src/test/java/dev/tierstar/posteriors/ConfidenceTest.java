package dev.tierstar.posteriors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.library.PairMatrices;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.model.library.SparseMatrix;
import java.util.List;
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
