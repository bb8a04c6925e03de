package dev.tierstar.posteriors;

import dev.tierstar.posteriors.Parameters.Name;
import dev.tierstar.posteriors.scan.Kernel;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * A small convolutional network, which turns the features of a residue and its neighbours into what
 * the pair model needs of it. Every array is by feature and then by residue.
 *
 * @param projected the few mixtures of the features that neighbours see
 * @param hidden what a window of those shows
 * @param outputs from that and the residue's own features
 */
@SuppressWarnings("ArrayRecordComponent")
record Context(float[][] features, float[][] projected, float[][] hidden, float[][] outputs) {
  /** The neighbours that count on each side. */
  static final int REACH = 5;

  static final int WINDOW = 2 * REACH + 1;

  // The outputs: what a residue adds to the score of any pairing, the logarithm of the odds of a
  // gap's end before it, and then the channels in which it is compared with a partner.
  static final int OWN = 0;
  static final int SITE = 1;
  static final int FIRST_CHANNEL = 2;

  /** One sequence as the pair model sees it: its letters, and the outputs of its context. */
  static final class Residues {
    final byte[] codes;

    /** By residue: what it adds to the score of any pairing. */
    final float[] own;

    /** By channel and residue, with a kernel's padding. */
    final float[][] channels;

    /** By place between residues, from before the first: the odds of a gap's end there. */
    final double[] sites;

    Residues(byte[] codes, Context context) {
      float[][] outputs = context.outputs();
      this.codes = codes;
      this.own = outputs[OWN];
      this.channels = Arrays.copyOfRange(outputs, FIRST_CHANNEL, outputs.length);
      Arrays.setAll(
          channels, channel -> Arrays.copyOf(channels[channel], codes.length + Kernel.PADDING));
      this.sites = new double[codes.length + 1];
      Arrays.setAll(sites, x -> x == codes.length ? 1 : StrictMath.exp(outputs[SITE][x]));
    }

    int length() {
      return codes.length;
    }
  }

  static Context of(float[][] features, Parameters parameters, Kernel kernel) {
    int length = features[0].length;
    float[][] projected =
        layer(parameters.get(Name.PROJECTION), input -> features[input], length, kernel);
    float[][] hidden =
        layer(parameters.get(Name.HIDDEN), input -> window(projected, input), length, kernel);
    for (float[] unit : hidden) {
      for (int x = 0; x < length; x++) {
        unit[x] = unit[x] > 0 ? unit[x] : 0;
      }
    }
    float[][] both = joined(hidden, features);
    return new Context(
        features,
        projected,
        hidden,
        layer(parameters.get(Name.OUTPUT), input -> both[input], length, kernel));
  }

  /** Returns an input of the hidden layer: a projection at some distance, or last of all ones. */
  static float[] window(float[][] projected, int input) {
    if (input < projected.length * WINDOW) {
      return shifted(projected[input / WINDOW], input % WINDOW - REACH);
    }
    float[] ones = new float[projected[0].length];
    Arrays.fill(ones, 1);
    return ones;
  }

  static float[][] joined(float[][] first, float[][] second) {
    float[][] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  /** Returns at each position the value so far after it, or 0 beyond the ends. */
  static float[] shifted(float[] values, int by) {
    float[] shifted = new float[values.length];
    int count = values.length - Math.abs(by);
    if (count > 0) {
      System.arraycopy(values, Math.max(0, by), shifted, Math.max(0, -by), count);
    }
    return shifted;
  }

  /** Returns the product of some weights, by output and input, with inputs of some length. */
  static float[][] layer(
      float[][] weights, IntFunction<float[]> inputs, int length, Kernel kernel) {
    int count = weights[0].length;
    float[][] sums = new float[weights.length][length + Kernel.PADDING];
    float[][] group = new float[Kernel.GROUP][length + Kernel.PADDING];
    for (int first = 0; first < count; first += Kernel.GROUP) {
      for (int input = first; input < Math.min(count, first + Kernel.GROUP); input++) {
        System.arraycopy(inputs.apply(input), 0, group[input - first], 0, length);
      }
      for (int output = 0; output < sums.length; output++) {
        float[] ofGroup = Arrays.copyOfRange(weights[output], first, first + Kernel.GROUP);
        kernel.addProducts(sums[output], ofGroup, group, 0, 0, length);
      }
    }
    Arrays.setAll(sums, output -> Arrays.copyOf(sums[output], length));
    return sums;
  }
}
