package dev.tierstar.posteriors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.library.PairWeights;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PosteriorsTest {
  /**
   * The pair is too large to scan whole, overhangs at both ends, and has a deletion wider than its
   * band.
   */
  @Test
  void aBandFollowsLongSequences() {
    Random random = new Random(1);
    String genome =
        random
            .ints(14_000, 0, 4)
            .mapToObj(base -> "ACGT".substring(base, base + 1))
            .collect(Collectors.joining());
    String other = genome.substring(1500, 6000) + genome.substring(7000);

    PairWeights library =
        Posteriors.library(
            List.of(new Sequence("a", genome.substring(0, 12_000)), new Sequence("b", other)),
            Workers.SERIAL);

    assertThat(IntStream.range(1550, 5950).map(x -> library.weight(0, x, 1, x - 1500)))
        .allMatch(weight -> weight > 150);
    assertThat(IntStream.range(7050, 11_950).map(x -> library.weight(0, x, 1, x - 2500)))
        .allMatch(weight -> weight > 150);
  }

  @Test
  void identicalProteinsPairForCertain() {
    Sequence protein = Instance.family(2, 1, 150, CostModel.protein()).sequences().get(0);

    PairWeights library = Posteriors.library(List.of(protein, protein, protein), Workers.SERIAL);

    assertThat(IntStream.range(0, protein.residues().length()).map(x -> library.weight(0, x, 2, x)))
        .allMatch(weight -> weight > 180);
  }

  @Test
  void theOrderOfTheSequencesChangesNoWeight() {
    List<Sequence> family = Instance.family(3, 3, 50, CostModel.protein()).sequences();

    PairWeights forwards = Posteriors.library(family, Workers.SERIAL);
    PairWeights backwards =
        Posteriors.library(List.of(family.get(2), family.get(1), family.get(0)), Workers.SERIAL);

    assertThat(
            IntStream.range(0, 1600)
                .map(cell -> forwards.weight(0, cell / 40, 1, cell % 40))
                .toArray())
        .isEqualTo(
            IntStream.range(0, 1600)
                .map(cell -> backwards.weight(2, cell / 40, 1, cell % 40))
                .toArray());
    assertThat(forwards.bytes()).isGreaterThan(4000);
  }

  @Test
  void copiesChangeNoOtherWeight() {
    List<Sequence> family = Instance.family(4, 4, 50, CostModel.protein()).sequences();
    List<Sequence> withCopies = new ArrayList<>(family);
    withCopies.addAll(Collections.nCopies(9, family.get(3)));

    assertThat(weights(withCopies, 0, 1)).isEqualTo(weights(family, 0, 1));
  }

  @Test
  void closeRelativesShareOneVote() {
    List<String> family =
        new ArrayList<>(
            Instance.family(5, 1, 100, CostModel.protein()).sequences().stream()
                .map(Sequence::residues)
                .toList());
    String own = family.get(0);
    IntStream.range(1, 6)
        .forEach(x -> family.add(own.substring(0, x) + "W" + own.substring(x + 1)));
    family.add(new StringBuilder(own).reverse().toString());

    Round round = Round.first(family, Alphabet.PROTEIN, false, Workers.SERIAL);
    Evidence paired =
        round.paired(Parameters.fitted(Alphabet.PROTEIN, 1), ArrayStore.HEAP, Workers.SERIAL);
    SequenceWeights sequenceWeights =
        round.passed(paired, ArrayStore.HEAP, Workers.SERIAL).sequenceWeights;

    assertThat(sequenceWeights.vote(6)).isGreaterThan(0.95);
    assertThat(sequenceWeights.depth(6)).isBetween(1.95, 2.3);
  }

  private static int[] weights(List<Sequence> family, int first, int second) {
    PairWeights library = Posteriors.library(family, Workers.SERIAL);
    return IntStream.range(0, 1600)
        .map(cell -> library.weight(first, cell / 40, second, cell % 40))
        .toArray();
  }
}
