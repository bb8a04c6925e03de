package dev.tierstar.engine.proof;

import static org.assertj.core.api.Assertions.assertThat;

import com.carrotsearch.hppc.LongArrayList;
import dev.tierstar.engine.search.Checkpoints;
import dev.tierstar.engine.search.SearchFixture;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.dual.ReducedCostFixing;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.BruteForce;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.SubstitutionMatrix;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Stretch;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.library.PairWeights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tuple;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;

/**
 * Reduced-cost fixing and splitting, against a list of all optimal alignments. A fault here has no
 * other sign.
 */
class FixAndSplitTest {
  private record Case(Instance instance, Problem problem, BruteForce plain) {}

  /** Relatives with runs of one letter, so that gaps can slide between columns that are certain. */
  @Provide
  Arbitrary<Case> cases() {
    Arbitrary<CostModel> costs =
        Arbitraries.oneOf(
            Instance.anyCosts(),
            Instance.steep(1, 1, 1).map(Instance::costs),
            Combinators.combine(
                    Arbitraries.integers().between(0, 9),
                    Arbitraries.integers().between(0, 9),
                    Arbitraries.of(1, 1, 900))
                .as(FixAndSplitTest::likeLettersPair));
    return Combinators.combine(
            Arbitraries.longs().map(Random::new),
            Arbitraries.frequencyOf(
                Tuple.of(1, costs),
                Tuple.of(1, costs.filter(each -> each.matrix().name().equals("like")))))
        .as(FixAndSplitTest::relatives);
  }

  @Property(seed = "74", tries = 300, shrinking = ShrinkingMode.OFF)
  void noOptimalAlignmentIsLost(
      @ForAll("cases") Case given,
      @ForAll @IntRange(max = 6) int rounds,
      @ForAll boolean looseCutoff) {
    Problem problem = given.problem;
    Set<BruteForce.Column> optimal = given.plain.optimalColumns();
    long[] path = looseCutoff ? withOneSwap(problem, first(optimal)) : first(optimal);
    long cutoff = problem.cost(path);
    Set<String> seen = new TreeSet<>();
    try (SearchFixture fixture = new SearchFixture(problem, path, 2, Checkpoints.NONE)) {
      OpenSubproblems subproblems = new OpenSubproblems(fixture.proof);
      subproblems.add(
          problem.stretch(),
          fixture.proof.fix(fixture.dual(cutoff, rounds), cutoff).subproblem().orElseThrow());
      Descent descent = new Descent(fixture, subproblems, optimal, seen);
      for (int ascents = rounds % 3; !subproblems.isEmpty(); ascents = 1) {
        descent.visit(subproblems.all().get(0), ascents);
        assertThat(fixture.proof.whole().lowerBound()).isLessThanOrEqualTo(given.plain.optimum());
      }
      assertThat(List.of(fixture.proof.whole().lowerBound(), fixture.proof.whole().cost()))
          .containsOnly(given.plain.optimum());
    }
    for (String what : List.of("filtered", "certain", "split", "gap across a cut")) {
      Statistics.label(what)
          .collect(seen.contains(what))
          .coverage(checker -> checker.check(true).count(count -> count >= 5));
    }
  }

  /**
   * A fixing pass's bound is clamped to its cutoff, so only a cutoff that holds the optimum can
   * show it to be too high.
   */
  @Property(seed = "75", tries = 200, shrinking = ShrinkingMode.OFF)
  void onlyACutoffBelowTheOptimumIsFoundEmpty(
      @ForAll("cases") Case given, @ForAll @IntRange(min = -30, max = 30) int above) {
    long optimum = given.plain.optimum();
    long cutoff = optimum + above;
    try (SearchFixture fixture = new SearchFixture(given.problem, 1)) {
      ReducedCostFixing.Result result =
          fixture.dual(Math.max(optimum, cutoff), Math.abs(above) % 4).fix(cutoff);
      long lowerBound =
          result
              .subproblem()
              .map(subproblem -> subproblem.bound(given.problem.flushLeft()).lowerBound())
              .orElse(result.lowerBound());
      boolean empty =
          result.outcome() == ReducedCostFixing.Outcome.EXHAUSTED || lowerBound > cutoff;

      assertThat(lowerBound).isLessThanOrEqualTo(Math.min(optimum, cutoff + 1));
      if (empty) {
        assertThat(cutoff).isLessThan(optimum).isEqualTo(lowerBound - 1);
      }
      Statistics.label("empty")
          .collect(empty)
          .coverage(
              checker -> {
                checker.check(true).count(count -> count >= 20);
                checker.check(false).count(count -> count >= 20);
              });
    }
  }

