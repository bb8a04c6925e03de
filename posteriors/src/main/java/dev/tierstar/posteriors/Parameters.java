package dev.tierstar.posteriors;

import static java.util.Objects.requireNonNull;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.text.Lines;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The fitted weights of a pair model. Each multiplies one feature, and their sum is the logarithm
 * of an event's odds. There is one set for each alphabet and round, in this package's resources.
 */
@SuppressWarnings("EnumOrdinal") // The fit sees the weights as a vector.
public final class Parameters {
  /** What a weight multiplies. <em>Identity</em> is the pair's, and <em>flush</em> the family's. */
  public enum Feature {
    /** Any pairing. */
    MATCH,
    MATCH_IDENTITY,
    /** The letters' score in the first table, and in the second. */
    FIRST_SCORE,
    FIRST_SCORE_IDENTITY,
    SECOND_SCORE,
    /** The mean first score of the letters that the two residues were paired with. */
    PROFILE_SCORE,
    PROFILE_SCORE_IDENTITY,
    /** For each trait, the product of how far the two residues' run have it. */
    BOTH_HYDROPHILIC,
    BOTH_TURN,
    BOTH_HELIX,
    /** And the sum. */
    MATCH_HYDROPHILIC,
    MATCH_TURN,
    MATCH_HELIX,
    /** The share of other sequences in which each of the residues had no partner. */
    MATCH_UNPAIRED,
    /** Opening a gap of each kind, and each residue in one. */
    SHORT_OPEN,
    SHORT_OPEN_IDENTITY,
    SHORT_EXTEND,
    LONG_OPEN,
    LONG_EXTEND,
    END_OPEN,
    END_OPEN_FLUSH,
    END_EXTEND_FLUSH,
    /** At each end of an inner gap, in each sequence: each trait of the run, and others' gaps. */
    SITE_HYDROPHILIC,
    SITE_TURN,
    SITE_HELIX,
    SITE_GAPS
  }

  private final double[] weights;

  /** Takes a weight for each feature, in order. */
  public Parameters(double[] weights) {
    this.weights = weights.clone();
  }

  /** Returns the fitted weights of round 1 or 2. */
  public static Parameters fitted(Alphabet alphabet, int round) {
    String name = fileName(alphabet, round);
    double[] weights = new double[Feature.values().length];
    try (Lines lines = Lines.of(requireNonNull(Parameters.class.getResourceAsStream(name)), name)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        List<String> words = Lines.words(line);
        weights[Feature.valueOf(words.get(0)).ordinal()] = Double.parseDouble(words.get(1));
      }
    }
    return new Parameters(weights);
  }

  public static String fileName(Alphabet alphabet, int round) {
    return alphabet.name().toLowerCase(Locale.ROOT) + "-" + round + ".txt";
  }

  public double get(Feature feature) {
    return weights[feature.ordinal()];
  }

  /** Returns the weight for a trait, given the feature of the first trait. */
  double get(Feature ofFirstTrait, int trait) {
    return weights[ofFirstTrait.ordinal() + trait];
  }

  /** Returns the text of a resource. Weights of zero are left out. */
  @Override
  public String toString() {
    return Stream.of(Feature.values())
        .filter(feature -> get(feature) != 0)
        .map(feature -> String.format(Locale.ROOT, "%s %.4f\n", feature, get(feature)))
        .collect(Collectors.joining());
  }
}
