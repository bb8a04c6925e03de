package dev.tierstar.posteriors;

import dev.tierstar.model.library.PairMatrices;
import dev.tierstar.model.library.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** One sequence's features: its letters, and what a first round found at each residue. */
final class Residues {
  /** A residue's run reach this far on each side. */
  private static final int REACH = 3;

  final byte[] codes;

  /**
   * By letter and residue: the share of that letter among the residue and its partners. Empty in
   * round 1.
   */
  final float[][] profile;

  /** By letter and residue: the mean score of that letter against the profile. */
  final double[][] meanScores;

  /** By residue: the share of other sequences in which it has no partner. */
  final float[] unpaired;

  /**
   * By place between residues: the share of other sequences whose alignment has a gap's end there.
   */
  final float[] gaps;

  /**
   * By trait, and then by residue or by place between residues: how far the letters around it have
   * the trait.
   */
  final float[][] run;

  final float[][] siteSurroundings;

  /** Takes the letters alone. */
  Residues(byte[] codes, Chemistry chemistry) {
    this(codes, new float[0][], new float[codes.length], new float[codes.length + 1], chemistry);
  }

  private Residues(
      byte[] codes, float[][] profile, float[] unpaired, float[] gaps, Chemistry chemistry) {
    this.codes = codes;
    this.profile = profile;
    this.meanScores = new double[profile.length][codes.length];
    for (int letter = 0; letter < profile.length; letter++) {
      for (int own = 0; own < profile.length; own++) {
        for (int x = 0; x < codes.length; x++) {
          meanScores[letter][x] += profile[own][x] * chemistry.firstScores[letter][own];
        }
      }
    }
    this.unpaired = unpaired;
    this.gaps = gaps;
    List<double[]> sums = Stream.of(chemistry.traits).map(this::runningSums).toList();
    this.run = sums.stream().map(each -> windows(each, codes.length, 1)).toArray(float[][]::new);
    this.siteSurroundings =
        sums.stream().map(each -> windows(each, codes.length + 1, 0)).toArray(float[][]::new);
  }

  /** Returns a sequence's features, given the probabilities of its pairings with all the others. */
  static Residues informed(
      int own, List<byte[]> codes, PairMatrices probabilities, Chemistry chemistry) {
    byte[] letters = codes.get(own);
    float[][] profile = new float[chemistry.size + 1][letters.length];
    float[] unpaired = new float[letters.length];
    float[] gaps = new float[letters.length + 1];
    float[] partners = new float[letters.length];
    for (int other = 0; other < codes.size(); other++) {
      SparseMatrix pairings = probabilities.matrix(own, other);
      for (int x = 0; other != own && x < letters.length; x++) {
        for (int entry = pairings.start(x); entry < pairings.start(x + 1); entry++) {
          float probability = pairings.value(entry) / (float) ForwardBackward.ONE;
          int y = pairings.column(entry);
          profile[codes.get(other)[y]][x] += probability;
          partners[x] += probability;
          // A run of pairings that ends or starts here, but not at the other sequence's own end.
          gaps[x] += x == 0 || y == 0 ? 0 : excess(pairings, entry, x - 1, y - 1);
          gaps[x + 1] +=
              x + 1 == letters.length || y + 1 == codes.get(other).length
                  ? 0
                  : excess(pairings, entry, x + 1, y + 1);
        }
      }
    }
    int others = Math.max(1, codes.size() - 1);
    for (int x = 0; x < letters.length; x++) {
      profile[letters[x]][x]++;
      for (float[] shares : profile) {
        shares[x] /= partners[x] + 1;
      }
      unpaired[x] = 1 - partners[x] / others;
      gaps[x] = (float) Math.sqrt(gaps[x] / others);
    }
    return new Residues(letters, Arrays.copyOf(profile, chemistry.size), unpaired, gaps, chemistry);
  }

  int length() {
    return codes.length;
  }

  private double[] runningSums(double[] trait) {
    double[] sums = new double[codes.length + 1];
    for (int x = 0; x < codes.length; x++) {
      sums[x + 1] = sums[x] + (profile.length == 0 ? trait[codes[x]] : 0);
      for (int letter = 0; letter < profile.length; letter++) {
        sums[x + 1] += profile[letter][x] * trait[letter];
      }
    }
    return sums;
  }

  private static float excess(SparseMatrix pairings, int entry, int x, int y) {
    return Math.max(0, pairings.value(entry) - pairings.get(x, y)) / (float) ForwardBackward.ONE;
  }

  private static float[] windows(double[] sums, int count, int own) {
    float[] windows = new float[count];
    for (int at = 0; at < count; at++) {
      windows[at] =
          (float)
                  (sums[Math.min(sums.length - 1, at + own + REACH)]
                      - sums[Math.max(0, at - REACH)])
              / REACH;
    }
    return windows;
  }
}
