package dev.tierstar.heuristics.order;

import static dev.tierstar.heuristics.order.Inequalities.GAIN;
import static dev.tierstar.heuristics.order.Inequalities.MULTIPLIER;
import static dev.tierstar.heuristics.order.Inequalities.P;
import static dev.tierstar.heuristics.order.Inequalities.Q;
import static dev.tierstar.heuristics.order.Inequalities.R;
import static dev.tierstar.heuristics.order.Inequalities.ROW;
import static dev.tierstar.heuristics.order.Inequalities.SIZE;
import static dev.tierstar.heuristics.order.Inequalities.VELOCITY;
import static dev.tierstar.heuristics.order.Inequalities.slotOfP;
import static dev.tierstar.heuristics.order.Inequalities.slotOfQ;
import static dev.tierstar.heuristics.order.Inequalities.slotOfR;
import static dev.tierstar.heuristics.order.Inequalities.x;
import static dev.tierstar.heuristics.order.Inequalities.y;
import static dev.tierstar.heuristics.order.SoftPair.ONE;

/**
 * One step of Nesterov's method on the multipliers. Each has a gain of its own, which grows while
 * its violation keeps its sign. All is in fixed point, so that the loop has no branch to guess.
 *
 * @param rate the step for a violation of one at the first gain, in 256ths of a multiplier's unit
 * @param cap the longest step
 * @param inertia the part of the velocity that is kept, in 256ths
 */
record Momentum(int rate, int cap, int inertia) {
  static final int FIRST_GAIN = 1 << 12;

  /** The bits by which a violation of one, at the first gain, is above 1. */
  private static final int GAIN_BITS = Integer.numberOfTrailingZeros(ONE * FIRST_GAIN);

  private static final int LEAST_GAIN = FIRST_GAIN / 100;
  private static final int MOST_GAIN = 30 * FIRST_GAIN;

  // In 256ths.
  private static final int GROWTH = (int) (256 * 1.25);
  private static final int SHRINKAGE = (int) (256 * 0.55);

  /** Returns the step of one among so many that pull at the same pair. */
  Momentum sharedAmong(int pulls) {
    return new Momentum(rate / pulls, cap / pulls, inertia);
  }

  /** Tells each of a triple's inequalities where its pairs keep p, q and r. */
  static void bind(int[] records, SoftPair p, SoftPair q, SoftPair r) {
    for (int at = 0; at < records.length; at += SIZE) {
      records[at + P] = p.place(x(records, at), slotOfP(records, at));
      records[at + Q] = q.place(y(records, at), slotOfQ(records, at));
      records[at + R] = r.place(x(records, at), slotOfR(records, at));
    }
  }

  /**
   * Moves a triple's multipliers, and charges its pairs' slots the difference. Returns the slope of
   * the soft bound along the velocity that they had.
   */
  long step(int[] records, int[] p, int[] q, int[] r) {
    long slope = 0;
    for (int at = 0; at < records.length; at += SIZE) {
      int atP = records[at + P];
      int atQ = records[at + Q];
      int atR = records[at + R];
      int chain = -(records[at + ROW] & 1);
      int violation = negated(r[atR + 1] - p[atP + 1] - q[atQ + 1], chain) - (ONE & chain);
      int last = records[at + GAIN];
      int gain = gain(last, violation);
      int push =
          Math.max(-cap, Math.min(cap, (int) (((long) violation * gain * rate) >> GAIN_BITS)));
      slope += (long) records[at + VELOCITY] * violation;
      int velocity = kept(records[at + VELOCITY]) + push;
      int multiplier = records[at + MULTIPLIER];
      int moved = multiplier + ((kept(velocity) + push + 128) >> 8);
      moved = Math.max(0, Math.min(Multipliers.MOST, moved));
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
    return slope;
  }

  private int kept(int velocity) {
    return (int) (((long) inertia * velocity) >> 8);
  }

  private static int gain(int last, int violation) {
    int turned = (last ^ violation) >> 31;
    int gain = (Math.abs(last) * (GROWTH + (turned & (SHRINKAGE - GROWTH)))) >> 8;
    return Math.max(LEAST_GAIN, Math.min(MOST_GAIN, gain));
  }

  /** Negates a value if a mask has all its bits set, and leaves it if none. */
  private static int negated(int value, int mask) {
    return (value ^ mask) - mask;
  }
}
