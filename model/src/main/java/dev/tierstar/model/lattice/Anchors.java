package dev.tierstar.model.lattice;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.text.Letters;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds the rough course of two long sequences' alignment, from the words that each has just once.
 */
public final class Anchors {
  private Anchors() {}

  /**
   * Returns, for each residue of the first sequence, its partner in the second if it starts a word
   * of the longest chain, and otherwise -1. Bases have the codes 0 to 4.
   */
  static int[] partners(byte[] first, byte[] second, Alphabet alphabet) {
    Map<Long, Integer> inSecond = uniqueWords(second, alphabet);
    int[] partner = new int[first.length];
    Arrays.fill(partner, -1);
    uniqueWords(first, alphabet).forEach((word, x) -> partner[x] = inSecond.getOrDefault(word, -1));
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

  /** Returns where each word starts that occurs just once. */
  private static Map<Long, Integer> uniqueWords(byte[] codes, Alphabet alphabet) {
    // Two long sequences seldom share a word of this length by chance.
    int length = alphabet == Alphabet.DNA ? 14 : 6;
    int base = alphabet == Alphabet.DNA ? 5 : Letters.COUNT;
    Map<Long, Integer> starts = new HashMap<>();
    for (int start = 0; start + length <= codes.length; start++) {
      long word = 0;
      for (int i = start; i < start + length; i++) {
        word = word * base + codes[i];
      }
      starts.merge(word, start, (once, again) -> -1);
    }
    starts.values().removeIf(start -> start < 0);
    return starts;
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
