package dev.tierstar.engine.upperbound;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.model.BruteForce;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Clade;
import dev.tierstar.model.lattice.PairCosts;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.library.PairMatrices;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.model.library.SparseMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ProfileAlignerTest {
  @Provide
  Arbitrary<Instance> instances() {
    return Arbitraries.oneOf(Instance.any(2, 5, 3), Instance.steep(2, 4, 3));
  }

  @Property(seed = "81", tries = 600)
  void aJoinIsTheCheapestOfAllThatKeepBothProfiles(
      @ForAll("instances") Instance instance, @ForAll long seed, @ForAll boolean weighted) {
    Problem problem =
        LibraryCosts.problem(
            instance.sequences(), instance.costs(), weighted ? instance.randomLibrary(seed) : null);
    Random random = new Random(seed);
    Profile whole = Profile.ofPath(new BruteForce(instance).randomPath(random), problem.size());
    BitSet part = part(random, problem);
    BitSet rest = whole.rows();
    rest.andNot(part);

    long[] joined = ProfileAligner.realign(problem, whole, part, 100, Workers.SERIAL).path();

    assertThat(problem.isWhole(joined)).isTrue();
    assertThat(problem.cost(joined))
        .isEqualTo(
            cheapest(problem, whole.only(rest).path(), whole.only(part).path(), new long[0]));
  }

  @Property(seed = "84", tries = 300)
  void whereGapsAreFreeAChainIsAsCheapAsATable(
      @ForAll("longer") Instance instance, @ForAll long seed) {
    Random random = new Random(seed);
    List<Sequence> sequences = instance.sequences();
    int[] lengths = PairMatrices.lengths(sequences);
    PairMatrices weights =
        PairMatrices.of(
            lengths.length,
            ArrayStore.HEAP,
            Workers.SERIAL,
            (first, second) -> {
              SparseMatrix.Builder matrix =
                  new SparseMatrix.Builder(lengths[first], lengths[second]);
              random
                  .ints(random.nextInt(60), 1, 200)
                  .forEach(
                      weight ->
                          matrix.add(
                              random.nextInt(lengths[first]),
                              random.nextInt(lengths[second]),
                              weight));
              return matrix.build();
            });
    Problem chained =
        LibraryCosts.problem(
            sequences, CostModel.preset("trace"), new PairWeights(sequences, weights, 200));
    Problem plain = chained.with(new OneByOne(chained.pairCosts()));
    Profile whole = Profile.ofPath(new BruteForce(instance).randomPath(random), lengths.length);
    BitSet part = part(random, plain);

    long[] joined = ProfileAligner.realign(chained, whole, part, 0, Workers.SERIAL).path();

    assertThat(plain.isWhole(joined)).isTrue();
    assertThat(plain.cost(joined))
        .isEqualTo(
            plain.cost(ProfileAligner.realign(plain, whole, part, 200, Workers.SERIAL).path()));
  }

  @Provide
  Arbitrary<Instance> longer() {
    return Instance.any(2, 4, 40);
  }

  @Property(seed = "82", tries = 300)
  void aNarrowBandHoldsTheAlignmentThatItFollows(
      @ForAll("longer") Instance instance, @ForAll long seed) {
    Problem problem = instance.problem();
    Random random = new Random(seed);
    long[] path = new BruteForce(instance).randomPath(random);

    long[] joined =
        ProfileAligner.realign(
                problem,
                Profile.ofPath(path, problem.size()),
                part(random, problem),
                random.nextInt(3),
                Workers.SERIAL)
            .path();

    assertThat(problem.isWhole(joined)).isTrue();
    assertThat(problem.cost(joined)).isLessThanOrEqualTo(problem.cost(path));
  }

  @Property(seed = "83", tries = 200)
  void columnsCostWhatTheirResiduesDo(@ForAll("longer") Instance instance, @ForAll long seed) {
    Problem problem =
        LibraryCosts.problem(instance.sequences(), instance.costs(), instance.randomLibrary(seed));
    Random random = new Random(seed);
    Profile whole = Profile.ofPath(new BruteForce(instance).randomPath(random), problem.size());
    BitSet part = part(random, problem);
    Clade first = Clade.of(whole.only(part));
    part.flip(0, problem.size());
    Clade second = Clade.of(whole.only(part));
    PairCosts.ColumnCosts fast =
        problem.pairCosts().between(first, second, new int[problem.size()]);
    PairCosts.ColumnCosts plain =
        new OneByOne(problem.pairCosts()).between(first, second, new int[problem.size()]);

    for (int column = 0; column < first.columns(); column++) {
      int from = random.nextInt(second.columns());
      int to = random.nextInt(from, second.columns()) + 1;
      long[][] costs = new long[2][second.columns()];
      fast.row(column, from, to, costs[0]);
      plain.row(column, from, to, costs[1]);
      assertThat(costs[0]).isEqualTo(costs[1]);
    }
  }

  @Example
  void aProfileHoldsMoreRowsThanAWordHasBits() {
    Profile joined =
        Profile.of(3, 2, 130)
            .join(
                Profile.of(129, 2, 130), new byte[] {Profile.FIRST, Profile.BOTH, Profile.SECOND});
    BitSet last = joined.column(2);

    assertThat(joined.rows().stream()).containsExactly(3, 129);
    assertThat(joined.columnsOf(129)).containsExactly(1, 2);
    assertThat(
            Instance.of(Collections.nCopies(130, "AC"), CostModel.dna())
                .problem()
                .shape(Clade.of(joined))
                .unfinished())
        .containsExactly(2, 2, 1, 0);
    assertThat(joined.stepsWith(last)).containsExactly(Profile.FIRST, Profile.BOTH, Profile.SECOND);
    assertThat(joined.only(last).columns()).isEqualTo(2);
  }

  private static BitSet part(Random random, Problem problem) {
    return BitSet.valueOf(new long[] {random.nextLong(1, problem.allMove())});
  }

  /** Tries every way to go on from some columns with the rest of two profiles. */
  private static long cheapest(Problem problem, long[] first, long[] second, long[] begun) {
    long least = first.length + second.length == 0 ? problem.cost(begun) : Long.MAX_VALUE;
    for (int a = 0; a <= Math.min(1, first.length); a++) {
      for (int b = 1 - a; b <= Math.min(1, second.length); b++) {
        long[] longer = Arrays.copyOf(begun, begun.length + 1);
        longer[begun.length] = (a == 0 ? 0 : first[0]) | (b == 0 ? 0 : second[0]);
        least =
            Math.min(
                least,
                cheapest(
                    problem,
                    Arrays.copyOfRange(first, a, first.length),
                    Arrays.copyOfRange(second, b, second.length),
                    longer));
      }
    }
    return least;
  }

  private record OneByOne(PairCosts costs) implements PairCosts {
    @Override
    public int cost(int first, int x, int second, int y) {
      return costs.cost(first, x, second, y);
    }

    @Override
    public int least() {
      return costs.least();
    }

    @Override
    public int largest() {
      return costs.largest();
    }
  }
}
