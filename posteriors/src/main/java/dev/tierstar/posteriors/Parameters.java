package dev.tierstar.posteriors;

import static java.util.Objects.requireNonNull;

import dev.tierstar.model.Alphabet;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The fitted numbers of one round of the pair model, as named matrices. A resource has a line for
 * each row: its matrix's name, and its numbers in ten-thousandths.
 */
final class Parameters {
  private static final float SCALE = 10_000;

  private static final Map<String, Parameters> FITTED = new ConcurrentHashMap<>();

  /** A matrix. Those from {@link #MATCH} on have one row. */
  enum Name {
    // The layers of a Context: a row for each output, and a column for each input.
    PROJECTION,
    HIDDEN,
    OUTPUT,
    /** By channel and by trait of the pair: what the product of two residues' values counts for. */
    CHANNELS,

    // By trait of the pair: its part in the logarithm of some odds.
    /** Any pairing. */
    MATCH,
    /** For each unit of the letters' score in the first table, and in the second. */
    FIRST_SCORE,
    SECOND_SCORE,
    /** For the probability that the first round gave the pairing, and for its square root. */
    VOTE,
    ROOT_VOTE,
    /** The first residue of a gap. */
    SHORT_OPEN,
    LONG_OPEN,
    /** These two are the odds that a gap goes on, against that it does not. */
    SHORT_EXTEND,
    LONG_EXTEND,
    /** A long gap goes on in the other sequence. */
    LONG_SWITCH,
    /** Both sequences overhang at one end. */
    BOTH_OVERHANG,

    // The same, by trait of an end.
    /** An overhang of any length. */
    FAR_OVERHANG,
    /**
     * The first residue of one that is less likely the longer it is, and the odds that it goes on.
     */
    NEAR_OVERHANG,
    NEAR_EXTEND,

    // The same for SequenceWeights, which has their traits.
    /** Another sequence in a residue's profile. */
    PROFILE,
    /** The power of their identity by which two sequences share a vote. */
    SHARING,
    /** A pair as one step of a way through a third sequence. */
    TRUST,
    /** A pair's own probabilities, beside those ways. */
    DIRECT
  }

  private final Map<Name, float[][]> matrices;

  Parameters(Map<Name, float[][]> matrices) {
    this.matrices = new EnumMap<>(matrices);
  }

  /** Returns the fitted numbers of a round, counted from 1. All callers share them. */
  static Parameters fitted(Alphabet alphabet, int round) {
    return FITTED.computeIfAbsent(fileName(alphabet, round), Parameters::read);
  }

  static Parameters read(String resource) {
    Map<Name, List<float[]>> rows = new EnumMap<>(Name.class);
    try (BufferedReader in =
        new BufferedReader(
            new InputStreamReader(
                requireNonNull(Parameters.class.getResourceAsStream(resource)),
                StandardCharsets.US_ASCII))) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        StringTokenizer words = new StringTokenizer(line);
        Name name = Name.valueOf(words.nextToken());
        float[] row = new float[words.countTokens()];
        for (int i = 0; i < row.length; i++) {
          row[i] = Integer.parseInt(words.nextToken()) / SCALE;
        }
        rows.computeIfAbsent(name, unused -> new ArrayList<>()).add(row);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Map<Name, float[][]> matrices = new EnumMap<>(Name.class);
    rows.forEach((name, own) -> matrices.put(name, own.toArray(float[][]::new)));
    return new Parameters(matrices);
  }

  static String fileName(Alphabet alphabet, int round) {
    return alphabet.name().toLowerCase(Locale.ROOT) + "-" + round + ".txt";
  }

  /** Returns the matrix itself, which only a fit may change. */
  float[][] get(Name name) {
    return requireNonNull(matrices.get(name));
  }

  /** Returns the product of some traits and a matrix of one row. */
  double of(Name name, double[] traits) {
    return of(name, 0, traits);
  }

  double of(Name name, int row, double[] traits) {
    float[] weights = get(name)[row];
    double sum = 0;
    for (int trait = 0; trait < traits.length; trait++) {
      sum += weights[trait] * traits[trait];
    }
    return sum;
  }

  /** Returns the odds that such a product is the logarithm of. */
  double odds(Name name, double[] traits) {
    return StrictMath.exp(of(name, traits));
  }

  /** Returns those odds as a probability. */
  double chance(Name name, double[] traits) {
    return 1 / (1 + 1 / odds(name, traits));
  }

  /** Returns the text of a resource. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    matrices.forEach(
        (name, rows) -> {
          for (float[] row : rows) {
            text.append(name);
            for (float value : row) {
              text.append(' ').append(Math.round(SCALE * value));
            }
            text.append('\n');
          }
        });
    return text.toString();
  }
}
