package dev.tierstar.model.lattice;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.text.Letters;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The words that a sequence has just once, which give the rough course of its alignments. */
public final class Anchors {
  /** A word is kept above so many bits that say where it starts. */
  private static final int START_BITS = 24;

  private final int length;
  private final int wordLength;

  /** The golden ratio in 64 bits, whose multiples spread the words evenly. */
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  /** In order. */
  private final long[] words;

  private Anchors(byte[] codes, Alphabet alphabet) {
    this.length = codes.length;
    this.wordLength = wordLength(alphabet);
    this.words = uniqueWords(codes, alphabet);
  }

  public static Anchors of(String residues, Alphabet alphabet) {
    return new Anchors(
        alphabet == Alphabet.DNA ? Letters.codes(residues, Letters.BASES) : Letters.codes(residues),
        alphabet);
  }

  public static Anchors of(Problem problem, int sequence, Alphabet alphabet) {
    return of(problem.sequences().get(sequence).residues(), alphabet);
  }

  /** Two long sequences seldom share a word of this length by chance. */
  static int wordLength(Alphabet alphabet) {
    return alphabet == Alphabet.DNA ? 14 : 6;
  }

  /** Returns the least hashes of its words. Sequences that share many words share some of these. */
  public int[] sample(int count) {
    int[] hashes = new int[words.length];
    Arrays.setAll(hashes, i -> (int) (((words[i] >> START_BITS) * GOLDEN) >>> Integer.SIZE));
    Arrays.sort(hashes);
    return Arrays.copyOf(hashes, Math.min(count, hashes.length));
  }

  /**
   * Returns, for each residue, its partner in another sequence if it starts a word of their longest
   * chain, and otherwise -1.
   */
  public int[] partners(Anchors other) {
    long[] mine = words;
    long[] theirs = other.words;
    int[] partner = new int[length];
    Arrays.fill(partner, -1);
    for (int i = 0, j = 0; i < mine.length && j < theirs.length; ) {
      int order = Long.compare(mine[i] >> START_BITS, theirs[j] >> START_BITS);
      if (order == 0) {
        partner[start(mine[i])] = start(theirs[j]);
      }
      i += order <= 0 ? 1 : 0;
      j += order >= 0 ? 1 : 0;
    }
    int[] chained = new int[length];
    Arrays.fill(chained, -1);
    Arrays.stream(longestRisingChain(partner)).forEach(x -> chained[x] = partner[x]);
    return chained;
  }

  /**
   * The same, with partners for all the residues of those words, as far as the next leaves room.
   */
  public int[] coveredBy(Anchors other) {
    int[] partners = partners(other);
    for (int x = partners.length - 1, next = Integer.MAX_VALUE; x >= 0; x--) {
      if (partners[x] >= 0) {
        int run = Math.min(wordLength, next - partners[x]);
        for (int i = 1; i < run && partners[x + i] < 0; i++) {
          partners[x + i] = partners[x] + i;
        }
        next = partners[x];
      }
    }
    return partners;
  }

  /**
   * Returns, for each residue of the first sequence, about where its {@link #partners} put it in a
   * second of some length.
   */
  public static int[] guide(int[] partner, int length) {
    int[] chain = IntStream.range(0, partner.length).filter(x -> partner[x] >= 0).toArray();
    int[] guide = new int[partner.length];
    for (int x = 0, next = 0; x < guide.length; x++) {
      next += next < chain.length && chain[next] < x ? 1 : 0;
      long y;
      if (chain.length == 0) {
        y = (long) x * length / partner.length;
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
      guide[x] = (int) Math.max(0, Math.min(length - 1, y));
    }
    return guide;
  }

  /** Returns the words that occur just once, in order. */
  private static long[] uniqueWords(byte[] codes, Alphabet alphabet) {
    int length = wordLength(alphabet);
    int base = alphabet == Alphabet.DNA ? 5 : Letters.COUNT;
    long[] words = new long[Math.max(0, codes.length - length + 1)];
    long firstPlace = (long) Math.pow(base, length - 1);
    long word = 0;
    for (int end = 0; end < codes.length; end++) {
      word = word * base + codes[end];
      int start = end - length + 1;
      if (start >= 0) {
        words[start] = word << START_BITS | start;
        word -= firstPlace * codes[start];
      }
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
