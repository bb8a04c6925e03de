package dev.tierstar.posteriors;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.library.PairMatrices;
import dev.tierstar.model.library.PairWeights;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the sequences that seem unrelated to their family. The pair model takes every pair to be
 * related, so it can be sure of a stranger's place. But the letters that it pairs then score no
 * better than chance.
 */
public final class Outliers {
  private Outliers() {}

  /** Takes weights that are probabilities. There are none unless most have a clear relative. */
  public static List<Sequence> among(PairWeights library) {
    double[] best = bestScores(library);
    long clear =
        IntStream.range(0, best.length).filter(own -> best[own] >= EmissionModel.CLEAR).count();
    int[] lengths = PairMatrices.lengths(library.sequences());
    double all = IntStream.of(lengths).sum();
    return IntStream.range(0, 2 * clear > best.length ? best.length : 0)
        .filter(own -> EmissionModel.isChance(best[own], all * lengths[own]))
        .mapToObj(library.sequences()::get)
        .toList();
  }

  /** Returns each sequence's best score with another, or one that is clear. */
  private static double[] bestScores(PairWeights library) {
    List<Sequence> sequences = library.sequences();
    EmissionModel emissions = EmissionModel.of(Alphabet.of(sequences));
    List<byte[]> codes = sequences.stream().map(each -> emissions.encode(each.residues())).toList();
    double[] best = new double[codes.size()];
    for (int first = 0; first < best.length; first++) {
      for (int second = 0; second < best.length && best[first] < EmissionModel.CLEAR; second++) {
        if (second != first && library.weighs(first, second)) {
          double score =
              emissions.localScore(
                  library.matrix(first, second), codes.get(first), codes.get(second));
          best[first] = Math.max(best[first], score);
          best[second] = Math.max(best[second], score);
        }
      }
    }
    return best;
  }
}
