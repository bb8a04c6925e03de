package dev.tierstar.posteriors;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.library.SparseMatrix;
import dev.tierstar.posteriors.Context.Residues;
import dev.tierstar.posteriors.Parameters.Name;
import dev.tierstar.posteriors.scan.ForwardBackward;
import dev.tierstar.posteriors.scan.PairOdds;

/** The odds of one pair's events, from its residues and its traits. One serves one thread. */
final class PairModel implements PairOdds {
  /** The odds of a pairing are (1 + s / 256)^256 for a score s: near exp(s), and much faster. */
  private static final double STEP = 1.0 / 256;

  /** No score counts for more, either way, so that no odds overflow or vanish. */
  private static final double MOST_SCORE = 30;

  /**
   * The most that a long gap among nucleotides pays for making up the difference in the two
   * lengths. Introns are far longer than any gap that the model is fitted to.
   */
  private static final double DEAREST_INTRON = 25;

  private final Residues first;
  private final Residues second;
  private final Traits traits;
  private final Parameters parameters;
  private final Gap longGap;
  private final double longSwitch;
  private final End head;
  private final End tail;

  /** By the two letters: the part of a score that they give. */
  private final float[][] byLetters;

  private final float[] channelWeights;
  private final float[] scores;
  private final float voteWeight;
  private final float rootVoteWeight;

  PairModel(
      Residues first,
      Residues second,
      Traits traits,
      EmissionModel emissions,
      Parameters parameters) {
    double[] pair = traits.pair();
    this.first = first;
    this.second = second;
    this.traits = traits;
    this.parameters = parameters;
    this.byLetters =
        emissions.blend(
            parameters.of(Name.MATCH, pair),
            parameters.of(Name.FIRST_SCORE, pair),
            parameters.of(Name.SECOND_SCORE, pair));
    this.channelWeights = new float[first.channels.length];
    for (int channel = 0; channel < channelWeights.length; channel++) {
      channelWeights[channel] = (float) parameters.of(Name.CHANNELS, channel, pair);
    }
    this.scores = new float[second.length()];
    this.voteWeight = (float) parameters.of(Name.VOTE, pair);
    this.rootVoteWeight = (float) parameters.of(Name.ROOT_VOTE, pair);
    Gap fitted = gap(Name.LONG_OPEN, Name.LONG_EXTEND, pair);
    int difference =
        emissions.alphabet == Alphabet.DNA ? Math.abs(first.length() - second.length()) : 0;
    this.longGap =
        new Gap(
            fitted.open(), Math.max(fitted.extend(), 1 - DEAREST_INTRON / Math.max(1, difference)));
    // Switches stay as likely beside a gap's end as they were, or such gaps would outgrow all
    // pairings.
    this.longSwitch =
        parameters.odds(Name.LONG_SWITCH, pair) * ((1 - longGap.extend()) / (1 - fitted.extend()));
    this.head = end(true);
    this.tail = end(false);
  }

  @Override
  public void pairings(int x, double[] odds) {
    int from = traits.band().from(x);
    int to = traits.band().to(x);
    float[] byLetter = byLetters[first.codes[x]];
    float own = first.own[x];
    for (int y = from; y < to; y++) {
      scores[y] = byLetter[second.codes[y]] + second.own[y] + own;
    }
    SparseMatrix votes = traits.votes();
    for (int entry = votes.start(x); entry < votes.start(x + 1); entry++) {
      float vote = votes.value(entry) / (float) ForwardBackward.ONE;
      scores[votes.column(entry)] += voteWeight * vote + rootVoteWeight * (float) Math.sqrt(vote);
    }
    for (int channel = 0; channel < channelWeights.length; channel += 4) {
      addChannels(x, channel, from, to);
    }
    for (int y = from; y < to; y++) {
      odds[y] = scores[y];
    }
    exponentiate(odds, from, to);
  }

  private static void exponentiate(double[] values, int from, int to) {
    for (int y = from; y < to; y++) {
      double power = 1 + STEP * Math.max(-MOST_SCORE, Math.min(MOST_SCORE, values[y]));
      power *= power;
      power *= power;
      values[y] = power * power;
    }
    for (int y = from; y < to; y++) {
      double power = values[y] * values[y];
      power *= power;
      power *= power;
      power *= power;
      values[y] = power * power;
    }
  }

  private void addChannels(int x, int channel, int from, int to) {
    float wa = channelWeights[channel] * first.channels[channel][x];
    float wb = channelWeights[channel + 1] * first.channels[channel + 1][x];
    float wc = channelWeights[channel + 2] * first.channels[channel + 2][x];
    float wd = channelWeights[channel + 3] * first.channels[channel + 3][x];
    float[] a = second.channels[channel];
    float[] b = second.channels[channel + 1];
    float[] c = second.channels[channel + 2];
    float[] d = second.channels[channel + 3];
    for (int y = from; y < to; y++) {
      scores[y] += (wa * a[y] + wb * b[y]) + (wc * c[y] + wd * d[y]);
    }
  }

  @Override
  public Band band() {
    return traits.band();
  }

  @Override
  public Gap shortGap() {
    return gap(Name.SHORT_OPEN, Name.SHORT_EXTEND, traits.pair());
  }

  @Override
  public Gap longGap() {
    return longGap;
  }

  @Override
  public double longSwitch() {
    return longSwitch;
  }

  @Override
  public End head() {
    return head;
  }

  @Override
  public End tail() {
    return tail;
  }

  @Override
  public double[] firstSites() {
    return first.sites;
  }

  @Override
  public double[] secondSites() {
    return second.sites;
  }

  private Gap gap(Name open, Name extend, double[] of) {
    return new Gap(parameters.odds(open, of), parameters.chance(extend, of));
  }

  private End end(boolean atHead) {
    return new End(
        overhangs(first.length(), traits.ends()[Traits.end(atHead, true)]),
        overhangs(second.length(), traits.ends()[Traits.end(atHead, false)]),
        parameters.odds(Name.BOTH_OVERHANG, traits.pair()));
  }

  private double[] overhangs(int length, double[] of) {
    double far = parameters.odds(Name.FAR_OVERHANG, of);
    Gap gap = gap(Name.NEAR_OVERHANG, Name.NEAR_EXTEND, of);
    double[] odds = new double[length];
    double near = gap.open();
    odds[0] = 1;
    for (int residues = 1; residues < length; residues++) {
      odds[residues] = far + near;
      near = near * gap.extend() + PairOdds.FLOOR;
    }
    return odds;
  }
}
