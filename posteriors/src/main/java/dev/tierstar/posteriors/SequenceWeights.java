package dev.tierstar.posteriors;

import dev.tierstar.model.library.Links;
import dev.tierstar.posteriors.Parameters.Name;

/**
 * How a family's sequences stand to each other, and what each one's word is worth. The logarithm of
 * every such weight is linear in some traits, by fitted {@link Parameters}.
 */
final class SequenceWeights {
  /** About the logarithm of a family's votes, which is taken off so that the trait is near 0. */
  private static final double USUAL_DEPTH = 2;

  final Parameters parameters;
  private final Links links;

  // By sequence, and by the rank of another among its partners.
  private final PairSummary[][] summaries;
  private final float[][] trusts;

  private final double[] votes;

  /** By sequence: the votes of its partners. */
  private final double[] depths;

  /** Gives what a linked pair's probabilities say of the first of its sequences. */
  interface Summaries {
    PairSummary of(int own, int other);
  }

  SequenceWeights(Summaries given, Links links, Parameters parameters) {
    int count = links.sequences();
    this.parameters = parameters;
    this.links = links;
    this.summaries = new PairSummary[count][];
    this.trusts = new float[count][];
    this.votes = new double[count];
    this.depths = new double[count];
    double sharing = parameters.odds(Name.SHARING, new double[] {1});
    for (int own = 0; own < count; own++) {
      summaries[own] = new PairSummary[links.rank(own, count)];
      trusts[own] = new float[summaries[own].length];
      double sharers = 1;
      for (int other : links.of(own)) {
        PairSummary pair = given.of(own, other);
        summaries[own][links.rank(own, other)] = pair;
        trusts[own][links.rank(own, other)] =
            (float) parameters.odds(Name.TRUST, new double[] {pair.closeness(), pair.clarity()});
        sharers += StrictMath.pow(pair.identity(), sharing) * pair.reach();
      }
      votes[own] = 1 / sharers;
      for (int other : links.of(own)) {
        depths[other] += votes[own];
      }
    }
  }

  PairSummary of(int own, int other) {
    return summaries[own][links.rank(own, other)];
  }

  /** Returns 1 for a sequence without close relatives, and less for those that share a vote. */
  double vote(int sequence) {
    return votes[sequence];
  }

  /** Returns the votes of a sequence and its partners, which make its profile. */
  double depth(int own) {
    return votes[own] + depths[own];
  }

  /** Returns what a third sequence counts for in a pair's vote, by the trust in its own pairs. */
  double say(int first, int third, int second) {
    return votes[third]
        * trusts[first][links.rank(first, third)]
        * trusts[second][links.rank(second, third)];
  }

  /** Returns what a pair's own probabilities count for, beside the say of all its voters. */
  double direct(int first, int second, double say) {
    PairSummary pair = of(first, second);
    return parameters.odds(
        Name.DIRECT,
        new double[] {
          1,
          pair.closeness(),
          pair.clarity(),
          StrictMath.log(votes[first] + votes[second]),
          StrictMath.log1p(say)
        });
  }

  /** Returns what one sequence counts for in another's profile, by a later round's parameters. */
  double inProfile(int own, int other, Parameters later) {
    PairSummary pair = of(own, other);
    return later.odds(
        Name.PROFILE,
        new double[] {
          1,
          pair.closeness(),
          pair.clarity(),
          StrictMath.log(votes[other]),
          StrictMath.log(depths[own]) - USUAL_DEPTH
        });
  }

  /**
   * Returns the share of the others' votes beyond which one end of a sequence reaches, and the
   * share that reach beyond it.
   */
  double[] overhangs(int own, boolean head) {
    double[] shares = new double[2];
    for (int other : links.of(own)) {
      shares[0] += votes[other] / depths[own] * of(own, other).overhang(head);
      shares[1] += votes[other] / depths[own] * of(other, own).overhang(head);
    }
    return shares;
  }
}
