package dev.tierstar.model.lattice;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.text.Letters;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the rough course of two long sequences' alignment, from the words that each has just once.
 */
public final class Anchors {
  /** A word is kept above so many bits that say where it starts. */
  private static final int START_BITS = 24;

  private Anchors() {}

  /**
   * Returns, for each residue of the first sequence, its partner in the second if it starts a word
   * of the longest chain, and otherwise -1. Bases have the codes 0 to 4.
   */
  static int[] partners(byte[] first, byte[] second, Alphabet alphabet) {
    long[] mine = uniqueWords(first, alphabet);
    long[] theirs = uniqueWords(second, alphabet);
    int[] partner = new int[first.length];
    Arrays.fill(partner, -1);
    for (int i = 0, j = 0; i < mine.length && j < theirs.length; ) {
      int order = Long.compare(mine[i] >> START_BITS, theirs[j] >> START_BITS);
      if (order == 0) {
        partner[start(mine[i])] = start(theirs[j]);
      }
      i += order <= 0 ? 1 : 0;
      j += order >= 0 ? 1 : 0;
    }
    int[] chained = new int[first.length];
    Arrays.fill(chained, -1);
    Arrays.stream(longestRisingChain(partner)).forEach(x -> chained[x] = partner[x]);
    return chained;
  }

  /** Returns, for each residue of the first sequence, about where it lies in the second. */
  public static int[] guide(byte[] first, byte[] second, Alphabet alphabet) {
    int[] partner = partners(first, second, alphabet);
    int[] chain = IntStream.range(0, partner.length).filter(x -> partner[x] >= 0).toArray();
    int[] guide = new int[first.length];
    for (int x = 0, next = 0; x < guide.length; x++) {
      next += next < chain.length && chain[next] < x ? 1 : 0;
      long y;
      if (chain.length == 0) {
        y = (long) x * second.length / first.length;
      } else if (next == 0 || next == chain.length) {
        int nearest = chain[Math.max(0, next - 1)];
        y = (long) partner[nearest] + x - nearest;
      } else {
        int before = chain[next - 1];
        y =
            partner[before]
                + (long) (x - before)
                    * (partner[chain[next]] - partner[before])
                    / (chain[next] - before);
      }
      guide[x] = (int) Math.max(0, Math.min(second.length - 1, y));
    }
    return guide;
  }

  /** Returns the words that occur just once, in order. */
  private static long[] uniqueWords(byte[] codes, Alphabet alphabet) {
    // Two long sequences seldom share a word of this length by chance.
    int length = alphabet == Alphabet.DNA ? 14 : 6;
    int base = alphabet == Alphabet.DNA ? 5 : Letters.COUNT;
    long[] words = new long[Math.max(0, codes.length - length + 1)];
    for (int start = 0; start < words.length; start++) {
      long word = 0;
      for (int i = start; i < start + length; i++) {
        word = word * base + codes[i];
      }
      words[start] = word << START_BITS | start;
    }
    Arrays.sort(words);
    IntPredicate repeatsLast =
        i -> i > 0 && i < words.length && words[i] >> START_BITS == words[i - 1] >> START_BITS;
    return IntStream.range(0, words.length)
        .filter(i -> !repeatsLast.test(i) && !repeatsLast.test(i + 1))
        .mapToLong(i -> words[i])
        .toArray();
  }

  private static int start(long word) {
    return (int) word & ((1 << START_BITS) - 1);
  }

  /** Returns the most places whose partners rise, by patience sorting. */
  private static int[] longestRisingChain(int[] partner) {
    int[] tops = new int[partner.length];
    int[] topPartners = new int[partner.length];
    int[] previous = new int[partner.length];
    int length = 0;
    for (int x = 0; x < partner.length; x++) {
      if (partner[x] >= 0) {
        // No partner occurs twice, so the search always misses.
        int pile = -1 - Arrays.binarySearch(topPartners, 0, length, partner[x]);
        previous[x] = pile == 0 ? -1 : tops[pile - 1];
        tops[pile] = x;
        topPartners[pile] = partner[x];
        length = Math.max(length, pile + 1);
      }
    }
    int[] chain = Arrays.copyOf(tops, length);
    for (int i = length - 1; i > 0; i--) {
      chain[i - 1] = previous[chain[i]];
    }
    return chain;
  }
}
