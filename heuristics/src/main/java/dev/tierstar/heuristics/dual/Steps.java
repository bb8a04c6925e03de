package dev.tierstar.heuristics.dual;

import java.util.Arrays;
import java.util.List;

/**
 * The steps of one pair's offsets. Each makes an event dearer in the copies that use it more than
 * the others do, by the logarithm of the ratio, with Nesterov's momentum.
 *
 * <p>All events of a detour move at once, so those of a long one overshoot where those of a short
 * one crawl. So each event has its own gain, which grows while its steps keep their direction and
 * falls when they turn.
 */
final class Steps {
  /** Added to each use before its logarithm is taken, so that rare events move little. */
  private static final float FLOOR = 0.05f;

  private static final float MOMENTUM = 0.9f;
  private static final float MOMENTUM_IN_A_TURN = 0.4f;
  private static final float GROWTH = 1.2f;
  private static final float FALL = 0.5f;
  private static final float LEAST_GAIN = 0.05f;
  private static final float GREATEST_GAIN = 12;

  /** What one step in a float's bits adds to its natural logarithm, on average. */
  private static final float LOG_PER_BIT = (float) (Math.log(2) / (1 << 23));

  // By copy and slot: the offset, its speed, and the event's latest use.
  final float[][] offsets;
  private final float[][] speeds;
  final float[][] uses;

  // By slot: the gain, and the factor that it is in units of.
  private float[] gains = new float[0];
  private float[] scales = new float[0];

  Steps(int copies) {
    this.offsets = new float[copies][0];
    this.speeds = new float[copies][0];
    this.uses = new float[copies][0];
  }

  void resize(int slots) {
    for (float[][] byCopy : List.of(offsets, speeds, uses)) {
      Arrays.setAll(byCopy, copy -> Arrays.copyOf(byCopy[copy], slots));
    }
    gains = Arrays.copyOf(gains, slots);
    scales = Arrays.copyOf(scales, slots);
  }

  /** Starts an event whose steps are so many times the usual. */
  void start(int slot, float scale) {
    gains[slot] = 1;
    scales[slot] = scale;
  }

  /** Takes a step, of {@code rate} for each factor of e at a gain of 1. */
  void take(int slots, float rate) {
    float[] means = new float[slots];
    float[] headway = new float[slots];
    for (int copy = 0; copy < uses.length; copy++) {
      for (int slot = 0; slot < slots; slot++) {
        // A slot's speeds add up to zero, so the mean would make no difference to its headway.
        float logarithm = logarithm(uses[copy][slot]);
        means[slot] += logarithm;
        headway[slot] += logarithm * speeds[copy][slot];
      }
    }
    float[] rates = new float[slots];
    float[] momenta = new float[slots];
    for (int slot = 0; slot < slots; slot++) {
      boolean turning = headway[slot] < 0;
      float gain = gains[slot] * (turning ? FALL : headway[slot] > 0 ? GROWTH : 1);
      gains[slot] = gain < LEAST_GAIN ? LEAST_GAIN : gain > GREATEST_GAIN ? GREATEST_GAIN : gain;
      rates[slot] = rate * gains[slot] * scales[slot];
      momenta[slot] = turning ? MOMENTUM_IN_A_TURN : MOMENTUM;
      means[slot] /= uses.length;
    }
    for (int copy = 0; copy < uses.length; copy++) {
      move(slots, uses[copy], means, rates, momenta, speeds[copy], offsets[copy]);
    }
  }

  /** Raises the copies of an event that are below a floor, and takes that from the others alike. */
  void keepAbove(int slot, float floor) {
    for (int round = 0; round < offsets.length; round++) {
      float debt = 0;
      int lenders = 0;
      for (float[] ofCopy : offsets) {
        debt += ofCopy[slot] < floor ? floor - ofCopy[slot] : 0;
        lenders += ofCopy[slot] > floor ? 1 : 0;
      }
      if (debt == 0) {
        return;
      }
      for (float[] ofCopy : offsets) {
        ofCopy[slot] = ofCopy[slot] > floor ? ofCopy[slot] - debt / lenders : floor;
      }
    }
  }

  private static void move(
      int slots,
      float[] uses,
      float[] means,
      float[] rates,
      float[] momenta,
      float[] speeds,
      float[] offsets) {
    for (int slot = 0; slot < slots; slot++) {
      float push = rates[slot] * (logarithm(uses[slot]) - means[slot]);
      speeds[slot] = momenta[slot] * speeds[slot] + push;
      offsets[slot] += MOMENTUM * speeds[slot] + push;
    }
  }

  /** A float's bits are its logarithm to within a few hundredths, but for a scale and a shift. */
  private static float logarithm(float use) {
    return LOG_PER_BIT * (Float.floatToRawIntBits(use + FLOOR) - Float.floatToRawIntBits(FLOOR));
  }
}
