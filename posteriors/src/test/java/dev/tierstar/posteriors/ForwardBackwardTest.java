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
import dev.tierstar.posteriors.scan.Kernel;
import dev.tierstar.posteriors.scan.PairOdds;
import dev.tierstar.posteriors.scan.PairingBands;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

class ForwardBackwardTest {
  private static final Kernel SCALAR = Kernel.TWINS.scalar();
  private static final int STRIP = ForwardBackward.STRIP_CELLS;

  @Provide
  Arbitrary<Instance> tinyPairs() {
    return Instance.any(2, 2, 6);
  }

  @Property(seed = "72", tries = 300)
  void probabilitiesAgreeWithListingEveryAlignment(
      @ForAll("tinyPairs") Instance instance,
      @ForAll Alphabet alphabet,
      @ForAll @IntRange(min = 1, max = 2) int number,
      @ForAll @IntRange(min = 1, max = 40) int stripCells,
      @ForAll long seed) {
    Round round =
        round(instance.sequences().stream().map(Sequence::residues).toList(), alphabet, number);
    Parameters parameters = withLikelyGaps(alphabet, number, seed);
    PairOdds model = model(round, round.traits(0, 1), parameters, SCALAR);

    SparseMatrix found = probabilities(model, SCALAR, stripCells);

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
        probabilities(model(round, banded, parameters, SCALAR), SCALAR, stripCells);

    SparseMatrix plain = probabilities(model(round, whole, parameters, SCALAR), SCALAR, STRIP);
    assertThat(banded.band().cells()).isLessThan(whole.band().cells() / 2);
    for (int x = 0; x < plain.rows(); x++) {
      for (int entry = plain.start(x); entry < plain.start(x + 1); entry++) {
        assertThat(found.get(x, plain.column(entry)))
            .isCloseTo(plain.value(entry), within(ForwardBackward.ONE / 100));
      }
    }
  }

  /** The pairs are related or not, of any two lengths, and banded in the second round. */
  @Property(seed = "76", tries = 40)
  void theVectorKernelGivesTheSameBits(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 300) int length,
      @ForAll boolean related,
      @ForAll Alphabet alphabet,
      @ForAll @IntRange(min = 1, max = 2) int number) {
    Optional<Kernel> vector = Kernel.TWINS.vector();
    Assumptions.assumeTrue(vector.isPresent(), "this processor has no wide vectors");
    Random random = new Random(seed);
    String own = drawn(alphabet, length, random);
    String other =
        (related ? own.substring(random.nextInt(length)) : "")
            + drawn(alphabet, 1 + random.nextInt(100), random);
    Round round = round(List.of(own, other), alphabet, number);
    Parameters parameters = withLikelyGaps(alphabet, number, seed);
    Traits traits = round.traits(0, 1);

    SparseMatrix found =
        probabilities(model(round, traits, parameters, vector.get()), vector.get(), 2000);

    assertThat(found.toArray())
        .isEqualTo(
            probabilities(model(round, traits, parameters, SCALAR), SCALAR, STRIP).toArray());
  }

  @Test
  void noOddsOverflowOnIdenticalGenomes() {
    String genome = drawn(Alphabet.DNA, 30_000, new Random(1));

    SparseMatrix found = firstRound(genome, genome, Alphabet.DNA);

    assertThat(IntStream.range(0, genome.length()).map(x -> found.get(x, x)))
        .allMatch(probability -> probability > 0.9 * ForwardBackward.ONE);
  }

  /** Every alignment has a pairing, and no residue has two. */
  @Test
  void noOddsVanishOnUnrelatedSequences() {
    SparseMatrix found = firstRound("WC".repeat(400), "DPG".repeat(300), Alphabet.PROTEIN);

    double[] byRow = new double[found.rows()];
    Arrays.setAll(
        byRow,
        x ->
            IntStream.range(found.start(x), found.start(x + 1))
                .mapToDouble(entry -> found.value(entry) / (double) ForwardBackward.ONE)
                .sum());
    assertThat(Arrays.stream(byRow).sum()).isGreaterThan(0.99);
    assertThat(Arrays.stream(byRow)).allMatch(sum -> sum < 1.001);
  }

  /** The weaker copy comes first, and must not hide the beginning of the stronger one. */
  @Test
  void ofARepeatedDomainTheBetterCopyIsPaired() {
    Random random = new Random(2);
    String domain = drawn(Alphabet.PROTEIN, 400, random);
    String weaker = domain.substring(0, 200) + drawn(Alphabet.PROTEIN, 200, random);

    SparseMatrix found = firstRound(weaker + domain, domain, Alphabet.PROTEIN);

    assertThat(IntStream.range(10, 390).map(y -> found.get(400 + y, y)))
        .allMatch(probability -> probability > 0.9 * ForwardBackward.ONE);
  }

  private static SparseMatrix firstRound(String own, String other, Alphabet alphabet) {
    Round round = round(List.of(own, other), alphabet, 1);
    PairOdds model = model(round, round.traits(0, 1), Parameters.fitted(alphabet, 1), SCALAR);
    return probabilities(model, SCALAR, STRIP);
  }

  private static String drawn(Alphabet alphabet, int length, Random random) {
    String letters = alphabet == Alphabet.DNA ? "ACGT" : "ACDEFGHIKLMNPQRSTVWY";
    return random
        .ints(length, 0, letters.length())
        .mapToObj(at -> letters.substring(at, at + 1))
        .collect(Collectors.joining());
  }

  private static Round round(List<String> pair, Alphabet alphabet, int number) {
    Round first = Round.first(pair, alphabet, alphabet == Alphabet.DNA, Workers.SERIAL);
    return number == 1
        ? first
        : first.next(first.paired(Parameters.fitted(alphabet, 1), ArrayStore.HEAP, Workers.SERIAL));
  }

  private static SparseMatrix probabilities(PairOdds model, Kernel kernel, int stripCells) {
    return new ForwardBackward(kernel, stripCells, Workers.SERIAL).probabilities(model, 0);
  }

  private static PairOdds model(Round round, Traits traits, Parameters parameters, Kernel kernel) {
    return new PairModel(
        round.residues(0, parameters, kernel),
        round.residues(1, parameters, kernel),
        traits,
        round.emissions,
        parameters,
        kernel);
  }

  /** The fitted odds of a rare event are too small for a fault in it to show. */
  private static Parameters withLikelyGaps(Alphabet alphabet, int round, long seed) {
    Parameters parameters = Parameters.read(Parameters.fileName(alphabet, round));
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
      this.odds = new double[rows][PairingBands.inBlocks(columns)];
      this.through = new double[rows][columns];
      IntStream.range(0, rows).forEach(x -> model.pairings(x, odds[x], 0));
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
