package dev.tierstar.posteriors;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.library.SparseMatrix;
import dev.tierstar.posteriors.Context.Residues;
import dev.tierstar.posteriors.Parameters.Name;
import dev.tierstar.posteriors.scan.ForwardBackward;
import dev.tierstar.posteriors.scan.Kernel;
import dev.tierstar.posteriors.scan.PairOdds;
import org.jspecify.annotations.Nullable;

/** The odds of one pair's events, from its residues and its traits. One serves one thread. */
final class PairModel implements PairOdds {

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

  private final EmissionModel emissions;
  private final Kernel kernel;

  /** What a constant and each of the letters' two scores count for. */
  private final double[] letterWeights;

  /**
   * By letter, once it is needed: the part of its scores that depends on no more of its residue.
   */
  private final float[] @Nullable [] byLetter;

  /** By channel: its weight times the value of the residue in hand. */
  private final float[] rowWeights;

  private final float[] channelWeights;
  private final float[] scores;
  private final float voteWeight;
  private final float rootVoteWeight;

  PairModel(
      Residues first,
      Residues second,
      Traits traits,
      EmissionModel emissions,
      Parameters parameters,
      Kernel kernel) {
    double[] pair = traits.pair();
    this.first = first;
    this.second = second;
    this.traits = traits;
    this.parameters = parameters;
    this.emissions = emissions;
    this.kernel = kernel;
    this.letterWeights =
        new double[] {
          parameters.of(Name.MATCH, pair),
          parameters.of(Name.FIRST_SCORE, pair),
          parameters.of(Name.SECOND_SCORE, pair)
        };
    this.byLetter = new float[emissions.size + 1][];
    this.rowWeights = new float[first.channels.length];
    this.channelWeights = new float[first.channels.length];
    for (int channel = 0; channel < channelWeights.length; channel++) {
      channelWeights[channel] = (float) parameters.of(Name.CHANNELS, channel, pair);
    }
    this.scores = new float[second.length() + Kernel.PADDING];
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
  public void pairings(int x, double[] odds, int origin) {
    int from = traits.band().from(x);
    int to = traits.band().to(x);
    System.arraycopy(scoresOf(first.codes[x]), from, scores, from, to - from);
    SparseMatrix votes = traits.votes();
    for (int entry = votes.start(x); entry < votes.start(x + 1); entry++) {
      float vote = votes.value(entry) / (float) ForwardBackward.ONE;
      scores[votes.column(entry)] += voteWeight * vote + rootVoteWeight * (float) Math.sqrt(vote);
    }
    for (int channel = 0; channel < rowWeights.length; channel++) {
      rowWeights[channel] = channelWeights[channel] * first.channels[channel][x];
    }
    for (int channel = 0; channel < rowWeights.length; channel += Kernel.GROUP) {
      kernel.addProducts(scores, rowWeights, second.channels, channel, from, to);
    }
    kernel.exponentiate(scores, first.own[x], from, to, odds, origin);
  }

  private float[] scoresOf(int letter) {
    float[] known = byLetter[letter];
    if (known == null) {
      float[] ofPartners =
          emissions.blend(letter, letterWeights[0], letterWeights[1], letterWeights[2]);
      known = new float[second.length()];
      for (int y = 0; y < known.length; y++) {
        known[y] = ofPartners[second.codes[y]] + second.own[y];
      }
      byLetter[letter] = known;
    }
    return known;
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
