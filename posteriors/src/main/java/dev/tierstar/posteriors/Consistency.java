package dev.tierstar.posteriors;

import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.SparseMatrix;
import dev.tierstar.posteriors.scan.ForwardBackward;
import java.util.stream.DoubleStream;

/**
 * The consistency transformation of ProbCons (Do and others 2005): two residues are the more likely
 * to belong together, the more likely it is that both pair with one residue of a third sequence.
 *
 * <p>The new probability is a weighted mean of the old one and of what the pair's {@link Voters}
 * say. Each counts by its say, and only where it reaches. One of these serves one pair.
 */
final class Consistency {
  /** Less probable pairings are dropped. */
  static final float LEAST = 0.015f * ForwardBackward.ONE;

  /** A way through a third sequence is not followed if its first step is less probable. */
  static final double FAINT = 0.03;

  /** The most third sequences that vote on one pair. */
  static final int VOTERS = 12;

  private static final int FAINT_STEP = (int) Math.ceil(FAINT * ForwardBackward.ONE);

  private final SequenceWeights sequenceWeights;
  private final Voters voters;

  private final SparseMatrix own;

  /** What the pair's own probabilities count for. */
  private final float direct;

  // By voter: its matrices from the first sequence and to the second, and its vote.
  private final SparseMatrix[] firstSteps;
  private final SparseMatrix[] secondSteps;
  private final float[] votes;

  // By residue of either sequence: the sum of the votes' weights.
  private final float[] ofRows;
  private final float[] ofColumns;

  // The votes for each partner of the residue in hand, and the least and greatest that have any.
  private final float[] sums;
  private int low;
  private int high;

  private Consistency(Evidence before, int first, int second) {
    this.sequenceWeights = before.sequenceWeights;
    this.voters = Voters.of(before, first, second, VOTERS);
    this.own = before.matrix(first, second);
    this.direct =
        (float) sequenceWeights.direct(first, second, DoubleStream.of(voters.votes()).sum());
    int count = voters.sequences().length;
    this.firstSteps = new SparseMatrix[count];
    this.secondSteps = new SparseMatrix[count];
    this.votes = new float[count];

    for (int voter = 0; voter < count; voter++) {
      int third = voters.sequences()[voter];
      firstSteps[voter] = before.matrix(first, third);
      secondSteps[voter] = before.matrix(third, second);
      votes[voter] = (float) (voters.votes()[voter] / ForwardBackward.ONE);
    }
    this.ofRows = weights(first, own.rows());
    this.ofColumns = weights(second, own.columns());
    this.sums = new float[own.columns()];
  }

  /** Returns the evidence after one pass, and drops that from before. */
  static Evidence apply(Evidence before, Evidence.Builder after, Workers workers) {
    before.links.forEachByNeighbourhood(
        workers,
        (first, second) -> after.put(first, second, new Consistency(before, first, second).run()));
    before.drop();
    return after.build(before.links, before.sequenceWeights.parameters);
  }

  private float[] weights(int sequence, int length) {
    double[] changes = new double[length + 1];
    changes[0] = direct;
    for (int voter = 0; voter < votes.length; voter++) {
      PairSummary near = sequenceWeights.of(sequence, voters.sequences()[voter]);
      changes[near.from()] += voters.votes()[voter];
      changes[near.to()] -= voters.votes()[voter];
    }
    float[] weights = new float[length];
    double sum = 0;
    for (int x = 0; x < length; x++) {
      sum += changes[x];
      weights[x] = (float) sum;
    }
    return weights;
  }

  private SparseMatrix run() {
    SparseMatrix.Builder result = new SparseMatrix.Builder(ofRows.length, sums.length);
    for (int x = 0; x < ofRows.length; x++) {
      low = sums.length;
      high = -1;
      add(direct, own, x);
      gather(x);
      drain(x, result);
    }
    return result.build();
  }

  private void gather(int x) {
    for (int voter = 0; voter < votes.length; voter++) {
      SparseMatrix steps = firstSteps[voter];
      for (int entry = steps.start(x), end = steps.start(x + 1); entry < end; entry++) {
        if (steps.value(entry) >= FAINT_STEP) {
          add(votes[voter] * steps.value(entry), secondSteps[voter], steps.column(entry));
        }
      }
    }
  }

  private void add(float weight, SparseMatrix matrix, int row) {
    int entry = matrix.start(row);
    int end = matrix.start(row + 1);
    if (entry < end) {
      low = Math.min(low, matrix.column(entry));
      high = Math.max(high, matrix.column(end - 1));
      do {
        sums[matrix.column(entry)] += weight * matrix.value(entry);
      } while (++entry < end);
    }
  }

  private void drain(int x, SparseMatrix.Builder result) {
    float ofRow = ofRows[x];
    for (int y = low; y <= high; y++) {
      float sum = sums[y];
      sums[y] = 0;
      if (sum >= LEAST * ofRow && sum >= LEAST * ofColumns[y]) {
        result.add(
            x, y, Math.min(ForwardBackward.ONE, (int) (sum / Math.max(ofRow, ofColumns[y]))));
      }
    }
  }
}
