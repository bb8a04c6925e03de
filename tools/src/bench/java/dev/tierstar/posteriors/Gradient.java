package dev.tierstar.posteriors;

import dev.tierstar.model.library.SparseMatrix;
import dev.tierstar.posteriors.Parameters.Name;
import dev.tierstar.posteriors.scan.ForwardBackward;
import dev.tierstar.posteriors.scan.PairOdds;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/**
 * The gradient of a score by a round's parameters. It takes the score's derivatives by the
 * logarithms of the events' odds, and hands them back through {@link PairModel} and {@link
 * Context}.
 */
final class Gradient {
  /** Nearly all pairings have a derivative below this, and are passed over. */
  private static final double NEGLIGIBLE = 1e-7;

  final Parameters sums;
  private final Parameters parameters;

  Gradient(Parameters parameters) {
    this.parameters = parameters;
    this.sums = zerosLike(parameters);
  }

  static Parameters zerosLike(Parameters parameters) {
    Map<Name, float[][]> zeros = new EnumMap<>(Name.class);
    for (Name name : Name.values()) {
      zeros.put(name, zerosLike(parameters.get(name)));
    }
    return new Parameters(zeros);
  }

  /** One sequence of a pair, and the derivatives by its context's outputs. */
  @SuppressWarnings("ArrayRecordComponent")
  record Side(byte[] codes, Context context, float[][] slopes) {
    Side(byte[] codes, Context context) {
      this(codes, context, zerosLike(context.outputs()));
    }
  }

  void add(Side first, Side second, Traits traits, EmissionModel emissions, EventCounts slopes) {
    addPairings(first, second, traits, emissions, slopes.pairings);
    double[] pair = traits.pair();
    add(Name.SHORT_OPEN, 0, pair, slopes.openings[0]);
    add(Name.LONG_OPEN, 0, pair, slopes.openings[1]);
    addChance(Name.SHORT_EXTEND, pair, slopes.extensions[0]);
    addChance(Name.LONG_EXTEND, pair, slopes.extensions[1]);
    add(Name.LONG_SWITCH, 0, pair, slopes.switches[0]);
    add(Name.BOTH_OVERHANG, 0, pair, slopes.bothOverhang[0]);
    for (int end = 0; end < Traits.ENDS; end++) {
      addOverhangs(traits.ends()[end], slopes.overhangs[end]);
    }
    addContext(first, slopes.firstSites);
    addContext(second, slopes.secondSites);
  }

  private void addPairings(
      Side first, Side second, Traits traits, EmissionModel emissions, double[][] slopes) {
    double[] pair = traits.pair();
    float[][] rows = first.context.outputs();
    float[][] columns = second.context.outputs();
    double[] weights = new double[rows.length - Context.FIRST_CHANNEL];
    Arrays.setAll(weights, channel -> parameters.of(Name.CHANNELS, channel, pair));
    double[] byChannel = new double[weights.length];
    double match = 0;
    double firstScore = 0;
    double secondScore = 0;
    for (int x = 0; x < slopes.length; x++) {
      int from = traits.band().from(x);
      for (int y = from; y < traits.band().to(x); y++) {
        double slope = slopes[x][y - from];
        if (Math.abs(slope) < NEGLIGIBLE) {
          continue;
        }
        match += slope;
        firstScore += slope * emissions.firstScores[first.codes[x]][second.codes[y]];
        secondScore += slope * emissions.secondScores[first.codes[x]][second.codes[y]];
        first.slopes[Context.OWN][x] += (float) slope;
        second.slopes[Context.OWN][y] += (float) slope;
        for (int channel = 0, at = Context.FIRST_CHANNEL; at < rows.length; channel++, at++) {
          byChannel[channel] += slope * rows[at][x] * columns[at][y];
          first.slopes[at][x] += (float) (slope * weights[channel] * columns[at][y]);
          second.slopes[at][y] += (float) (slope * weights[channel] * rows[at][x]);
        }
      }
      SparseMatrix votes = traits.votes();
      for (int entry = votes.start(x); entry < votes.start(x + 1); entry++) {
        double vote = votes.value(entry) / (double) ForwardBackward.ONE;
        add(Name.VOTE, 0, pair, slopes[x][votes.column(entry) - from] * vote);
        add(Name.ROOT_VOTE, 0, pair, slopes[x][votes.column(entry) - from] * Math.sqrt(vote));
      }
    }
    add(Name.MATCH, 0, pair, match);
    add(Name.FIRST_SCORE, 0, pair, firstScore);
    add(Name.SECOND_SCORE, 0, pair, secondScore);
    for (int channel = 0; channel < byChannel.length; channel++) {
      add(Name.CHANNELS, channel, pair, byChannel[channel]);
    }
  }

