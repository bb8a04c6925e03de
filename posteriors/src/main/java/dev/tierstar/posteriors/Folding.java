package dev.tierstar.posteriors;

import java.util.Arrays;

/**
 * How likely each base of an RNA is to open or to close a base pair, over all its nested structures
 * (McCaskill 1990). The energies are a coarse form of the nearest-neighbour model: related RNAs
 * keep their structure longer than their letters, and a rough picture of it is enough to tell.
 */
final class Folding {
  /** The time is cubic, and the odds of a longer RNA could overflow. */
  static final int LONGEST = 450;

  /** The tracks of {@link #of}. */
  static final int TRACKS = 2;

  // In kcal/mol.
  private static final double THERMAL = 0.7;
  private static final double HAIRPIN = 4.2;
  private static final double HAIRPIN_GROWTH = 1.1;
  private static final double LOOP = 1.6;
  private static final double LOOP_BASE = 0.2;
  private static final double WEAK_END = 0.5;

  /**
   * By the codes of A, G, C and U: what a pair gives to each stack that it is in; 0 for no pair.
   */
  private static final double[][] STACKING = {
    {0, 0, 0, 0.55, 0},
    {0, 0, 1.6, 0.1, 0},
    {0, 1.6, 0, 0, 0},
    {0.55, 0.1, 0, 0, 0},
    {0, 0, 0, 0, 0}
  };

  private static final int LEAST_HAIRPIN = 3;

  /** Every base has this factor, which changes no probability and keeps the odds in range. */
  private static final double BASE = 0.4;

  private static final double UNPAIRED = BASE * odds(LOOP_BASE);
  private static final double CLOSING = BASE * BASE * odds(LOOP);
  private static final double WEAK = odds(WEAK_END);

  private final byte[] codes;
  private final int length;

  /** By the first and the last base: the odds of all structures in which those two pair. */
  private final double[][] paired;

  /** By the first base and the one after the last: those of the inside of a loop with a helix. */
  private final double[][] branched;

  /** By a number of bases: the odds that they lie unpaired in such a loop. */
  private final double[] unpaired;

  /** By the codes of two bases: the square root of a stack's odds. */
  private final double[][] stacks = new double[STACKING.length][STACKING.length];

  private Folding(byte[] codes) {
    this.codes = codes;
    this.length = codes.length;
    this.paired = new double[length][length];
    this.branched = new double[length + 1][length + 1];
    this.unpaired = new double[length + 1];
    Arrays.setAll(unpaired, bases -> bases == 0 ? 1 : unpaired[bases - 1] * UNPAIRED);
    for (int code = 0; code < stacks.length; code++) {
      double[] energies = STACKING[code];
      Arrays.setAll(
          stacks[code], other -> energies[other] == 0 ? 0 : BASE * odds(-energies[other]));
    }
  }

  /**
   * Returns by base the probability that it pairs with a later one, and that with an earlier one.
   */
  static float[][] of(byte[] codes) {
    Folding folding = new Folding(codes);
    folding.inside();
    return folding.outside();
  }

  private void inside() {
    double[] hairpins = new double[length];
    Arrays.setAll(
        hairpins,
        bases ->
            StrictMath.pow(BASE, bases + 2)
                * odds(HAIRPIN + HAIRPIN_GROWTH * StrictMath.log(Math.max(1, bases / 4.0))));
    for (int j = LEAST_HAIRPIN + 1; j < length; j++) {
      for (int i = j - LEAST_HAIRPIN - 1; i >= 0; i--) {
        if (strength(i, j) > 0) {
          paired[i][j] =
              end(i, j) * (hairpins[j - i - 1] + CLOSING * branched[i + 1][j])
                  + strength(i, j) * strength(i + 1, j - 1) * paired[i + 1][j - 1];
          double helix = end(i, j) * paired[i][j];
          for (int from = 0; from <= i; from++) {
            branched[from][j + 1] += (unpaired[i - from] + branched[from][i]) * helix;
          }
        }
      }
      for (int from = 0; from <= j; from++) {
        branched[from][j + 1] += UNPAIRED * branched[from][j];
      }
    }
  }

  /** Takes the derivative of the total odds backwards through {@link #inside}. */
  private float[][] outside() {
    double[] before = new double[length + 1];
    double[] after = new double[length + 1];
    before[0] = 1;
    after[length] = 1;
    for (int n = 0; n < length; n++) {
      int first = length - 1 - n;
      before[n + 1] = BASE * before[n];
      after[first] = BASE * after[first + 1];
      for (int k = 0; k < n; k++) {
        before[n + 1] += before[k] * end(k, n) * paired[k][n];
        after[first] +=
            end(first, length - 1 - k) * paired[first][length - 1 - k] * after[length - k];
      }
    }
    double[][] ofPaired = new double[length][length];
    double[][] ofBranched = new double[length + 1][length + 1];
    float[][] tracks = new float[TRACKS][length];
    for (int j = length - 1; j > LEAST_HAIRPIN; j--) {
      for (int from = 0; from <= j; from++) {
        ofBranched[from][j] += UNPAIRED * ofBranched[from][j + 1];
      }
      for (int i = 0; i < j - LEAST_HAIRPIN; i++) {
        if (strength(i, j) > 0) {
          double helix = end(i, j) * paired[i][j];
          double around = before[i] * after[j + 1] / before[length];
          for (int from = 0; from <= i; from++) {
            around += (unpaired[i - from] + branched[from][i]) * ofBranched[from][j + 1];
            ofBranched[from][i] += helix * ofBranched[from][j + 1];
          }
          double slope = ofPaired[i][j] + end(i, j) * around;
          ofPaired[i + 1][j - 1] = slope * strength(i, j) * strength(i + 1, j - 1);
          ofBranched[i + 1][j] += slope * end(i, j) * CLOSING;
          tracks[0][i] += (float) (slope * paired[i][j]);
          tracks[1][j] += (float) (slope * paired[i][j]);
        }
      }
    }
    return tracks;
  }

  private double strength(int i, int j) {
    return stacks[codes[i]][codes[j]];
  }

  /** A helix that ends in any pair but G and C pays for that. */
  private double end(int i, int j) {
    return codes[i] * codes[j] == 2 ? 1 : WEAK;
  }

  private static double odds(double energy) {
    return StrictMath.exp(-energy / THERMAL);
  }
}
