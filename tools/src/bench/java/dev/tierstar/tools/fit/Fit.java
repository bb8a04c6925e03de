package dev.tierstar.tools.fit;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.SparseMatrix;
import dev.tierstar.posteriors.ForwardBackward;
import dev.tierstar.posteriors.Parameters;
import dev.tierstar.posteriors.Parameters.Feature;
import dev.tierstar.posteriors.Round;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Fits one round's {@link Parameters} to reference alignments.
 *
 * <p>It maximises the mean logarithm of the probability of each pairing of the references. Those
 * probabilities are what an alignment is built from, so they are fitted, and not the probability of
 * whole alignments. It takes quasi-Newton (BFGS) steps from the present weights, with gradients by
 * differences. The first guess at the curvature is the outer product of the pairs' gradients.
 */
public final class Fit {
  /** A pairing counts as at least this probable, so that no error in a reference dominates. */
  private static final double LEAST = 0.0003;

  private static final int STEPS = 8;
  private static final double DIFFERENCE = 0.0003;

  /** A reference is less reliable outside its core, and its pairings there count for this much. */
  private static final double OUTSIDE_CORE = 0.25;

  private static final double FIRST_LENGTH = 0.25;
  private static final double DAMPING = 1e-4;

  /**
   * One pair of a family, with each residue's partner in the reference, or -1, and its share in the
   * score.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Example(Round round, int first, int second, int[] partners, double[] shares) {

    double score(Parameters parameters) {
      SparseMatrix probabilities =
          ForwardBackward.probabilities(
              round.model(first, second, parameters), LEAST, Workers.SERIAL);
      return IntStream.range(0, partners.length)
          .filter(x -> partners[x] >= 0)
          .mapToDouble(
              x ->
                  shares[x]
                      * StrictMath.log(
                          Math.max(
                              LEAST,
                              probabilities.get(x, partners[x]) / (double) ForwardBackward.ONE)))
          .sum();
    }
  }

  private final List<Example> examples = new ArrayList<>();
  private final BitSet active = new BitSet();

  private Fit(List<Alignment> references, List<Round> rounds) {
    active.set(0, Feature.values().length);
    Random random = new Random(1);
    for (int family = 0; family < references.size(); family++) {
      List<String> rows = references.get(family).rows();
      int count = rows.size();
      int[] pairs =
          random
              .ints(0, count * count)
              .filter(pair -> pair / count < pair % count)
              .distinct()
              .limit(Math.min(count, count * (count - 1) / 2))
              .toArray();
      for (int pair : pairs) {
        examples.add(example(rounds.get(family), rows, pair / count, pair % count));
      }
    }
  }

  /** Returns the weights of both rounds, the second fitted to what the first finds. */
  public static List<Parameters> bothRounds(List<Alignment> references, Alphabet alphabet) {
    List<Round> rounds =
        references.stream().map(reference -> Round.first(reference.sequences(), alphabet)).toList();
    RealVector first = new Fit(references, rounds).climb(present(alphabet, 1));
    List<Round> informed =
        rounds.parallelStream()
            .map(round -> round.next(parameters(first), Workers.SERIAL))
            .toList();
    return List.of(
        parameters(first), parameters(new Fit(references, informed).climb(present(alphabet, 2))));
  }

  private RealVector climb(RealVector start) {
    RealVector weights = start;
    RealMatrix gradients = gradients(weights);
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(weights.getDimension());
    RealMatrix inverse =
        MatrixUtils.inverse(
                gradients
                    .multiply(gradients.transpose())
                    .add(identity.scalarMultiply(DAMPING * examples.size())))
            .scalarMultiply(FIRST_LENGTH);
    RealVector gradient = sum(gradients);
    for (int count = 1; count <= STEPS; count++) {
      RealVector step = bestAlong(weights, inverse.operate(gradient));
      weights = weights.add(step);
      RealVector next = count < STEPS ? sum(gradients(weights)) : gradient;
      RealVector change = gradient.subtract(next);
      double curvature = change.dotProduct(step);
      if (curvature > 0) {
        RealMatrix projection =
            identity.subtract(step.outerProduct(change).scalarMultiply(1 / curvature));
        inverse =
            projection
                .multiply(inverse)
                .multiply(projection.transpose())
                .add(step.outerProduct(step).scalarMultiply(1 / curvature));
      }
      gradient = next;
    }
    return weights;
  }

  /** The step's length is halved until it gains, or else doubled while it does. */
  private RealVector bestAlong(RealVector from, RealVector direction) {
    double best = mean(scores(from));
    double bestLength = 0;
    for (double length = 1, factor = 2; length > 1e-3; length *= factor) {
      double tried = mean(scores(from.add(direction.mapMultiply(length))));
      if (tried > best) {
        best = tried;
        bestLength = length;
      } else if (bestLength > 0) {
        break;
      } else {
        factor = 0.5;
      }
    }
    System.err.printf("mean log probability %.5f%n", best);
    return direction.mapMultiply(bestLength);
  }

  /** Is by feature and example. A feature that a round or an alphabet lacks is tried only once. */
  private RealMatrix gradients(RealVector weights) {
    RealVector here = new ArrayRealVector(scores(weights));
    RealMatrix gradients = MatrixUtils.createRealMatrix(weights.getDimension(), examples.size());
    for (int feature : active.stream().toArray()) {
      RealVector moved = weights.copy();
      moved.addToEntry(feature, DIFFERENCE);
      gradients.setRowVector(
          feature, new ArrayRealVector(scores(moved)).subtract(here).mapDivide(DIFFERENCE));
      active.set(feature, gradients.getRowVector(feature).getNorm() > 0);
    }
    return gradients;
  }

  private RealVector sum(RealMatrix gradients) {
    return gradients.operate(new ArrayRealVector(examples.size(), 1));
  }

  private static RealVector present(Alphabet alphabet, int round) {
    return new ArrayRealVector(
        Stream.of(Feature.values()).mapToDouble(Parameters.fitted(alphabet, round)::get).toArray());
  }

  private double[] scores(RealVector weights) {
    Parameters parameters = parameters(weights);
    return examples.parallelStream().mapToDouble(example -> example.score(parameters)).toArray();
  }

  private static double mean(double[] scores) {
    return Arrays.stream(scores).average().orElseThrow();
  }

  private static Parameters parameters(RealVector weights) {
    return new Parameters(weights.toArray());
  }

  private static Example example(Round round, List<String> rows, int first, int second) {
    int[] partners = partners(rows.get(first), rows.get(second));
    String residues = rows.get(first).replace("-", "");
    double[] weights =
        IntStream.range(0, partners.length)
            .mapToDouble(
                x ->
                    partners[x] < 0
                        ? 0
                        : Character.isUpperCase(residues.charAt(x)) ? 1 : OUTSIDE_CORE)
            .toArray();
    double total = Math.max(1, Arrays.stream(weights).sum());
    return new Example(
        round,
        first,
        second,
        partners,
        Arrays.stream(weights).map(weight -> weight / total).toArray());
  }

  private static int[] partners(String upper, String lower) {
    int[] partners = new int[upper.replace("-", "").length()];
    for (int column = 0, x = 0, y = 0; column < upper.length(); column++) {
      if (upper.charAt(column) != '-') {
        partners[x++] = lower.charAt(column) == '-' ? -1 : y;
      }
      y += lower.charAt(column) == '-' ? 0 : 1;
    }
    return partners;
  }
}
