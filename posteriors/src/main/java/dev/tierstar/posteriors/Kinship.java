package dev.tierstar.posteriors;

import dev.tierstar.model.library.Links;
import java.util.Arrays;

/** How a family's sequences stand to each other, and what each one's vote is worth. */
final class Kinship {
  private final Bond[][] bonds;
  private final Links links;
  private final Voting voting;
  private final double[] votes;

  /** By sequence and end: how it overhangs the others, and then how they overhang it. */
  private final double[][] ends;

  /** Takes the linked pairs' bonds by the sequence that each is of, and then by the other. */
  Kinship(Bond[][] bonds, Links links, Voting voting) {
    this.voting = voting;
    this.links = links;
    this.bonds = bonds;
    this.votes = new double[bonds.length];
    for (int own = 0; own < votes.length; own++) {
      double sharers = 1;
      for (int other : links.of(own).toArray()) {
        sharers += closeness(bonds[own][other]);
      }
      votes[own] = 1 / sharers;
    }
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

  Bond of(int own, int other) {
    return bonds[own][other];
  }

  /** Returns 1 for a sequence without close relatives, and less for those that share a vote. */
  double vote(int sequence) {
    return votes[sequence];
  }

  /** Returns about how many votes a residue's profile has. */
  double profileVotes() {
    return Math.min(voting.mostVotes(), Arrays.stream(votes).reduce(0, Double::sum));
  }

  /** Returns, by sequence, what it counts for in the profiles of one that it is linked with. */
  double[] inProfilesOf(int own) {
    double[] shares = new double[votes.length];
    double even = 0;
    double focused = 0;
    for (int other : links.of(own).toArray()) {
      shares[other] =
          votes[other] * StrictMath.pow(of(own, other).identity() + Bond.LEAST, voting.focus());
      even += votes[other];
      focused += shares[other];
    }
    double scale = Math.min(even, voting.mostVotes()) / focused;
    return Arrays.stream(shares).map(share -> share * scale).toArray();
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
    for (int other : links.of(own).toArray()) {
      sum += votes[other] * (ofOwn ? of(own, other) : of(other, own)).overhang(head);
      all += votes[other];
    }
    return sum / all;
  }

  private double closeness(Bond bond) {
    double alike = Math.max(0, (bond.identity() - voting.related()) / (1 - voting.related()));
    return alike * (bond.to() - bond.from()) / bond.length();
  }
}
