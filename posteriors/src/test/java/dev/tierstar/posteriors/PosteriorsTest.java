package dev.tierstar.posteriors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.PairMatrices;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.model.library.SparseMatrix;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PosteriorsTest {
  @Provide
  Arbitrary<Instance> tinyPairs() {
    return Instance.any(2, 2, 6);
  }

  @Property(seed = "72", tries = 300)
  void probabilitiesAgreeWithListingEveryAlignment(
      @ForAll("tinyPairs") Instance instance,
      @ForAll Alphabet alphabet,
      @ForAll boolean informed,
      @ForAll @IntRange(min = 1, max = 40) int stripCells,
      @ForAll long seed) {
    Parameters parameters =
        new Parameters(
            new Random(seed).doubles(Parameters.Feature.values().length, -1.5, 1.5).toArray());
    Round round = Round.first(instance.sequences(), alphabet);
    PairOdds model =
        (informed ? round.next(parameters, Workers.SERIAL) : round).model(0, 1, parameters);

    SparseMatrix found = ForwardBackward.probabilities(model, 0, stripCells, Workers.SERIAL);

    Listing plain = new Listing(model);
    for (int x = 0; x < found.rows(); x++) {
      for (int y = 0; y < found.columns(); y++) {
        assertThat(found.get(x, y) / (double) ForwardBackward.ONE)
            .isCloseTo(
                plain.through[x][y] / plain.total, org.assertj.core.api.Assertions.within(1e-6));
      }
    }
  }

  /** The larger family takes more than one group. */
  @ParameterizedTest
  @CsvSource({"4,2,0", "20,3,18", "20,19,17", "20,16,1"})
  void consistencyIsTheMeanOfTheProductsThroughEachSequence(int count, int first, int second) {
    List<Sequence> family = Instance.family(1, count, 12, CostModel.protein()).sequences();
    PairMatrices before =
        Round.first(family, Alphabet.PROTEIN)
            .probabilities(Parameters.fitted(Alphabet.PROTEIN, 1), Workers.SERIAL);
    double one = ForwardBackward.ONE;

    SparseMatrix after = Consistency.apply(before, Workers.SERIAL).matrix(first, second);

    for (int x = 0; x < after.rows(); x++) {
      for (int y = 0; y < after.columns(); y++) {
        double sum = 2 * before.get(first, x, second, y) / one;
        for (int third :
            IntStream.range(0, count).filter(each -> each != first && each != second).toArray()) {
          for (int z = 0; z < family.get(third).residues().length(); z++) {
            sum += before.get(first, x, third, z) / one * before.get(third, z, second, y) / one;
          }
        }
        assertThat(after.get(x, y) / one)
            .isCloseTo(
                sum / count < 0.0025 ? 0 : sum / count,
                org.assertj.core.api.Assertions.within(1e-6));
      }
    }
  }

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

  /** Lists every chain of pairings, with the odds that {@link PairOdds} defines. */
  private static final class Listing {
    final double[][] through;
    double total;
    private final PairOdds model;
    private final double[][] odds;
    private final int rows;
    private final int columns;

    Listing(PairOdds model) {
      this.model = model;
      this.rows = model.firstSites().length - 1;
      this.columns = model.secondSites().length - 1;
      this.odds = new double[rows][columns];
      this.through = new double[rows][columns];
      IntStream.range(0, rows).forEach(x -> model.pairings(x, odds[x]));
      for (int x = 0; x < rows; x++) {
        for (int y = 0; y < columns; y++) {
          total += extend(x, y, overhang(x, y));
        }
      }
    }

    /** Returns the odds of all alignments that go on from a beginning with a pairing. */
    private double extend(int x, int y, double before) {
      double here = before * odds[x][y];
      double sum = here * overhang(rows - 1 - x, columns - 1 - y);
      for (int nextX = x + 1; nextX < rows; nextX++) {
        for (int nextY = y + 1; nextY < columns; nextY++) {
          int gap = nextX - x - 1 + nextY - y - 1;
          if (gap == 0) {
            sum += extend(nextX, nextY, here);
          } else if (nextX == x + 1 || nextY == y + 1) {
            sum +=
                extend(
                    nextX,
                    nextY,
                    here
                        * site(x + 1, y + 1)
                        * site(nextX, nextY)
                        * (of(model.shortGap(), gap) + of(model.longGap(), gap)));
          }
        }
      }
      through[x][y] += sum;
      return sum;
    }

    private double overhang(int ofFirst, int ofSecond) {
      return ofFirst > 0 && ofSecond > 0
          ? 0
          : ofFirst + ofSecond == 0 ? 1 : of(model.endGap(), ofFirst + ofSecond);
    }

    private double site(int x, int y) {
      return model.firstSites()[x] * model.secondSites()[y];
    }

    private static double of(PairOdds.Gap gap, int length) {
      return gap.open() * Math.pow(gap.extend(), length - 1);
    }
  }
}
