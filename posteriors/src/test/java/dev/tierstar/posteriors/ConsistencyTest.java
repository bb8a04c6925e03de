package dev.tierstar.posteriors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.library.SparseMatrix;
import dev.tierstar.posteriors.scan.ForwardBackward;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ConsistencyTest {
  private static final double ONE = ForwardBackward.ONE;

  /** Half of the sequences are fragments. They are so few that all vote. */
  @Property(seed = "73", tries = 20)
  void itIsAWeightedMeanOverTheSequencesThatReach(
      @ForAll @IntRange(min = 2, max = 7) int count, @ForAll long seed) {
    Random random = new Random(seed);
    List<String> family =
        Instance.family(seed, count, 45, CostModel.protein()).sequences().stream()
            .map(each -> each.residues().substring(random.nextBoolean() ? 0 : random.nextInt(20)))
            .toList();
    Round round = Round.first(family, Alphabet.PROTEIN, false, Workers.SERIAL);
    Parameters parameters = Parameters.fitted(Alphabet.PROTEIN, 1);
    Evidence before = round.paired(parameters, ArrayStore.HEAP, Workers.SERIAL);

    Evidence after = round.passed(before, ArrayStore.HEAP, Workers.SERIAL);

    Workers.SERIAL.forEachPair(
        count,
        (first, second) -> {
          SparseMatrix found = after.matrix(first, second);
          for (int x = 0; x < found.rows(); x++) {
            for (int y = 0; y < found.columns(); y++) {
              double mean =
                  votes(before, first, x, second, y)
                      / Math.max(
                          weights(before, first, x, second), weights(before, second, y, first));
              assertThat(found.get(x, y) / ONE)
                  .isCloseTo(mean * ONE < Consistency.LEAST ? 0 : Math.min(1, mean), within(1e-5));
            }
          }
        });
  }

  @Property(seed = "74", tries = 10)
  void aFewVotersSpeakForAll(
      @ForAll @IntRange(min = 3, max = 30) int count,
      @ForAll @IntRange(min = 1, max = 10) int most,
      @ForAll long seed) {
    List<String> family =
        Instance.family(seed, count, 40, CostModel.protein()).sequences().stream()
            .map(Sequence::residues)
            .toList();
    Evidence evidence =
        Round.first(family, Alphabet.PROTEIN, false, Workers.SERIAL)
            .paired(Parameters.fitted(Alphabet.PROTEIN, 1), ArrayStore.HEAP, Workers.SERIAL);
    SequenceWeights weights = evidence.sequenceWeights;

    Voters voters = Voters.of(evidence, 0, 1, most);

    double ofAll = IntStream.range(2, count).mapToDouble(third -> weights.say(0, third, 1)).sum();
    double ofVoters = DoubleStream.of(voters.votes()).sum();

    assertThat(voters.sequences()).hasSize(Math.min(most, count - 2)).doesNotHaveDuplicates();
    assertThat(ofVoters).isCloseTo(ofAll, within(1e-9));
  }

  private static double votes(Evidence before, int first, int x, int second, int y) {
    double sum = direct(before, first, second) * before.matrix(first, second).get(x, y) / ONE;
    for (int third : before.links.of(first)) {
      SparseMatrix steps = before.matrix(first, third);
      for (int z = 0; third != second && z < steps.columns(); z++) {
        double near = steps.get(x, z) / ONE;
        if (near >= Consistency.FAINT) {
          sum +=
              before.sequenceWeights.say(first, third, second)
                  * near
                  * before.matrix(third, second).get(z, y)
                  / ONE;
        }
      }
    }
    return sum;
  }

  private static double weights(Evidence before, int own, int x, int other) {
    SequenceWeights weights = before.sequenceWeights;
    return direct(before, own, other)
        + says(
            before,
            own,
            other,
            third -> x >= weights.of(own, third).from() && x < weights.of(own, third).to());
  }

  private static double direct(Evidence before, int first, int second) {
    return before.sequenceWeights.direct(first, second, says(before, first, second, third -> true));
  }

  private static double says(Evidence before, int first, int second, IntPredicate counts) {
    return IntStream.of(before.links.of(first))
        .filter(third -> third != second && counts.test(third))
        .mapToDouble(third -> before.sequenceWeights.say(first, third, second))
        .sum();
  }
}
