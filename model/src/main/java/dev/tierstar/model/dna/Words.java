package dev.tierstar.model.dna;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The words of one length that a nucleotide sequence has, for finding what others share with it.
 */
final class Words {
  private static final int SHORTEST = 6;
  private static final int LONGEST = 12;

  /** Bases beyond those at which a word is expected once by chance. */
  private static final int RARITY = 3;

  private final int length;
  private final BitSet present = new BitSet();

  /** Takes words that are rare by chance in sequences of up to some length. */
  Words(String bases, int longestSequence) {
    this.length = Math.min(LONGEST, Math.max(SHORTEST, chanceLength(longestSequence) + RARITY));
    Arrays.stream(codes(bases)).filter(word -> word >= 0).forEach(present::set);
  }

  /**
   * Returns the length of a word that a random sequence of so many bases is expected to have once.
   */
  private static int chanceLength(int bases) {
    return (Integer.SIZE - Integer.numberOfLeadingZeros(bases) + 1) / 2;
  }

  /** Returns each word once, in order. */
  int[] distinct() {
    return present.stream().toArray();
  }

  /** Returns how many of another sequence's {@link #distinct} words this has. */
  int count(int[] words) {
    int count = 0;
    for (int word : words) {
      count += present.get(word) ? 1 : 0;
    }
    return count;
  }

  /** Returns the word that ends at each position, at two bits a base, or -1 where there is none. */
  private int[] codes(String bases) {
    int[] codes = new int[bases.length()];
    for (int i = 0, word = 0, clean = 0; i < codes.length; i++) {
      int base =
          switch (bases.charAt(i)) {
            case 'A', 'a' -> 0;
            case 'C', 'c' -> 1;
            case 'G', 'g' -> 2;
            case 'T', 't', 'U', 'u' -> 3;
            default -> -1;
          };
      clean = base < 0 ? 0 : clean + 1;
      word = ((word << 2) | (base & 3)) & ((1 << (2 * length)) - 1);
      codes[i] = clean >= length ? word : -1;
    }
    return codes;
  }
}
