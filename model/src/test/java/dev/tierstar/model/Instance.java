package dev.tierstar.model;

import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.library.PairMatrices;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.model.library.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;

/** A small random problem, for properties in every module. */
public record Instance(List<Sequence> sequences, CostModel costs) {
  private static final String LETTERS = "ACGT";

  /**
   * Any count of sequences in a range, under any costs: end gaps, gap-gap and zero open included.
   */
  public static Arbitrary<Instance> any(int fewest, int most, int longest) {
    return under(anyCosts(), fewest, most, longest);
  }

  /** As {@link #any}, with each cost on its own anywhere from zero to the largest allowed. */
  public static Arbitrary<Instance> steep(int fewest, int most, int longest) {
    Arbitrary<Integer> size =
        Arbitraries.oneOf(
            Arbitraries.of(0, CostModel.MAX_COST),
            Arbitraries.integers().between(0, 300),
            Arbitraries.integers()
                .between(0, CostModel.MAX_COST)
                .withDistribution(RandomDistribution.uniform()));
    Arbitrary<Integer> score =
        Combinators.combine(size, Arbitraries.of(-1, 1)).as((a, sign) -> a * sign);
    return under(
        Combinators.combine(score.list().ofSize(16), size.list().ofSize(5))
            .as((cells, gaps) -> costs(cells, gaps, 1)),
        fewest,
        most,
        longest);
  }

  public static Arbitrary<CostModel> anyCosts() {
    Arbitrary<Integer> cost =
        Arbitraries.oneOf(
            Arbitraries.just(0),
            Arbitraries.integers().between(0, 14),
            Arbitraries.integers().between(1, 5));
    return Combinators.combine(
            Arbitraries.integers().between(-9, 9).list().ofSize(16),
            cost.list().ofSize(5),
            Arbitraries.of(1, 1, 1, 1, 700))
        .as(Instance::costs);
  }

  public static Instance of(List<String> residues, CostModel costs) {
    return new Instance(
        IntStream.range(0, residues.size())
            .mapToObj(i -> new Sequence("s" + i, residues.get(i)))
            .toList(),
        costs);
  }

  /** Returns distant relatives of one random protein, which take a real search to align. */
  public static Instance family(long seed, int count, int length, CostModel costs) {
    Random random = new Random(seed);
    String letters = "ARNDCQEGHILKMFPSTWYV";
    int[] ancestor = random.ints(length, 0, letters.length()).toArray();
    List<String> residues = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      StringBuilder sequence = new StringBuilder("M");
      for (int letter : ancestor) {
        for (int copies = random.nextInt(12) == 0 ? random.nextInt(4) : 1; copies > 0; copies--) {
          sequence.append(
              letters.charAt(random.nextInt(10) < 6 ? random.nextInt(letters.length()) : letter));
        }
      }
      residues.add(sequence.toString());
    }
    return of(residues, costs);
  }

  /** Four tiny sequences whose last column is dearer than a triple's table can hold. Costs 7008. */
  public static Instance withAClampedLastColumn() {
    int[][] costs = {{-10_000, 9000, -3000}, {9000, 10_000, -7000}, {-3000, -7000, 3000}};
    return of(
        List.of("D", "D", "AE", "D"),
        new CostModel(
            SubstitutionMatrix.ofCosts("steep", Alphabet.PROTEIN, "ADE", costs),
            251,
            1000,
            251,
            1000,
            0));
  }

  /**
   * Returns weights for about a third of all pairings, small or up to the largest, some negative.
   */
  public PairWeights randomLibrary(long seed) {
    Random random = new Random(seed);
    int most = List.of(5, 200, Library.MAX_WEIGHT).get(random.nextInt(3));
    return new PairWeights(
        sequences,
        PairMatrices.of(
            sequences.size(),
            ArrayStore.HEAP,
            Workers.SERIAL,
            (first, second) -> {
              int rows = sequences.get(first).residues().length();
              int columns = sequences.get(second).residues().length();
              SparseMatrix.Builder weights = new SparseMatrix.Builder(rows, columns);
              for (int cell = 0; cell < rows * columns; cell++) {
                weights.add(
                    cell / columns,
                    cell % columns,
                    random.nextInt(3) == 0 ? random.nextInt(-most / 4, most + 1) : 0);
              }
              return weights.build();
            }),
        0);
  }

  public Problem problem() {
    return new Problem(sequences, costs);
  }

  private static Arbitrary<Instance> under(
      Arbitrary<CostModel> costs, int fewest, int most, int longest) {
    Arbitrary<String> residues =
        Arbitraries.strings().withChars(LETTERS).ofMinLength(1).ofMaxLength(longest);
    return Combinators.combine(residues.list().ofMinSize(fewest).ofMaxSize(most), costs)
        .as(Instance::of);
  }

  private static CostModel costs(List<Integer> cells, List<Integer> gaps, int factor) {
    return new CostModel(
        matrix(cells, factor),
        factor * gaps.get(0),
        factor * gaps.get(1),
        factor * gaps.get(2),
        factor * gaps.get(3),
        factor * gaps.get(4));
  }

  private static SubstitutionMatrix matrix(List<Integer> cells, int factor) {
    int[][] costs = new int[4][4];
    for (int cell = 0; cell < 16; cell++) {
      costs[cell / 4][cell % 4] =
          factor * cells.get(4 * Math.min(cell / 4, cell % 4) + Math.max(cell / 4, cell % 4));
    }
    return SubstitutionMatrix.ofCosts(Arrays.deepToString(costs), Alphabet.DNA, LETTERS, costs);
  }
}
