package dev.tierstar.posteriors;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.posteriors.Parameters.Name;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * Fits the pair model's rounds in turn to reference alignments, each to what the one before finds.
 * The second then goes on with shorter steps among deep families, and its {@linkplain VotingFit
 * voting} comes last. It climbs the mean score of seeded random {@link Example}s by Adam (Kingma
 * and Ba 2015).
 */
public final class Fit {
  /** The second round matters more, and its steps are quicker. */
  private static final int STEPS_PER_ROUND = 1000;

  /** Among deep families it takes so many more, at this share of their length. */
  private static final int DEEP_STEPS = 2000;

  private static final double DEEP_PACE = 0.5;

  private static final int BATCH = 12;

  /** A batch is summed in so many parts, however many threads there are. */
  private static final int LANES = 2;

  /**
   * The first step's length in each round's network. Steps then shrink to 0. With longer ones, a
   * network learns its families by heart, and does worse on others.
   */
  private static final List<Double> NETWORK_RATES = List.of(0.002, 0.001);

  /**
   * The same for the odds of gaps and ends. Those of pairings and profiles take a quarter of it.
   */
  private static final double RATE = 0.03;

  /** What each step takes off a network's weight, as a multiple of the step's length. */
  private static final double DECAY = 0.3;

  private static final double INERTIA = 0.9;
  private static final double MEMORY = 0.99;

  /** One odd pair can have a huge gradient, so no batch's is longer than this. */
  private static final double LONGEST_GRADIENT = 3;

  // The sizes of a network's layers.
  private static final int PROJECTIONS = 6;
  private static final int HIDDEN = 12;

  private final List<Lesson> lessons;
  private final Random random = new Random(1);
  private final int number;
  private final Parameters parameters;
  private final Parameters means;
  private final Parameters squares;

  /** Starts a round afresh. */
  private Fit(List<Lesson> lessons, int number) {
    this.lessons = lessons;
    this.number = number;
    this.parameters = start(lessons.get(0).round());
    this.means = Gradient.zerosLike(parameters);
    this.squares = Gradient.zerosLike(parameters);
  }

  /** Goes on with the second round, and changes its parameters. */
  private Fit(List<Lesson> lessons, Parameters parameters) {
    this.lessons = lessons;
    this.number = 2;
    this.parameters = parameters;
    this.means = Gradient.zerosLike(parameters);
    this.squares = Gradient.zerosLike(parameters);
  }

  /**
   * Writes each round's resource into a folder.
   *
   * @param references whole alignments, to which all is fitted
   * @param deep a few aligned rows among their homologues. Only the last steps and the voting see
   *     those.
   */
  public static void write(
      List<Alignment> references, List<Labelled> deep, Alphabet alphabet, Path folder)
      throws IOException {
    List<Lesson> whole =
        references.parallelStream()
            .map(each -> Lesson.of(new Labelled(each, List.of(), true), alphabet))
            .toList();
    List<Lesson> all =
        Stream.concat(whole.stream(), deep.stream().map(each -> Lesson.of(each, alphabet)))
            .toList();
    Parameters first = new Fit(whole, 1).climb(STEPS_PER_ROUND, 1);
    List<Lesson> informed = all.parallelStream().map(lesson -> lesson.next(first)).toList();
    Parameters shallow =
        new Fit(informed.subList(0, whole.size()), 2).climb(2 * STEPS_PER_ROUND, 1);
    Parameters second =
        VotingFit.climb(informed, new Fit(informed, shallow).climb(DEEP_STEPS, DEEP_PACE));
    Files.writeString(folder.resolve(Parameters.fileName(alphabet, 1)), first.toString());
    Files.writeString(folder.resolve(Parameters.fileName(alphabet, 2)), second.toString());
  }

  private Parameters climb(int steps, double pace) {
    double scores = 0;
    int reportEvery = steps / 5;
    for (int step = 1; step <= steps; step++) {
      List<Example> batch = Stream.generate(this::draw).limit(BATCH).toList();
      List<Gradient> lanes = Stream.generate(() -> new Gradient(parameters)).limit(LANES).toList();
      scores +=
          IntStream.range(0, LANES)
              .parallel()
              .mapToDouble(
                  lane ->
                      IntStream.range(lane * BATCH / LANES, (lane + 1) * BATCH / LANES)
                          .mapToDouble(
                              turn ->
                                  batch.get(turn).addGradient(parameters, lanes.get(lane), turn))
                          .sum())
              .sum();
      move(sum(lanes), step, pace * Math.min(step / 20.0, 1 - step / (double) steps));
      if (step % reportEvery == 0) {
        System.err.printf(
            "step %d: mean log probability %.4f%n", step, scores / BATCH / reportEvery);
        scores = 0;
      }
    }
    return parameters;
  }

  /** Every family is as likely as any other, since each counts once in a benchmark. */
  private Example draw() {
    return Stream.generate(() -> lessons.get(random.nextInt(lessons.size())).draw(random))
        .flatMap(Optional::stream)
        .findFirst()
        .orElseThrow();
  }

