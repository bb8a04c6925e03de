package dev.tierstar.posteriors;

import dev.tierstar.model.library.Links;
import java.util.Arrays;

/** How a family's sequences stand to each other, and what each one's vote is worth. */
final class SequenceWeights {
  private final PairSummary[][] summaries;
  private final Links links;
  private final ConsistencyWeights consistency;
  private final double[] votes;
  private final double profileVotes;

  /** By sequence and end: how it overhangs the others, and then how they overhang it. */
  private final double[][] ends;

  /** Takes the linked pairs' summaries by the sequence that each is of, and then by the other. */
  SequenceWeights(PairSummary[][] summaries, Links links, ConsistencyWeights consistency) {
    this.consistency = consistency;
    this.links = links;
    this.summaries = summaries;
    this.votes = new double[summaries.length];
    double all = 0;
    for (int own = 0; own < votes.length; own++) {
      double sharers = 1;
      for (int other : links.of(own)) {
        sharers += closeness(summaries[own][other]);
      }
      votes[own] = 1 / sharers;
      all += votes[own];
    }
    this.profileVotes = Math.min(consistency.mostVotes(), all);
    this.ends = new double[votes.length][];
    Arrays.setAll(
        ends,
        own ->
            new double[] {
              share(own, true, true),
              share(own, false, true),
              share(own, true, false),
              share(own, false, false)
            });
  }

  PairSummary of(int own, int other) {
    return summaries[own][other];
  }

  /** Returns the product of the trust in a third sequence's pairs with two others. */
  double trustThrough(int own, int third, int other) {
    return summaries[own][third].trust() * summaries[other][third].trust();
  }

  /** Returns 1 for a sequence without close relatives, and less for those that share a vote. */
  double vote(int sequence) {
    return votes[sequence];
  }

  /** Returns about how many votes a residue's profile has. */
  double profileVotes() {
    return profileVotes;
  }

  /** Returns, by sequence, what it counts for in the profiles of one that it is linked with. */
  double[] inProfilesOf(int own) {
    double[] shares = new double[votes.length];
    double even = 0;
    double focused = 0;
    for (int other : links.of(own)) {
      shares[other] =
          votes[other]
              * StrictMath.pow(of(own, other).identity() + PairSummary.LEAST, consistency.focus());
      even += votes[other];
      focused += shares[other];
    }
    double scale = Math.min(even, consistency.mostVotes()) / focused;
    for (int other = 0; other < shares.length; other++) {
      shares[other] *= scale;
    }
    return shares;
  }

  /** Returns the share of the others' votes beyond which one end of a sequence reaches. */
  double overhangs(int own, boolean head) {
    return ends[own][head ? 0 : 1];
  }

  /** Returns the share of the others' votes that reach beyond that end. */
  double isOverhung(int own, boolean head) {
    return ends[own][head ? 2 : 3];
  }

  private double share(int own, boolean head, boolean ofOwn) {
    double sum = 0;
    double all = 0;
    for (int other : links.of(own)) {
      sum += votes[other] * (ofOwn ? of(own, other) : of(other, own)).overhang(head);
      all += votes[other];
    }
    return sum / all;
  }

  private double closeness(PairSummary summary) {
    double alike =
        Math.max(0, (summary.identity() - consistency.related()) / (1 - consistency.related()));
    return alike * (summary.to() - summary.from()) / summary.length();
  }
}
