package dev.tierstar.heuristics.order;

import static dev.tierstar.heuristics.order.Inequalities.GAIN;
import static dev.tierstar.heuristics.order.Inequalities.MULTIPLIER;
import static dev.tierstar.heuristics.order.Inequalities.NONE;
import static dev.tierstar.heuristics.order.Inequalities.ROW;
import static dev.tierstar.heuristics.order.Inequalities.SIZE;
import static dev.tierstar.heuristics.order.Inequalities.VELOCITY;
import static dev.tierstar.heuristics.order.Inequalities.slotOfP;
import static dev.tierstar.heuristics.order.Inequalities.slotOfQ;
import static dev.tierstar.heuristics.order.Inequalities.slotOfR;
import static dev.tierstar.heuristics.order.Inequalities.x;
import static dev.tierstar.heuristics.order.Inequalities.y;
import static dev.tierstar.heuristics.order.SoftPair.ONE;

import java.util.Arrays;

/**
 * One step of Nesterov's method on the multipliers. Each has a gain of its own, which grows while
 * its violation keeps its sign. It starts low, since the inequalities of an unrelated stretch come
 * by the hundred and all pull at one path. All is in fixed point, so that the loop has no branch to
 * guess.
 *
 * @param rate the step for a violation of one at the first gain, in 256ths of a multiplier's unit
 * @param cap the longest step
 */
record Momentum(int rate, int cap) {

  static final int FIRST_GAIN = 1 << 12;

  /** The ints of a move: where its record is, and where the three pairs keep p, q and r. */
  static final int MOVE = 4;

  /** The bits by which a violation of one, at the first gain, is above 1. */
  private static final int GAIN_BITS = Integer.numberOfTrailingZeros(ONE * FIRST_GAIN);

  private static final int LEAST_GAIN = FIRST_GAIN / 5;
  private static final int MOST_GAIN = 600 * FIRST_GAIN;

  // In 256ths.
  private static final int INERTIA = (int) (256 * 0.9);
  private static final int GROWTH = (int) (256 * 1.2);
  private static final int SHRINKAGE = (int) (256 * 0.8);

  /** An inequality is at rest if its statements are this near to certain, and meet it exactly. */
  private static final int AT_REST = ONE / 100;

  /** Returns the step of one among so many that pull at the same pair. */
  Momentum sharedAmong(int pulls) {
    return new Momentum(rate / pulls, cap / pulls);
  }

  /** Lists the moves of a triple's inequalities that are not at rest. */
  static int[] inDoubt(int[] records, SoftPair p, SoftPair q, SoftPair r) {
    int[] moves = records.length == 0 ? NONE : new int[records.length / SIZE * MOVE];
    int end = 0;
    for (int at = 0; at < records.length; at += SIZE) {
      int x = x(records, at);
      int y = y(records, at);
      int atP = p.place(x, slotOfP(records, at));
      int atQ = q.place(y, slotOfQ(records, at));
      int atR = r.place(x, slotOfR(records, at));
      int ofP = p.slots[atP + 1];
      int ofQ = q.slots[atQ + 1];
      int ofR = r.slots[atR + 1];
      if (doubt(ofP) + doubt(ofQ) + doubt(ofR) > AT_REST
          || Math.abs(violation(ofP, ofQ, ofR, -(records[at + ROW] & 1))) > AT_REST) {
        moves[end++] = at;
        moves[end++] = atP;
        moves[end++] = atQ;
        moves[end++] = atR;

      } else {
        records[at + VELOCITY] = 0;
      }
    }
    return end == moves.length ? moves : Arrays.copyOf(moves, end);
  }

  /** Moves some of a triple's multipliers, and charges its pairs' slots the difference. */
  void step(int[] records, int[] moves, int[] p, int[] q, int[] r) {
    for (int move = 0; move < moves.length; move += MOVE) {
      int at = moves[move];
      int atP = moves[move + 1];
      int atQ = moves[move + 2];
      int atR = moves[move + 3];
      int chain = -(records[at + ROW] & 1);
      int violation = violation(p[atP + 1], q[atQ + 1], r[atR + 1], chain);
      int last = records[at + GAIN];
      int gain = gain(last, violation);
      int push = within(-cap, (int) (((long) violation * gain * rate) >> GAIN_BITS), cap);
      int velocity = kept(records[at + VELOCITY]) + push;
      int multiplier = records[at + MULTIPLIER];
      int moved = within(0, multiplier + ((kept(velocity) + push + 128) >> 8), Multipliers.MOST);
      // A multiplier that rests at zero keeps its gain, and has no velocity.
      int active = -(moved | multiplier) >> 31;
      records[at + MULTIPLIER] = moved;
      records[at + VELOCITY] = velocity & (-moved >> 31);
      records[at + GAIN] = (negated(gain, violation >> 31) & active) | (last & ~active);
      int charge = negated(moved - multiplier, chain);
      p[atP] -= charge;
      q[atQ] -= charge;
      r[atR] += charge;
    }
  }

  /** A chain's mask has all its bits set, and a converse's none. */
  private static int violation(int p, int q, int r, int chain) {
    return negated(r - p - q, chain) - (ONE & chain);
  }

  private static int doubt(int probability) {
    return Math.min(probability, ONE - probability);
  }

  private static int kept(int velocity) {
    return (int) (((long) INERTIA * velocity) >> 8);
  }

  private static int gain(int last, int violation) {
    int turned = (last ^ violation) >> 31;
    int gain = (Math.abs(last) * (GROWTH + (turned & (SHRINKAGE - GROWTH)))) >> 8;
    return within(LEAST_GAIN, gain, MOST_GAIN);
  }

  private static int within(int least, int value, int most) {
    return Math.max(least, Math.min(most, value));
  }

  /** Negates a value if a mask has all its bits set, and leaves it if none. */
  private static int negated(int value, int mask) {
    return (value ^ mask) - mask;
  }
}
