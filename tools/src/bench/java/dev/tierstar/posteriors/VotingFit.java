package dev.tierstar.posteriors;

import dev.tierstar.engine.upperbound.FirstAlignment;
import dev.tierstar.heuristics.blocks.PairSum;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Pricing;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.library.HeaviestChain;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.library.PairMatrices;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.model.library.SparseMatrix;
import dev.tierstar.posteriors.Parameters.Name;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * Fits the votes, the trust and the direct weight of the last passes, to what comes out of them.
 * That has no gradient, so each step tries a random change both ways on one family, and moves
 * towards the better (Spall 1992).
 */
final class VotingFit {
  private static final List<Name> NAMES = List.of(Name.SHARING, Name.TRUST, Name.DIRECT);

  /** The probabilities of so many families are held. */
  private static final int FAMILIES = 400;

  private static final int STEPS = 1500;

  /** How far a step tries each parameter, and how far the first moves it for a usual difference. */
  private static final double TRIED = 0.35;

  private static final double RATE = 0.04;

  /** One family can differ by far more than usual, and counts for no more than this many times. */
  private static final double MOST_DIFFERENCE = 3;

  /** Beside accuracy, the mean weight of the true pairings counts for this. Confidence needs it. */
  private static final double WEIGHT = 0.05;

  /**
   * And the share of the pairs' optima that a first alignment misses, for the sake of the proof.
   */
  private static final double GAP = 6;

  /** A family, and its probabilities before the passes. */
  private record Case(Lesson lesson, Evidence paired) {}

  private final Lesson lesson;
  private final PairWeights library;

  private VotingFit(Case family, Parameters parameters) {
    this.lesson = family.lesson;
    Evidence found = lesson.voted(family.paired.under(parameters), Round.LATER_PASSES);
    List<Sequence> sequences =
        lesson.round().encoded.stream().map(each -> new Sequence("", each.residues())).toList();
    int[] lengths = PairMatrices.lengths(sequences);
    IntFunction<Copies.Place> whole = own -> new Copies.Place(own, 0, lengths[own], true);
    this.library =
        new PairWeights(
            sequences,
            PairMatrices.of(
                found.links,
                lengths,
                ArrayStore.HEAP,
                Workers.SERIAL,
                (first, second) ->
                    Weights.scaled(
                        found.matrix(first, second), whole.apply(first), whole.apply(second), 1)),
            Weights.CERTAINTY);
  }

  /** Returns some parameters with their voting fitted. */
  static Parameters climb(List<Lesson> lessons, Parameters start) {
    Random random = new Random(1);
    List<Case> cases =
        random.ints(FAMILIES, 0, lessons.size()).mapToObj(lessons::get).toList().parallelStream()
            .map(
                lesson ->
                    new Case(lesson, lesson.round().paired(start, ArrayStore.HEAP, Workers.SERIAL)))
            .toList();
    Parameters parameters = start;
    double usual = 0;
    for (int step = 1; step <= STEPS; step++) {
      Case family = cases.get(random.nextInt(cases.size()));
      long signs = random.nextLong();
      double[] scores =
          Stream.of(moved(parameters, signs, TRIED), moved(parameters, signs, -TRIED))
              .parallel()
              .mapToDouble(tried -> new VotingFit(family, tried).score())
              .toArray();
      double difference = scores[0] - scores[1];
      usual += (Math.abs(difference) - usual) / step;
      double share =
          Math.max(
              -MOST_DIFFERENCE,
              Math.min(MOST_DIFFERENCE, difference / (usual + Double.MIN_NORMAL)));
      parameters = moved(parameters, signs, RATE * (1 - step / (double) STEPS) * share);
    }
    return parameters;
  }

  /** Moves each parameter by one amount, up or down as a bit of its own says. */
  private static Parameters moved(Parameters parameters, long signs, double by) {
    Parameters moved = parameters;
    for (Name name : NAMES) {
      long own = signs >>> (Byte.SIZE * NAMES.indexOf(name));
      moved = Gradient.moved(moved, name, i -> (own >>> i & 1) == 0 ? by : -by);
    }
    return moved;
  }

  /** Accuracy is that of each pair's heaviest chain, between the homologues of different rows. */
  private double score() {
    DoubleSummaryStatistics right = new DoubleSummaryStatistics();
    DoubleSummaryStatistics weights = new DoubleSummaryStatistics();
    for (Lesson.Label first : lesson.labels()) {
      for (Lesson.Label second : lesson.labels()) {
        if (first.sequence() < second.sequence()
            && library.weighs(first.sequence(), second.sequence())) {
          compare(
              first,
              second,
              first.source() == second.source() ? new DoubleSummaryStatistics() : right,
              weights);
        }
      }
    }
    return right.getAverage() + WEIGHT * weights.getAverage() / Weights.CERTAINTY - GAP * gap();
  }

  private void compare(
      Lesson.Label first, Lesson.Label second, DoubleConsumer right, DoubleConsumer weights) {
    SparseMatrix matrix = library.matrix(first.sequence(), second.sequence());
    int[] found = HeaviestChain.of(matrix).partners();
    for (int x = 0, y = 0; x < found.length; x++) {
      while (y < matrix.columns() && second.columns()[y] < first.columns()[x]) {
        y++;
      }
      if (lesson.isInCore(first, x)
          && y < matrix.columns()
          && second.columns()[y] == first.columns()[x]) {
        right.accept(found[x] == y ? 1 : 0);
        weights.accept(matrix.get(x, y));
      }
    }
  }

  private double gap() {
    Problem problem = LibraryCosts.problem(library.sequences(), CostModel.preset("trace"), library);
    PairSum pairs = new PairSum(problem);
    pairs.solve(Long.MAX_VALUE, Workers.SERIAL);
    long cost = Pricing.cost(problem, FirstAlignment.of(problem, Workers.SERIAL));
    return (cost - pairs.lowerBound()) / (double) Math.max(1, -pairs.lowerBound());
  }
}
