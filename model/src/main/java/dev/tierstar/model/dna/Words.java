package dev.tierstar.model.dna;

import dev.tierstar.model.text.Letters;
import java.util.Arrays;

/** The words of one length in nucleotide sequences, for finding what those share. */
final class Words {
  private static final int SHORTEST = 6;
  private static final int LONGEST = 12;

  /** Bases beyond those at which a word is expected once by chance. */
  private static final int RARITY = 3;

  private final int length;

  /** Takes words that are rare by chance in sequences of up to some length. */
  Words(int longestSequence) {
    this.length = Math.min(LONGEST, Math.max(SHORTEST, chanceLength(longestSequence) + RARITY));
  }

  /**
   * Returns the length of a word that a random sequence of so many bases is expected to have once.
   */
  private static int chanceLength(int bases) {
    return (Integer.SIZE - Integer.numberOfLeadingZeros(bases) + 1) / 2;
  }

  /** Returns how many words there can be. A word's code has two bits for each base. */
  int codes() {
    return 1 << (2 * length);
  }

  /** Sets a bit in a table by code for each word of a sequence, and returns each of those once. */
  int[] mark(String bases, byte[] table, int bit) {
    byte[] letters = Letters.codes(bases, Letters.BASES);
    int[] distinct = new int[letters.length];
    int count = 0;
    for (int i = 0, word = 0, clean = 0; i < letters.length; i++) {
      clean = letters[i] < Letters.BASES.size() ? clean + 1 : 0;
      word = ((word << 2) | (letters[i] & 3)) & (codes() - 1);
      if (clean >= length && (table[word] & bit) == 0) {
        table[word] = (byte) (table[word] | bit);
        distinct[count++] = word;
      }
    }
    return Arrays.copyOf(distinct, count);
  }
}
