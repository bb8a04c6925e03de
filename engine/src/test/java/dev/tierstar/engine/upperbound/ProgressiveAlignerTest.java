package dev.tierstar.engine.upperbound;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.search.WorkerPool;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.blocks.Gaps;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Pricing;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.tree.GuideTree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ProgressiveAlignerTest {
  @Test
  void longRelativesAreJoinedAcrossALongDeletionAndAnOverhang() {
    String genome = letters(1, 20_000, "ACGT");

    List<String> rows =
        align(
            CostModel.dna(),
            genome,
            genome.substring(0, 8000) + genome.substring(11_000),
            genome.substring(5000));

    assertThat(rows.get(0)).isEqualTo(genome);
    assertThat(rows.get(1)).contains("-".repeat(3000));
    assertThat(rows.get(2)).endsWith(genome.substring(5010));
  }

  @Test
  void aDomainIsFoundFarFromTheDiagonalThoughItSharesNoWord() {
    String letters = "ARNDCQEGHILKMFPSTWYV";
    String domain = letters(2, 1200, letters);
    String variant = domain.replaceAll("(...).", "$1G");

    List<String> rows = align(CostModel.protein(), letters(3, 2000, letters) + domain, variant);

    assertThat(rows.get(1)).endsWith(variant.substring(10));
  }

  @Test
  void readsAreJoinedWholeToALongReferenceThoughTheirEndsShareNoWord() {
    String genome = letters(4, 40_000, "ACGT");
    String blurred = genome.substring(30_000, 30_200).replaceAll("(.{9}).", "$1N");
    String read = blurred + genome.substring(30_200, 30_400);
    List<String> rows =
        align(new CostModel(CostModel.dna().matrix(), 16, 4, 0, 0, 0), read, genome);

    assertThat(rows.get(0)).isEqualTo("-".repeat(30_000) + read + "-".repeat(9600));
  }

  @Property(seed = "351", tries = 300)
  void aBandThroughAnyAnchorsLeadsFromCornerToCorner(@ForAll long seed) {
    Random random = new Random(seed);
    int[] anchors = new int[2 + random.nextInt(60)];
    int column = 0;
    for (int row = 1; row < anchors.length; row++) {
      boolean anchored = row == anchors.length - 1 || random.nextInt(12) == 0;
      column += anchored ? 1 + random.nextInt(80) : 0;
      anchors[row] = anchored ? column : -1;
    }
    Band band = JoinBands.through(anchors, random.nextInt(3), random.nextInt(5));

    assertThat(List.of(band.from(0), band.to(anchors.length - 1))).containsExactly(0, column + 1);
    assertThat(IntStream.range(0, band.rows()).map(band::from)).isSorted();
    assertThat(IntStream.range(0, band.rows()).map(band::to)).isSorted();
    for (int row = 1; row < anchors.length; row++) {
      assertThat(band.from(row)).isLessThan(band.to(row - 1));
    }
  }

  @Test
  void aLargeFamilyIsAlignedAlikeOnAnyThreads() {
    Problem problem = Instance.family(6, 300, 40, CostModel.protein()).problem();

    try (WorkerPool pool = new WorkerPool(3, () -> false, () -> {})) {
      assertThat(FirstAlignment.of(problem, pool))
          .isEqualTo(FirstAlignment.of(problem, Workers.SERIAL));
    }
  }

  @Test
  void moreRowsThanAMoveHasBitsAreAlignedRefinedAndPriced() {
    Instance instance = Instance.family(5, 150, 30, CostModel.protein());
    Problem problem = instance.problem();
    Profile first = FirstAlignment.of(problem, Workers.SERIAL);
    List<GuideTree.Join> tree = ProgressiveAligner.treeOf(problem, first, Workers.SERIAL);
    List<Profile> steps = new ArrayList<>(List.of(first));

    new ProgressiveAligner(problem, tree, Workers.SERIAL).refine(first, 48, steps::add);
    List<Profile> chains = new ArrayList<>();
    new LocalSearch(problem, Workers.SERIAL, 1 << 20).refine(steps.get(1), 80_000_000, chains::add);
    steps.add(chains.get(0));
    steps.add(Crossover.of(problem, steps.get(0), steps.get(2)));

    for (Profile step : steps) {
      assertThat(problem.alignment(step).sequences()).isEqualTo(instance.sequences());
      assertThat(Pricing.cost(problem, step))
          .isEqualTo(problem.alignment(step).cost(instance.costs()));
    }
    assertThat(steps)
        .map(step -> Pricing.cost(problem, step))
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(Pricing.cost(problem, steps.get(3))).isLessThan(Pricing.cost(problem, steps.get(0)));
  }

  /** A clade that has grown by joins keeps its counts up to date, where one of a profile counts. */
  @Property(seed = "354", tries = 100)
  void growingCladesJoinAsWholeProfilesDo(@ForAll long seed, @ForAll boolean weighted) {
    Instance instance = Instance.family(seed, 9, 20, CostModel.protein());
    Problem problem =
        LibraryCosts.problem(
            instance.sequences(), instance.costs(), weighted ? instance.randomLibrary(seed) : null);
    List<GuideTree.Join> tree =
        ProgressiveAligner.treeOf(problem, problem.flushLeft(), Workers.SERIAL);
    List<Profile> plain = new ArrayList<>();
    IntStream.range(0, 9).forEach(row -> plain.add(Profile.of(row, problem.length(row), 9)));
    for (GuideTree.Join join : tree) {
      Profile first = plain.get(join.first());
      Profile second = plain.get(join.second());
      Band whole = JoinBands.diagonal(first.columns(), second.columns(), second.columns());
      plain.set(join.second(), ProfileAligner.align(problem, first, second, whole, Workers.SERIAL));
    }

    Profile grown =
        new ProgressiveAligner(problem, tree, Workers.SERIAL)
            .align(
                Gaps.Prices.inHalves(problem.costs()),
                (join, first, second) ->
                    JoinBands.diagonal(first.columns(), second.columns(), second.columns()));

    assertThat(grown).isEqualTo(plain.get(tree.get(7).second()));
  }

  private static List<String> align(CostModel costs, String... residues) {
    Problem problem = Instance.of(List.of(residues), costs).problem();
    return problem.alignment(FirstAlignment.of(problem, Workers.SERIAL).path()).rows();
  }

  private static String letters(long seed, int length, String alphabet) {
    return new Random(seed)
        .ints(length, 0, alphabet.length())
        .mapToObj(i -> alphabet.substring(i, i + 1))
        .collect(Collectors.joining());
  }
}
