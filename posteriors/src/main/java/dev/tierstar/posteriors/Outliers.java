package dev.tierstar.posteriors;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.library.Links;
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
    Links links = library.links();
    double[] best = bestScores(library, links);
    // A row of a kept alignment may have no weights. It is not in doubt, and has no say.
    int[] weighed =
        IntStream.range(0, best.length).filter(own -> links.partners(own) > 0).toArray();
    long clear = IntStream.of(weighed).filter(own -> best[own] >= EmissionModel.CLEAR).count();
    int[] lengths = PairMatrices.lengths(library.sequences());
    return IntStream.of(2 * clear > weighed.length ? weighed : new int[0])
        .filter(
            own -> EmissionModel.isChance(best[own], compared(library, links, own) * lengths[own]))
        .mapToObj(library.sequences()::get)
        .toList();
  }

  /** Returns the residues of a sequence and its partners. */
  private static double compared(PairWeights library, Links links, int own) {
    return IntStream.concat(IntStream.of(own), IntStream.of(links.of(own)))
        .map(row -> library.sequences().get(row).residues().length())
        .sum();
  }

  /** Returns each sequence's best score with another, or one that is clear. */
  private static double[] bestScores(PairWeights library, Links links) {
    List<Sequence> sequences = library.sequences();
    EmissionModel emissions = EmissionModel.of(Alphabet.of(sequences));
    List<byte[]> codes = sequences.stream().map(each -> emissions.encode(each.residues())).toList();
    double[] best = new double[codes.size()];
    for (int first = 0; first < best.length; first++) {
      for (int second : links.of(first)) {
        if (best[first] < EmissionModel.CLEAR) {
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
