package dev.tierstar.posteriors;

import dev.tierstar.model.library.Links;
import java.util.Arrays;

/** How a family's sequences stand to each other, and what each one's vote is worth. */
final class Kinship {
  /** Two sequences share a vote more and more from this identity on. */
  private static final double RELATED = 0.7;

  private final Bond[][] bonds;
  private final Links links;
  private final double[] votes;

  /** By sequence and end: how it overhangs the others, and then how they overhang it. */
  private final double[][] ends;

  /** Takes the linked pairs' bonds by the sequence that each is of, and then by the other. */
  Kinship(Bond[][] bonds, Links links) {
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

  double allVotes() {
    return Arrays.stream(votes).reduce(0, Double::sum);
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

  private static double closeness(Bond bond) {
    double alike = Math.max(0, (bond.identity() - RELATED) / (1 - RELATED));
    return alike * (bond.to() - bond.from()) / bond.length();
  }
}
