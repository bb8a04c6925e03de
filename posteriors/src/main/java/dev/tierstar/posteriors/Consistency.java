package dev.tierstar.posteriors;

import static dev.tierstar.model.library.PairMatrices.ENTRY;

import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.Links;
import dev.tierstar.model.library.PairMatrices;
import dev.tierstar.model.library.SparseMatrix;
import dev.tierstar.posteriors.scan.ForwardBackward;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The consistency transformation of ProbCons (Do and others 2005): two residues are the more likely
 * to belong together, the more likely it is that both pair with one residue of a third sequence.
 *
 * <p>The new probability is a weighted mean of the old one and of what each third sequence says.
 * That counts by its vote and by the trust in both its pairs, and only where it reaches. One of
 * these serves one first sequence, and finds its matrices with all later ones that it is linked
 * with.
 */
final class Consistency {
  /** Less probable pairings are dropped. */
  static final float LEAST = 0.015f * ForwardBackward.ONE;

  /** A way through a third sequence is not followed if its first step is less probable. */
  static final double FAINT = 0.03;

  private final PairMatrices trusted;
  private final SequenceWeights sequenceWeights;

  /** What a pair's own probabilities count for, beside its two votes and its trust. */
  private final double direct;

  private final int first;
  private final int[] later;

  /** Where each run of those later sequences starts and ends. */
  private final int[] runs;

  private final int[] thirds;

  /** By number: the votes for a partner of the residue in hand. */
  private final float[] votes;

  private final float[] none;

  // By later sequence: its matrix, and by residue of either sequence the sum of the votes' weights.
  private final SparseMatrix.Builder[] results;
  private final float[][] ofRows;
  private final float[][] ofColumns;

  private Consistency(Evidence before, double direct, int first) {
    this.direct = direct;
    this.trusted = before.probabilities();
    this.sequenceWeights = before.sequenceWeights();
    this.first = first;
    this.later = trusted.links().after(first);
    this.runs = runs(later);
    this.thirds = trusted.links().of(first).toArray();
    int count = trusted.sequences();
    this.votes = new float[trusted.offset(count)];
    this.none = new float[votes.length];
    this.results = new SparseMatrix.Builder[count];
    this.ofRows = new float[count][];
    this.ofColumns = new float[count][];
    for (int second : later) {
      results[second] = new SparseMatrix.Builder(trusted.length(first), trusted.length(second));
      ofRows[second] = voters(first, second);
      ofColumns[second] = voters(second, first);
    }
  }

  /** Returns the evidence after one pass, and drops that from before. */
  static Evidence apply(Evidence before, double direct, Evidence.Builder after, Workers workers) {
    workers.forEach(
        before.probabilities().sequences() - 1,
        first -> new Consistency(before, direct, first).run(after, workers));
    before.probabilities().drop();
    return after.build(workers);
  }

  private void run(Evidence.Builder after, Workers workers) {

    for (int x = 0; x < trusted.length(first); x++) {
      workers.poll();
      int[] block = trusted.block(first, x);
      for (int third : thirds) {
        addThrough(block, x, third);
      }
      for (int run = 0; run < runs.length; run += 2) {
        drain(x, runs[run], trusted.offset(runs[run + 1]));
      }
    }
    for (int second : later) {
      after.put(first, second, results[second].build());
    }
  }

  private float[] voters(int own, int other) {
    double[] changes = new double[trusted.length(own) + 1];
    changes[0] = direct(own, other) * sequenceWeights.of(own, other).trust();
    for (int third : thirds) {
      if (trusted.links().has(own, third) && trusted.links().has(other, third)) {
        PairSummary near = sequenceWeights.of(own, third);
        double weight =
            sequenceWeights.vote(third) * near.trust() * sequenceWeights.of(third, other).trust();

        changes[near.from()] += weight;
        changes[near.to()] -= weight;
      }
    }
    float[] voters = new float[changes.length - 1];
    double sum = 0;
    for (int x = 0; x < voters.length; x++) {
      sum += changes[x];
      voters[x] = (float) sum;
    }
    return voters;
  }

  private double direct(int own, int other) {
    return direct * (sequenceWeights.vote(own) + sequenceWeights.vote(other));
  }

  private void addThrough(int[] block, int x, int third) {
    float vote = (float) (sequenceWeights.vote(third) / ForwardBackward.ONE);
    float own = third > first ? (float) direct(first, third) : 0;
    double faint = FAINT * ForwardBackward.ONE * sequenceWeights.of(first, third).trust();
    int end = trusted.start(block, first, x, third + 1);
    for (int at = trusted.start(block, first, x, third); at < end; at += ENTRY) {
      votes[block[at]] += own * block[at + 1];
      if (block[at + 1] >= faint) {
        addPartners(vote * block[at + 1], third, block[at] - trusted.offset(third));
      }
    }
  }

  private void addPartners(float weight, int third, int z) {
    float[] sums = votes;
    int[] block = trusted.block(third, z);
    for (int run = 0; run < runs.length; run += 2) {
      int end = trusted.start(block, third, z, runs[run + 1]);
      for (int at = trusted.start(block, third, z, runs[run]); at < end; at += ENTRY) {
        sums[block[at]] += weight * block[at + 1];
      }
    }
  }

  /** Takes the votes for the residues from one sequence's first, up to some number. */
  private void drain(int x, int from, int end) {
    int second = from;
    for (int number = nextVoted(trusted.offset(from), end);
        number < end;
        number = nextVoted(number + 1, end)) {
      while (number >= trusted.offset(second + 1)) {
        second++;
      }
      int y = number - trusted.offset(second);
      float weights = Math.max(ofRows[second][x], ofColumns[second][y]);
      if (votes[number] >= LEAST * weights) {
        results[second].add(x, y, Math.min(ForwardBackward.ONE, (int) (votes[number] / weights)));
      }
      votes[number] = 0;
    }
  }

  /** Nearly all residues have no vote, and the JVM compares arrays faster than any loop. */
  private int nextVoted(int from, int end) {
    if (from == end || votes[from] > 0) {
      return from;
    }
    int zeros = Arrays.mismatch(votes, from, end, none, from, end);
    return zeros < 0 ? end : from + zeros;
  }

  private static int[] runs(int[] sequences) {
    BitSet set = new BitSet();
    IntStream.of(sequences).forEach(set::set);
    return Links.runs(set);
  }
}
