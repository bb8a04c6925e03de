package dev.tierstar.model.posterior;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds the rough course of two long sequences' alignment, from the words that each has just once.
 */
final class Anchors {
  private Anchors() {}

  /** Returns, for each residue of the first sequence, about where it lies in the second. */
  static int[] guide(byte[] first, byte[] second, Chemistry chemistry) {
    Map<Long, Integer> inSecond = uniqueWords(second, chemistry);
    int[] partner = new int[first.length];
    Arrays.fill(partner, -1);
    uniqueWords(first, chemistry)
        .forEach((word, x) -> partner[x] = inSecond.getOrDefault(word, -1));
    int[] chain = longestRisingChain(partner);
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
  private static Map<Long, Integer> uniqueWords(byte[] codes, Chemistry chemistry) {
    Map<Long, Integer> starts = new HashMap<>();
    for (int start = 0; start + chemistry.anchorLength <= codes.length; start++) {
      long word = 0;
      for (int i = start; i < start + chemistry.anchorLength; i++) {
        word = word * (chemistry.size + 1) + codes[i];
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