  /** Takes the subproblems through their steps, and checks each. */
  private record Descent(
      SearchFixture fixture,
      OpenSubproblems subproblems,
      Set<BruteForce.Column> optimal,
      Set<String> seen) {

    /** Reduces a subproblem, and splits it or else searches it. */
    void visit(OpenSubproblem subproblem, int ascents) {
      Problem problem = subproblem.problem();
      IntStream.range(0, ascents).forEach(unused -> subproblem.improve());
      checkSurvival(problem, subproblem.tables(fixture.pages()).orElseThrow());
      subproblem.bound();
      checkCertain(fixture.context.status().certainLayers());
      long first = subproblem.path()[0];
      if (problem.openingCost(problem.stretch().before(), first, 0)
          < problem.openingCost(problem.allMove(), first, 0)) {
        seen.add("gap across a cut");
      }
      if (subproblem.parts().size() > 1) {
        seen.add("split");
        subproblems.split(subproblem);
      } else {
        Bound tables = subproblem.tables(fixture.pages()).orElseThrow();
        checkSurvival(problem, tables);
        SearchFixture.sweep(subproblem, tables);
        assertThat(subproblem.isProved()).isTrue();
        subproblems.remove(subproblem);
      }
    }

    /** An event that had been removed would put f beyond the optimum. */
    private void checkSurvival(Problem problem, Bound bound) {
      Stretch stretch = problem.stretch();
      long start = costUpTo(stretch.firstLayer());
      long optimum = costUpTo(stretch.firstLayer() + stretch.layers()) - start;
      for (BruteForce.Column column : optimal) {
        if (layer(column) >= stretch.firstLayer()
            && layer(column) < stretch.firstLayer() + stretch.layers()) {
          int[] point =
              IntStream.range(0, problem.size())
                  .map(i -> column.from().get(i) - stretch.from()[i])
                  .toArray();
          long opened =
              column.g()
                  - start
                  + problem.openingCost(column.before(), column.move(), problem.ends(point));
          assertThat(opened + bound.estimate(point, column.move())).isLessThanOrEqualTo(optimum);
        }
      }
      int[] corner = new int[problem.size()];
      corner[0] = problem.length(0);
      if (bound.estimate(corner, 0) == Bound.EXCLUDED) {
        seen.add("filtered");
      }
    }

    /** Returns what optimal alignments cost up to a layer that they all cross at one state. */
    private long costUpTo(int layer) {
      return optimal.stream()
          .filter(column -> layer(column) == layer)
          .mapToLong(BruteForce.Column::g)
          .min()
          .orElseGet(() -> fixture.context.problem().cost(first(optimal)));
    }

    /** No optimal alignment may pass a certain column's first layer in any other way. */
    private void checkCertain(BitSet layers) {
      int[] point = new int[fixture.context.problem().size()];
      for (long move : fixture.context.status().path()) {
        int layer = Arrays.stream(point).sum();
        if (layers.get(layer)) {
          seen.add("certain");
          assertThat(optimal)
              .filteredOn(
                  column ->
                      layer(column) <= layer
                          && layer(column) + Long.bitCount(column.move()) > layer)
              .allMatch(column -> Arrays.equals(column.point(), point) && column.move() == move);
        }
        Problem.advance(point, move, 1);
      }
    }
  }

  private static int layer(BruteForce.Column column) {
    return Arrays.stream(column.point()).sum();
  }

  /** The columns are listed depth first, so the first of them make an alignment. */
  private static long[] first(Set<BruteForce.Column> optimal) {
    LongArrayList path = new LongArrayList();
    int reached = 0;
    for (BruteForce.Column column : optimal) {
      if (layer(column) != reached) {
        break;
      }
      path.add(column.move());
      reached += Long.bitCount(column.move());
    }
    return path.toArray();
  }

  /**
   * Returns the next best alignment that swapping two neighbouring moves gives, if any is dearer.
   */
  private static long[] withOneSwap(Problem problem, long[] path) {
    return IntStream.range(1, path.length)
        .mapToObj(
            column -> {
              long[] swapped = path.clone();
              swapped[column] = path[column - 1];
              swapped[column - 1] = path[column];
              return swapped;
            })
        .filter(swapped -> problem.cost(swapped) > problem.cost(path))
        .min(Comparator.comparingLong(problem::cost))
        .orElse(path);
  }

  private static CostModel likeLettersPair(int open, int endOpen, int factor) {
    int[][] costs = new int[4][4];
    Arrays.setAll(
        costs,
        row -> IntStream.range(0, 4).map(column -> factor * (row == column ? -10 : 10)).toArray());
    int endsAlike = endOpen < 6 ? open : endOpen;
    return new CostModel(
        SubstitutionMatrix.ofCosts("like", Alphabet.DNA, "ACGT", costs),
        factor * open,
        factor,
        factor * endsAlike,
        factor,
        factor * (endOpen % 2));
  }

  private static Case relatives(Random random, CostModel costs) {
    List<String> residues = new ArrayList<>();
    for (int row = random.nextInt(8) == 0 ? 5 : 4, most = row == 5 ? 1 : 2; row > 0; row--) {
      String middle = List.of("CG", "CG", "C", "").get(random.nextInt(4));
      String sequence =
          "A".repeat(random.nextInt(most + 1)) + middle + "T".repeat(random.nextInt(most + 1));
      residues.add(sequence.isEmpty() ? "G" : sequence);
    }
    Instance instance = Instance.of(residues, costs);
    if (random.nextInt(4) > 0) {
      return new Case(instance, instance.problem(), new BruteForce(instance));
    }
    PairWeights library = instance.randomLibrary(random.nextLong());
    return new Case(
        instance,
        LibraryCosts.problem(instance.sequences(), costs, library),
        new BruteForce(instance, library));
  }
}
