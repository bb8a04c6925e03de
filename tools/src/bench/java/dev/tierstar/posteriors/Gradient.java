package dev.tierstar.posteriors;

import dev.tierstar.model.library.SparseMatrix;
import dev.tierstar.posteriors.Parameters.Name;
import dev.tierstar.posteriors.scan.EventCounts;
import dev.tierstar.posteriors.scan.ForwardBackward;
import dev.tierstar.posteriors.scan.Kernel;
import dev.tierstar.posteriors.scan.PairOdds;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The gradient of a score by a round's parameters. It takes the score's derivatives by the
 * logarithms of the events' odds, and hands them back through {@link PairModel} and {@link
 * Context}.
 */
final class Gradient {
  static final Kernel KERNEL = Kernel.TWINS.vector().orElse(Kernel.TWINS.scalar());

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

  /** Returns a copy of some parameters in which one matrix of one row has moved. */
  static Parameters moved(Parameters parameters, Name name, IntToDoubleFunction by) {
    Map<Name, float[][]> matrices = new EnumMap<>(Name.class);
    Stream.of(Name.values()).forEach(each -> matrices.put(each, parameters.get(each)));
    float[] row = parameters.get(name)[0].clone();
    IntStream.range(0, row.length).forEach(i -> row[i] += (float) by.applyAsDouble(i));
    matrices.put(name, new float[][] {row});
    return new Parameters(matrices);
  }

  /** One sequence of a pair, and the derivatives by its context's outputs and by its features. */
  @SuppressWarnings("ArrayRecordComponent")
  record Side(byte[] codes, Context context, float[][] slopes, float[][] byFeature) {
    Side(byte[] codes, Context context) {
      this(codes, context, zerosLike(context.outputs()), zerosLike(context.features()));
    }

    /** Returns about what the score would gain if it had some slightly different features. */
    double gainBy(float[][] features) {
      double gain = 0;
      for (int i = 0; i < features.length; i++) {
        for (int x = 0; x < codes.length; x++) {
          gain += byFeature[i][x] * (features[i][x] - context.features()[i][x]);
        }
      }
      return gain;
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
    for (int sequence = 0; sequence < 2; sequence++) {
      addOverhangs(traits.ends()[Traits.end(true, sequence == 0)], slopes.heads[sequence]);
      addOverhangs(traits.ends()[Traits.end(false, sequence == 0)], slopes.tails[sequence]);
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
    float[][] both =
        handBack(Name.OUTPUT, side.slopes, context.hidden().length + context.features().length);
    float[][] hidden = Arrays.copyOf(both, context.hidden().length);
    for (int unit = 0; unit < hidden.length; unit++) {
      for (int x = 0; x < length; x++) {
        hidden[unit][x] *= Math.signum(context.hidden()[unit][x]);
      }
    }
    int inputs = context.projected().length * Context.WINDOW;
    float[][] byWindow = handBack(Name.HIDDEN, hidden, inputs);
    float[][] projected = zerosLike(context.projected());
    for (int input = 0; input < inputs; input++) {
      addTo(
          projected[input / Context.WINDOW],
          Context.shifted(byWindow[input], Context.REACH - input % Context.WINDOW));
    }
    float[][] windows = new float[inputs + 1][];
    Arrays.setAll(windows, input -> Context.window(context.projected(), input));
    addLayer(Name.HIDDEN, hidden, windows);
    addLayer(Name.PROJECTION, projected, context.features());
    float[][] byProjection = handBack(Name.PROJECTION, projected, context.features().length);
    for (int i = 0; i < byProjection.length; i++) {
      addTo(side.byFeature[i], byProjection[i]);
      addTo(side.byFeature[i], both[hidden.length + i]);
    }
  }

  /** Returns the derivatives by a layer's first so many inputs. */
  private float[][] handBack(Name layer, float[][] slopes, int count) {
    float[][] weights = Arrays.copyOf(transposed(parameters.get(layer)), count);
    return Context.layer(weights, output -> slopes[output], slopes[0].length, KERNEL);
  }

  private void addLayer(Name layer, float[][] slopes, float[][] inputs) {
    float[][] byResidue = transposed(inputs);
    float[][] products = Context.layer(slopes, x -> byResidue[x], inputs.length, KERNEL);
    for (int output = 0; output < products.length; output++) {
      addTo(sums.get(layer)[output], products[output]);
    }
  }

  static void addTo(float[] sums, float[] terms) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += terms[i];
    }
  }

  private static float[][] transposed(float[][] matrix) {
    float[][] result = new float[matrix[0].length][matrix.length];
    for (int row = 0; row < matrix.length; row++) {
      for (int column = 0; column < result.length; column++) {
        result[column][row] = matrix[row][column];
      }
    }
    return result;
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
