package dev.tierstar.posteriors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.library.Links;
import dev.tierstar.model.library.PairMatrices;
import dev.tierstar.posteriors.scan.ForwardBackward;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ConsistencyTest {
  private static final double ONE = ForwardBackward.ONE;

  /** Half of the sequences are fragments, and the whole ones take more than one block. */
  @Property(seed = "73", tries = 20)
  void itIsAWeightedMeanOverTheSequencesThatReach(
      @ForAll @IntRange(min = 2, max = 7) int count, @ForAll boolean near, @ForAll long seed) {
    Random random = new Random(seed);
    List<String> family =
        Instance.family(seed, count, 45, CostModel.protein()).sequences().stream()
            .map(each -> each.residues().substring(random.nextBoolean() ? 0 : random.nextInt(20)))
            .toList();
    ConsistencyWeights consistency = near ? ConsistencyWeights.NEAR : ConsistencyWeights.EVEN;
    double direct = consistency.firstRound().get(0).direct();
    Round round =
        Round.first(family, Links.all(count), consistency, Alphabet.PROTEIN, false, Workers.SERIAL);
    Parameters parameters = Parameters.fitted(Alphabet.PROTEIN, 1);
    Evidence before = round.paired(parameters, ArrayStore.HEAP, Workers.SERIAL);

    PairMatrices after = round.found(parameters, ArrayStore.HEAP, Workers.SERIAL).probabilities();

    Workers.SERIAL.forEachPair(
        count,
        (first, second) -> {
          for (int x = 0; x < after.length(first); x++) {
            for (int y = 0; y < after.length(second); y++) {
              double mean =
                  votes(before, direct, first, x, second, y)
                      / Math.max(
                          weights(before.sequenceWeights(), direct, count, first, x, second),
                          weights(before.sequenceWeights(), direct, count, second, y, first));
              assertThat(after.get(first, x, second, y) / ONE)
                  .isCloseTo(mean * ONE < Consistency.LEAST ? 0 : Math.min(1, mean), within(1e-5));
            }
          }
        });
  }

  private static double votes(Evidence before, double direct, int first, int x, int second, int y) {
    PairMatrices trusted = before.probabilities();
    SequenceWeights sequenceWeights = before.sequenceWeights();
    double sum =
        direct * both(sequenceWeights, first, second) * trusted.get(first, x, second, y) / ONE;
    for (int third = 0; third < trusted.sequences(); third++) {
      for (int z = 0; third != first && third != second && z < trusted.length(third); z++) {
        double near = trusted.get(first, x, third, z) / ONE;
        if (near >= Consistency.FAINT * sequenceWeights.of(first, third).trust()) {
          sum += sequenceWeights.vote(third) * near * trusted.get(third, z, second, y) / ONE;
        }
      }
    }
    return sum;
  }

  private static double weights(
      SequenceWeights sequenceWeights, double direct, int count, int own, int x, int other) {
    double sum =
        direct * both(sequenceWeights, own, other) * sequenceWeights.of(own, other).trust();
    for (int third = 0; third < count; third++) {
      if (third != own && third != other) {
        PairSummary near = sequenceWeights.of(own, third);
        double share = x >= near.from() && x < near.to() ? 1 : 0;
        sum +=
            share
                * sequenceWeights.vote(third)
                * near.trust()
                * sequenceWeights.of(third, other).trust();
      }
    }
    return sum;
  }

  private static double both(SequenceWeights sequenceWeights, int first, int second) {
    return sequenceWeights.vote(first) + sequenceWeights.vote(second);
  }
}
