package dev.tierstar.posteriors;

import dev.tierstar.model.lattice.Band;
import dev.tierstar.posteriors.Context.Residues;
import dev.tierstar.posteriors.Parameters.Name;
import dev.tierstar.posteriors.scan.EventCounts;
import java.util.Arrays;

/**
 * One pair of a reference alignment. Its score is the mean logarithm of the probability of what the
 * reference says of each residue: that it has a certain partner, or none.
 *
 * @param outsideCore what a pairing counts for outside the reference's core
 */
record Example(Round round, int first, int second, String upper, String lower, double outsideCore) {
  /** In a row, a residue of which nothing is known. It faces a gap. */
  static final char UNKNOWN = '?';

  /** The step by which a weight of the profiles is tried. */
  private static final double PROFILE_STEP = 0.01;

  /** This is added to every probability, so that no error in a reference dominates. */
  private static final double DOUBT = 0.05;

  /** The weight of a residue without a partner, which many references do not try to find. */
  private static final double UNPAIRED = 0.06;

  /** But a residue of the core that faces so long a gap surely has none. */
  private static final int LONG_GAP = 20;

  private static final double NUDGE = 1e-5;

  /**
   * Adds the gradient of its score, and returns that score.
   *
   * <p>The probabilities are themselves derivatives of the model's total odds, and second
   * derivatives are symmetric. So the gradient by each event's odds is how that event's expected
   * count changes when the pairings' odds are nudged along the score's own slopes.
   */
  double addGradient(Parameters parameters, Gradient gradient, int turn) {
    Gradient.Side rows = side(first, parameters);
    Gradient.Side columns = side(second, parameters);
    Traits traits = round.traits(first, second);
    Band band = traits.band();
    PairModel model =
        new PairModel(
            new Residues(rows.codes(), rows.context()),
            new Residues(columns.codes(), columns.context()),
            traits,
            round.emissions,
            parameters,
            Gradient.KERNEL);
    double[][] odds = EventCounts.oddsOf(model);
    EventCounts before = new EventCounts(model, odds, Gradient.KERNEL);
    Marks marks = new Marks(band, before.pairings, columns.codes().length);
    marks.nudge(odds);
    EventCounts slopes = new EventCounts(model, odds, Gradient.KERNEL);
    slopes.subtract(before, NUDGE * marks.weights);
    gradient.add(rows, columns, traits, round.emissions, slopes);
    // The weights of the profiles take turns, and each is tried by making the features again.
    float[] ofProfiles = gradient.sums.get(Name.PROFILE)[0];
    int tried = turn % ofProfiles.length;
    Parameters moved = Gradient.moved(parameters, Name.PROFILE, i -> i == tried ? PROFILE_STEP : 0);
    ofProfiles[tried] +=
        (float)
            ((rows.gainBy(round.features(first, moved))
                    + columns.gainBy(round.features(second, moved)))
                / PROFILE_STEP);
    return marks.sum / marks.weights;
  }

  private Gradient.Side side(int own, Parameters parameters) {
    return new Gradient.Side(
        round.encoded.get(own).codes(),
        Context.of(round.features(own, parameters), parameters, Gradient.KERNEL));
  }

  /** Returns the weight of a residue that faces a gap. */
  private static double unpaired(String own, String other, int column) {
    if (own.charAt(column) == UNKNOWN) {
      return 0;
    }
    int facing = -1;
    for (int step = -1; step <= 1; step += 2) {
      for (int at = column;
          at >= 0 && at < own.length() && other.charAt(at) == '-' && facing < LONG_GAP;
          at += step) {
        facing += own.charAt(at) == '-' ? 0 : 1;
      }
    }
    return facing >= LONG_GAP && Character.isUpperCase(own.charAt(column)) ? 1 : UNPAIRED;
  }

  /** The terms of the score, and their slopes by the probabilities. */
  private final class Marks {
    double sum;

    /** It starts above zero, so that a pair with little to say counts for little. */
    double weights = 20;

    private final Band band;

    // By row: its partner and the slope there. Then by residue: the slope at all of its pairings.
    private final int[] partners;
    private final double[] atPartner;
    private final double[] ofRows;
    private final double[] ofColumns;

    Marks(Band band, double[][] probabilities, int columns) {
      this.band = band;
      this.partners = new int[probabilities.length];
      this.atPartner = new double[partners.length];
      this.ofRows = new double[partners.length];
      this.ofColumns = new double[columns];
      double[] paired = new double[columns];
      for (int x = 0; x < partners.length; x++) {
        for (int y = band.from(x); y < band.to(x); y++) {
          paired[y] += probabilities[x][y - band.from(x)];
        }
      }

      for (int column = 0, x = 0, y = 0; column < upper.length(); column++) {
        boolean above = upper.charAt(column) != '-';
        boolean below = lower.charAt(column) != '-';
        if (above && below) {
          boolean inBand = y >= band.from(x) && y < band.to(x);
          partners[x] = y;
          atPartner[x] =
              term(
                  Character.isUpperCase(upper.charAt(column)) ? 1 : outsideCore,
                  inBand ? probabilities[x][y - band.from(x)] : 0);
        } else if (above) {
          ofRows[x] =
              -term(unpaired(upper, lower, column), 1 - Arrays.stream(probabilities[x]).sum());
        } else if (below) {
          ofColumns[y] = -term(unpaired(lower, upper, column), 1 - paired[y]);
        }
        x += above ? 1 : 0;
        y += below ? 1 : 0;
      }
    }

    void nudge(double[][] odds) {
      for (int x = 0; x < odds.length; x++) {
        for (int y = band.from(x); y < band.to(x); y++) {
          double slope = ofRows[x] + ofColumns[y] + (y == partners[x] ? atPartner[x] : 0);
          odds[x][y - band.from(x)] *= 1 + NUDGE * slope;
        }
      }
    }

    /** Adds a term, and returns its slope. */
    private double term(double weight, double probability) {
      double padded = Math.max(0, probability) + DOUBT;
      sum += weight * StrictMath.log(padded);
      weights += weight;
      return weight / padded;
    }
  }
}
