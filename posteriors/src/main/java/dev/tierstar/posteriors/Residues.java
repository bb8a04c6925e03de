package dev.tierstar.posteriors;

import java.util.Arrays;

/** One sequence as the pair model sees it: its letters, and the outputs of its {@link Context}. */
final class Residues {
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
    this.own = outputs[Context.OWN];
    this.channels = Arrays.copyOfRange(outputs, Context.FIRST_CHANNEL, outputs.length);
    this.sites = new double[codes.length + 1];
    Arrays.setAll(sites, x -> x == codes.length ? 1 : StrictMath.exp(outputs[Context.SITE][x]));
  }

  int length() {
    return codes.length;
  }
}
