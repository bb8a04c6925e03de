package dev.tierstar.posteriors;

import dev.tierstar.posteriors.Parameters.Name;
import java.util.Arrays;
import java.util.stream.Stream;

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

    /** By channel and residue. */
    final float[][] channels;

    /** By place between residues, from before the first: the odds of a gap's end there. */
    final double[] sites;

    Residues(byte[] codes, Context context) {
      float[][] outputs = context.outputs();
      this.codes = codes;
      this.own = outputs[OWN];
      this.channels = Arrays.copyOfRange(outputs, FIRST_CHANNEL, outputs.length);
      this.sites = new double[codes.length + 1];
      Arrays.setAll(sites, x -> x == codes.length ? 1 : StrictMath.exp(outputs[SITE][x]));
    }

    int length() {
      return codes.length;
    }
  }

  static Context of(float[][] features, Parameters parameters) {
    int length = features[0].length;
    float[][] projected = layer(parameters.get(Name.PROJECTION), features);
    float[][] weights = parameters.get(Name.HIDDEN);
    float[][] hidden = new float[weights.length][length];
    float[] shifted = new float[length];
    for (int input = 0; input < projected.length * WINDOW; input++) {
      shift(projected[input / WINDOW], input % WINDOW - REACH, shifted);
      for (int unit = 0; unit < hidden.length; unit++) {
        add(hidden[unit], weights[unit][input], shifted);
      }
    }
    for (int unit = 0; unit < hidden.length; unit++) {
      float bias = weights[unit][projected.length * WINDOW];
      for (int x = 0; x < length; x++) {
        hidden[unit][x] = Math.max(0, hidden[unit][x] + bias);
      }
    }
    return new Context(
        features, projected, hidden, layer(parameters.get(Name.OUTPUT), joined(hidden, features)));
  }

  static float[][] joined(float[][]... parts) {
    return Stream.of(parts).flatMap(Stream::of).toArray(float[][]::new);
  }

  /** Writes at each position the value so far after it, or 0 beyond the ends. */
  static void shift(float[] values, int by, float[] shifted) {
    Arrays.fill(shifted, 0);
    int count = values.length - Math.abs(by);
    if (count > 0) {
      System.arraycopy(values, Math.max(0, by), shifted, Math.max(0, -by), count);
    }
  }

  static void add(float[] sums, float weight, float[] values) {
    for (int x = 0; x < sums.length; x++) {
      sums[x] += weight * values[x];
    }
  }

  private static float[][] layer(float[][] weights, float[][] inputs) {
    float[][] sums = new float[weights.length][inputs[0].length];
    for (int output = 0; output < sums.length; output++) {
      for (int input = 0; input < inputs.length; input++) {
        add(sums[output], weights[output][input], inputs[input]);
      }
    }
    return sums;
  }
}