  private void addOverhangs(double[] traits, double[] slopes) {
    double far = parameters.odds(Name.FAR_OVERHANG, traits);
    double near = parameters.odds(Name.NEAR_OVERHANG, traits);
    double extend = parameters.chance(Name.NEAR_EXTEND, traits);
    double ofFar = 0;
    double ofNear = 0;
    double ofExtend = 0;
    for (int length = 1; length < slopes.length; length++, near = near * extend + PairOdds.FLOOR) {
      double slope = slopes[length] / (far + near);
      ofFar += slope * far;
      ofNear += slope * near;
      ofExtend += slope * near * (length - 1);
    }
    add(Name.FAR_OVERHANG, 0, traits, ofFar);
    add(Name.NEAR_OVERHANG, 0, traits, ofNear);
    addChance(Name.NEAR_EXTEND, traits, ofExtend);
  }

  private void addContext(Side side, double[] sites) {
    Context context = side.context;
    int length = side.codes.length;
    for (int x = 0; x < length; x++) {
      side.slopes[Context.SITE][x] = (float) sites[x];
    }
    addLayer(Name.OUTPUT, side.slopes, Context.joined(context.hidden(), context.features()));
    float[][] hidden = handBack(Name.OUTPUT, side.slopes, context.hidden().length);
    for (int unit = 0; unit < hidden.length; unit++) {
      for (int x = 0; x < length; x++) {
        hidden[unit][x] *= Math.signum(context.hidden()[unit][x]);
      }
    }
    int inputs = context.projected().length * Context.WINDOW;
    float[][] windows = new float[inputs + 1][length];
    float[][] byWindow = handBack(Name.HIDDEN, hidden, inputs);
    float[][] projected = zerosLike(context.projected());
    float[] shifted = new float[length];
    for (int input = 0; input < inputs; input++) {
      int by = input % Context.WINDOW - Context.REACH;
      Context.shift(context.projected()[input / Context.WINDOW], by, windows[input]);
      Context.shift(byWindow[input], -by, shifted);
      Context.add(projected[input / Context.WINDOW], 1, shifted);
    }
    Arrays.fill(windows[inputs], 1);
    addLayer(Name.HIDDEN, hidden, windows);
    addLayer(Name.PROJECTION, projected, context.features());
  }

  /** Returns the derivatives by a layer's first so many inputs. */
  private float[][] handBack(Name layer, float[][] slopes, int count) {
    float[][] weights = parameters.get(layer);
    float[][] inputs = new float[count][slopes[0].length];
    for (int input = 0; input < count; input++) {
      for (int output = 0; output < slopes.length; output++) {
        Context.add(inputs[input], weights[output][input], slopes[output]);
      }
    }
    return inputs;
  }

  /** Goes a residue at a time, so that its inner loop is one that the JIT vectorises. */
  private void addLayer(Name layer, float[][] slopes, float[][] inputs) {
    float[][] matrix = sums.get(layer);
    float[] here = new float[inputs.length];
    for (int x = 0; x < inputs[0].length; x++) {
      for (int input = 0; input < here.length; input++) {
        here[input] = inputs[input][x];
      }
      for (int output = 0; output < slopes.length; output++) {
        if (slopes[output][x] != 0) {
          Context.add(matrix[output], slopes[output][x], here);
        }
      }
    }
  }

  private void addChance(Name name, double[] traits, double slope) {
    add(name, 0, traits, slope * (1 - parameters.chance(name, traits)));
  }

  private void add(Name name, int row, double[] traits, double slope) {
    float[] sum = sums.get(name)[row];
    for (int trait = 0; trait < traits.length; trait++) {
      sum[trait] += (float) (slope * traits[trait]);
    }
  }

  private static float[][] zerosLike(float[][] matrix) {
    return new float[matrix.length][matrix[0].length];
  }
}
