package dev.tierstar.posteriors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Instance;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.Shelf;
import dev.tierstar.model.library.SparseMatrix;
import dev.tierstar.posteriors.Parameters.Name;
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
          round.next(round.found(Parameters.fitted(alphabet, 1), 1, Shelf.HEAP, Workers.SERIAL));
    }
    Parameters parameters = withLikelyGaps(Parameters.fitted(alphabet, informed ? 2 : 1), seed);
    PairOdds model =
        new PairModel(
            round.residues(0, parameters),
            round.residues(1, parameters),
            round.traits(0, 1),
            round.chemistry,
            parameters);

    SparseMatrix found = ForwardBackward.probabilities(model, 0, stripCells, Workers.SERIAL);

    Listing plain = new Listing(model);
    for (int x = 0; x < found.rows(); x++) {
      for (int y = 0; y < found.columns(); y++) {
        assertThat(found.get(x, y) / (double) ForwardBackward.ONE)
            .isCloseTo(plain.through[x][y] / plain.total, within(1e-6));
      }
    }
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
