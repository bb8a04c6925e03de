package dev.tierstar.model.lattice;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.text.Letters;

/** How alike a problem's sequences are, by the short words that they share. */
public final class Similarity {
  private static final int BUCKETS = 1 << 12;

  private final int[][] words;

  public Similarity(Problem problem) {
    int length = Alphabet.of(problem.sequences()) == Alphabet.DNA ? 6 : 2;
    this.words =
        problem.sequences().stream()
            .map(sequence -> wordCounts(Letters.codes(sequence.residues()), length))
            .toArray(int[][]::new);
  }

  /** Returns a share from 0 to 1. */
  public double between(int first, int second) {
    int shared = 0;
    int total = 1;
    for (int bucket = 0; bucket < BUCKETS; bucket++) {
      shared += Math.min(words[first][bucket], words[second][bucket]);
      total += Math.max(words[first][bucket], words[second][bucket]);
    }
    return shared / (double) total;
  }

  private static int[] wordCounts(byte[] codes, int length) {
    int[] counts = new int[BUCKETS];
    for (int start = 0; start + length <= codes.length; start++) {
      int hash = 0;
      for (int i = start; i < start + length; i++) {
        hash = 31 * hash + codes[i];
      }
      counts[hash & (BUCKETS - 1)]++;
    }
    return counts;
  }
}
