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
import dev.tierstar.posteriors.Parameters.Name;
import dev.tierstar.posteriors.scan.ForwardBackward;
import dev.tierstar.posteriors.scan.PairOdds;
import dev.tierstar.posteriors.scan.PairingBands;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class ForwardBackwardTest {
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
    Round round =
        Round.first(
            instance.sequences().stream().map(Sequence::residues).toList(),
            alphabet,
            alphabet == Alphabet.DNA,
            Workers.SERIAL);
    if (informed) {
      round =
          round.next(round.found(Parameters.fitted(alphabet, 1), ArrayStore.HEAP, Workers.SERIAL));
    }
    Parameters parameters = withLikelyGaps(Parameters.fitted(alphabet, informed ? 2 : 1), seed);
    PairOdds model = model(round, round.traits(0, 1), parameters);

    SparseMatrix found = ForwardBackward.probabilities(model, 0, stripCells, Workers.SERIAL);

    Listing plain = new Listing(model);
    for (int x = 0; x < found.rows(); x++) {
      for (int y = 0; y < found.columns(); y++) {
        assertThat(found.get(x, y) / (double) ForwardBackward.ONE)
            .isCloseTo(plain.through[x][y] / plain.total, within(1e-6));
      }
    }
  }

  @Property(seed = "75", tries = 20)
  void aSimilarPairHasTheSameProbabilitiesInItsBand(
      @ForAll long seed, @ForAll @IntRange(min = 1000, max = 100_000) int stripCells) {
    Random random = new Random(seed);
    String own = Instance.family(seed, 1, 300, CostModel.protein()).sequences().get(0).residues();
    StringBuilder other = new StringBuilder(own).delete(100, 100 + random.nextInt(50));
    random.ints(40, 0, other.length()).forEach(at -> other.setCharAt(at, 'A'));
    Round round =
        Round.first(List.of(own, other.toString()), Alphabet.PROTEIN, false, Workers.SERIAL);
    Parameters parameters = Parameters.fitted(Alphabet.PROTEIN, 1);
    Traits banded = round.traits(0, 1);
    Traits whole =
        new Traits(
            PairingBands.whole(own.length(), other.length()),
            banded.votes(),
            banded.pair(),
            banded.ends());

    SparseMatrix found =
        ForwardBackward.probabilities(
            model(round, banded, parameters), 0, stripCells, Workers.SERIAL);

    SparseMatrix plain =
        ForwardBackward.probabilities(model(round, whole, parameters), 0.001, Workers.SERIAL);
    assertThat(banded.band().cells()).isLessThan(whole.band().cells() / 2);
    for (int x = 0; x < plain.rows(); x++) {
      for (int entry = plain.start(x); entry < plain.start(x + 1); entry++) {
        assertThat(found.get(x, plain.column(entry)))
            .isCloseTo(plain.value(entry), within(ForwardBackward.ONE / 100));
      }
    }
  }

  private static PairOdds model(Round round, Traits traits, Parameters parameters) {
    return new PairModel(
        round.residues(0, parameters),
        round.residues(1, parameters),
        traits,
        round.emissions,
        parameters);
  }

  /** The fitted odds of a rare event are too small for a fault in it to show. */
  private static Parameters withLikelyGaps(Parameters parameters, long seed) {
    Random random = new Random(seed);
    for (Name name : Name.values()) {
      float[] row = parameters.get(name)[0];
      for (int i = 0; name.compareTo(Name.MATCH) >= 0 && i < row.length; i++) {
        row[i] = random.nextFloat(-1, 1);
      }
    }
    return parameters;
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
          total += extend(x, y, model.head().of(x, y));
        }
      }
    }

    /** Returns the odds of all alignments that go on from a beginning with a pairing. */
    private double extend(int x, int y, double before) {
      double here = before * odds[x][y];
      double sum = here * model.tail().of(rows - 1 - x, columns - 1 - y);
      for (int nextX = x + 1; nextX < rows; nextX++) {
        for (int nextY = y + 1; nextY < columns; nextY++) {
          int down = nextX - x - 1;
          int across = nextY - y - 1;
          double between =
              down + across == 0 ? 1 : site(x + 1, y + 1) * site(nextX, nextY) * gaps(down, across);
          sum += extend(nextX, nextY, here * between);
        }
      }
      through[x][y] += sum;
      return sum;
    }

    private double gaps(int down, int across) {
      return (down == 0 || across == 0 ? of(model.shortGap(), down + across) : 0)
          + of(model.longGap(), down + across) * (orders(down, across) + orders(across, down));
    }

    /**
     * Adds up the orders of a long gap's residues that start in one sequence, by their switches.
     */
    private double orders(int own, int other) {
      return own == 0
          ? 0
          : own == 1 && other == 0
              ? 1
              : orders(own - 1, other) + model.longSwitch() * orders(other, own - 1);
    }

    private double site(int x, int y) {
      return model.firstSites()[x] * model.secondSites()[y];
    }

    private static double of(PairOdds.Gap gap, int length) {
      return gap.open() * Math.pow(gap.extend(), length - 1);
    }
  }
}