  private static Parameters sum(List<Gradient> lanes) {
    Parameters sum = Gradient.zerosLike(lanes.get(0).sums);
    for (Name name : Name.values()) {
      for (int row = 0; row < sum.get(name).length; row++) {
        for (Gradient lane : lanes) {
          Gradient.addTo(sum.get(name)[row], lane.sums.get(name)[row]);
        }
      }
    }
    return sum;
  }

  private void move(Parameters gradient, int step, double share) {
    double squared = 0;
    for (Name name : Name.values()) {
      for (float[] row : gradient.get(name)) {
        for (float slope : row) {
          squared += slope * slope;
        }
      }
    }
    double scale = Math.min(1, LONGEST_GRADIENT / Math.sqrt(squared));

    for (Name name : Name.values()) {
      boolean network = name.compareTo(Name.CHANNELS) < 0;
      boolean slow = name.compareTo(Name.SHORT_OPEN) < 0 || name == Name.PROFILE;
      double rate = share * (network ? NETWORK_RATES.get(number - 1) : slow ? RATE / 4 : RATE);
      for (int row = 0; row < gradient.get(name).length; row++) {
        float[] weights = parameters.get(name)[row];
        float[] mean = means.get(name)[row];
        float[] square = squares.get(name)[row];
        for (int i = 0; i < weights.length; i++) {
          double slope = scale * gradient.get(name)[row][i];
          mean[i] = (float) (INERTIA * mean[i] + (1 - INERTIA) * slope);
          square[i] = (float) (MEMORY * square[i] + (1 - MEMORY) * slope * slope);
          double typical = Math.sqrt(square[i] / (1 - StrictMath.pow(MEMORY, step))) + 1e-9;
          weights[i] += (float) (rate * (mean[i] / typical - (network ? DECAY * weights[i] : 0)));
        }
      }
    }
  }

  /**
   * Starts from about a plain pair model, whose channels are the leading parts of a score table.
   */
  private Parameters start(Round round) {

    int letters = round.emissions.size;
    // The first round fills whole grids, and has no profiles to compare.
    int channels = number == 1 ? 8 : 16;
    Traits traits = round.traits(0, round.links.of(0)[0]);
    Map<Name, float[][]> start = new EnumMap<>(Name.class);
    for (Name name : Name.values()) {
      boolean ofEnd = name.compareTo(Name.FAR_OVERHANG) >= 0;
      float[][] rows =
          new float[name == Name.CHANNELS ? channels : 1]
              [(ofEnd ? traits.ends()[0] : traits.pair()).length];
      for (float[] row : rows) {
        row[0] = firstValue(name, number);
      }
      start.put(name, rows);
    }
    start.put(Name.PROFILE, new float[][] {{0, 0, 0, 1, 0}});
    // The first round's voting stays as it starts. Fitted to its own accuracy, it settles distant
    // pairs too early, and the second round does worse.
    start.put(Name.SHARING, new float[][] {{2.3f}});
    start.put(Name.TRUST, new float[][] {number == 1 ? new float[] {2, 1} : new float[] {1, 0.5f}});
    start.put(
        Name.DIRECT,
        new float[][] {
          number == 1 ? new float[] {1.8f, 2, 1, 1, 0} : new float[] {-0.7f, 1, 0.5f, 1, 0}
        });
    int features = round.features(0, new Parameters(start)).length;
    start.put(Name.PROJECTION, noise(PROJECTIONS, features, 0.3));
    start.put(Name.HIDDEN, noise(HIDDEN, PROJECTIONS * Context.WINDOW + 1, 0.15));
    float[][] output = noise(Context.FIRST_CHANNEL + channels, HIDDEN + features, 0.02);
    EigenDecomposition table =
        new EigenDecomposition(MatrixUtils.createRealMatrix(round.emissions.firstScores));
    for (int channel = 0; channel < channels * 3 / 4 && channel < letters; channel++) {
      double size =
          Math.sqrt(Math.max(0, table.getRealEigenvalue(channel)) * (number == 1 ? 0.2 : 0.7));
      for (int letter = 0; letter < letters; letter++) {
        output[Context.FIRST_CHANNEL + channel][HIDDEN + letter] +=
            (float) (size * table.getEigenvector(channel).getEntry(letter));
      }
    }
    start.put(Name.OUTPUT, output);
    return new Parameters(start);
  }

  private static float firstValue(Name name, int number) {
    return switch (name) {
      case CHANNELS -> 1;
      case FIRST_SCORE -> number == 1 ? 0.4f : 0.1f;
      case SECOND_SCORE -> 0.2f;
      case SHORT_OPEN -> -4.5f;
      case SHORT_EXTEND -> 0.6f;
      case LONG_OPEN -> -7.5f;
      case LONG_EXTEND -> 3.5f;
      case LONG_SWITCH -> -4;
      case BOTH_OVERHANG -> -12;
      case FAR_OVERHANG -> -5;
      case NEAR_OVERHANG -> -1.5f;
      case NEAR_EXTEND -> 1;
      default -> 0;
    };
  }

  private float[][] noise(int rows, int columns, double size) {
    float[][] noise = new float[rows][columns];
    for (float[] row : noise) {
      for (int i = 0; i < columns; i++) {
        row[i] = (float) (size * random.nextGaussian());
      }
    }
    return noise;
  }
}
