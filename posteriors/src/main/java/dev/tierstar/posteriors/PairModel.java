package dev.tierstar.posteriors;

import dev.tierstar.posteriors.Parameters.Feature;
import java.util.Arrays;

/** The odds of one pair's events, from the features of its residues. One serves one thread. */
final class PairModel implements PairOdds {
  /** The odds of a pairing are (1 + s / 2^n)^(2^n) for a score s: near exp(s), and much faster. */
  private static final int SQUARINGS = 8;

  private final Residues first;
  private final Residues second;
  private final Chemistry chemistry;
  private final Parameters parameters;
  private final Band band;
  private final double identity;
  private final Gap shortGap;
  private final Gap longGap;
  private final Gap endGap;

  /** The part of the score that every pairing has. */
  private final double base;

  private final float[] secondOwn;
  private final float[] scores;
  private final float[] byLetter;

  /**
   * @param identity the share of the pair's pairings that are of equal letters, less a usual share
   * @param flush how well the family's sequences agree on where they begin and end, less a usual
   *     value
   */
  PairModel(
      Residues first,
      Residues second,
      Chemistry chemistry,
      Parameters parameters,
      Band band,
      double identity,
      double flush) {
    this.first = first;
    this.second = second;
    this.chemistry = chemistry;
    this.parameters = parameters;
    this.band = band;
    this.identity = identity;
    // Every alignment has the same residues, so a factor for each changes no probability. This one
    // keeps the odds of the longest gaps from growing or vanishing.
    double end = parameters.get(Feature.END_EXTEND_FLUSH) * flush;
    double perResidue =
        Math.max(
            end,
            Math.max(parameters.get(Feature.LONG_EXTEND), parameters.get(Feature.SHORT_EXTEND)));
    this.base = byIdentity(Feature.MATCH, Feature.MATCH_IDENTITY) - 2 * perResidue;
    this.shortGap =
        gap(
            byIdentity(Feature.SHORT_OPEN, Feature.SHORT_OPEN_IDENTITY),
            parameters.get(Feature.SHORT_EXTEND) - perResidue);
    this.longGap =
        gap(parameters.get(Feature.LONG_OPEN), parameters.get(Feature.LONG_EXTEND) - perResidue);
    this.endGap =
        gap(
            parameters.get(Feature.END_OPEN) + parameters.get(Feature.END_OPEN_FLUSH) * flush,
            end - perResidue);
    this.scores = new float[second.length()];
    this.byLetter = new float[chemistry.size + 1];
    this.secondOwn = new float[second.length()];
    for (int y = 0; y < secondOwn.length; y++) {
      secondOwn[y] = (float) own(second, y);
    }
  }

  @Override
  public void pairings(int x, double[] odds) {
    int from = band.from(x);
    int to = band.to(x);
    double firstWeight = byIdentity(Feature.FIRST_SCORE, Feature.FIRST_SCORE_IDENTITY);
    double fixed = base + own(first, x);
    for (int letter = 0; letter < byLetter.length; letter++) {
      byLetter[letter] =
          (float)
              (fixed
                  + firstWeight * chemistry.firstScores[first.codes[x]][letter]
                  + parameters.get(Feature.SECOND_SCORE)
                      * chemistry.secondScores[first.codes[x]][letter]);
    }
    for (int y = from; y < to; y++) {
      scores[y] = byLetter[second.codes[y]] + secondOwn[y];
    }
    for (int trait = 0; trait < first.run.length; trait++) {
      add(
          scores,
          (float) (parameters.get(Feature.BOTH_HYDROPHILIC, trait) * first.run[trait][x]),
          second.run[trait],
          from,
          to);
    }
    double profileWeight = byIdentity(Feature.PROFILE_SCORE, Feature.PROFILE_SCORE_IDENTITY);
    for (int letter = 0; letter < first.profile.length; letter++) {
      add(
          scores,
          (float) (profileWeight * first.meanScores[letter][x]),
          second.profile[letter],
          from,
          to);
    }
    for (int y = from; y < to; y++) {
      odds[y] = 1 + scores[y] * (1.0 / (1 << SQUARINGS));
    }
    for (int squaring = 0; squaring < SQUARINGS; squaring += 4) {
      toThe16th(odds, from, to);
    }
  }

  @Override
  public Band band() {
    return band;
  }

  @Override
  public Gap shortGap() {
    return shortGap;
  }

  @Override
  public Gap longGap() {
    return longGap;
  }

  @Override
  public Gap endGap() {
    return endGap;
  }

  @Override
  public double[] firstSites() {
    return sites(first);
  }

  @Override
  public double[] secondSites() {
    return sites(second);
  }

  private double[] sites(Residues residues) {
    double[] sites = new double[residues.length() + 1];
    Arrays.setAll(
        sites,
        place ->
            StrictMath.exp(
                traits(Feature.SITE_HYDROPHILIC, residues.siteSurroundings, place)
                    + parameters.get(Feature.SITE_GAPS) * residues.gaps[place]));
    return sites;
  }

  /** What a residue adds to the score of any pairing. */
  private double own(Residues residues, int x) {
    return traits(Feature.MATCH_HYDROPHILIC, residues.run, x)
        + parameters.get(Feature.MATCH_UNPAIRED) * residues.unpaired[x];
  }

  private double traits(Feature ofFirstTrait, float[][] run, int at) {
    double sum = 0;
    for (int trait = 0; trait < run.length; trait++) {
      sum += parameters.get(ofFirstTrait, trait) * run[trait][at];
    }
    return sum;
  }

  private double byIdentity(Feature plain, Feature slope) {
    return parameters.get(plain) + parameters.get(slope) * identity;
  }

  private static Gap gap(double open, double extend) {
    return new Gap(StrictMath.exp(open + extend), StrictMath.exp(extend));
  }

  private static void add(float[] sums, float weight, float[] feature, int from, int to) {
    for (int y = from; y < to; y++) {
      sums[y] += weight * feature[y];
    }
  }

  private static void toThe16th(double[] values, int from, int to) {
    for (int y = from; y < to; y++) {
      double square = values[y] * values[y];
      double fourth = square * square;
      double eighth = fourth * fourth;
      values[y] = eighth * eighth;
    }
  }
}
