package dev.tierstar.posteriors;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.library.PairMatrices;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.model.library.SparseMatrix;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the sequences that seem unrelated to their family. The pair model takes every pair to be
 * related, so it can be sure of a stranger's place. But the letters that it pairs then score no
 * better than chance.
 */
public final class Strangers {
  /** Chance scores about the logarithm of the cells compared, and seldom so much more. */
  private static final double BEYOND_CHANCE = 3;

  /** A family can have strangers only if most of its members have a relative that scores this. */
  private static final double CLEAR = 30;

  /** What a stretch pays for each change of diagonal. */
  private static final double GAP = 4;

  private Strangers() {}

  /** Takes weights that are probabilities. */
  public static List<Sequence> among(PairWeights library) {
    double[] best = bestScores(library);
    long clear = IntStream.range(0, best.length).filter(own -> best[own] >= CLEAR).count();
    int[] lengths = PairMatrices.lengths(library.sequences());
    double all = IntStream.of(lengths).sum();
    return IntStream.range(0, 2 * clear > best.length ? best.length : 0)
        .filter(own -> best[own] < Math.log(all * lengths[own]) + BEYOND_CHANCE)
        .mapToObj(library.sequences()::get)
        .toList();
  }

  /** Returns each sequence's best score with another, or one that is clear. */
  private static double[] bestScores(PairWeights library) {
    List<Sequence> sequences = library.sequences();
    Chemistry chemistry = new Chemistry(Alphabet.of(sequences));
    List<byte[]> codes = sequences.stream().map(each -> chemistry.encode(each.residues())).toList();
    double[] best = new double[codes.size()];
    for (int first = 0; first < best.length; first++) {
      for (int second = 0; second < best.length && best[first] < CLEAR; second++) {
        if (second != first && library.weighs(first, second)) {
          double score =
              score(library.matrix(first, second), codes.get(first), codes.get(second), chemistry);
          best[first] = Math.max(best[first], score);
          best[second] = Math.max(best[second], score);
        }
      }
    }
    return best;
  }

  /** Returns the score of the best stretch of each residue's heaviest pairings. */
  private static double score(
      SparseMatrix weights, byte[] first, byte[] second, Chemistry chemistry) {
    double[][] scores = chemistry.logOdds;
    double best = 0;
    double run = 0;
    for (int x = 0, diagonal = 0; x < first.length; x++) {
      int heaviest = weights.start(x);
      for (int entry = heaviest; entry < weights.start(x + 1); entry++) {
        heaviest = weights.value(entry) > weights.value(heaviest) ? entry : heaviest;
      }
      if (heaviest < weights.start(x + 1)) {
        int y = weights.column(heaviest);
        run = Math.max(0, run - (y - x == diagonal ? 0 : GAP)) + scores[first[x]][second[y]];
        best = Math.max(best, run);
        diagonal = y - x;
      }
    }
    return best;
  }
}
