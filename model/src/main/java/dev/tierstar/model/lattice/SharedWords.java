package dev.tierstar.model.lattice;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.text.Letters;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** What the words that a problem's sequences share say of them, without any alignment. */
public final class SharedWords implements Similarity {
  /** Dayhoff's groups of amino acids, which replace each other most often. */
  private static final List<String> AMINO_ACIDS =
      List.of("AGPST", "C", "DENQBZ", "FWY", "HKR", "ILMVJ");

  /** All pairs together look at about so many words. A larger family keeps a share of the codes. */
  private static final double MOST_LOOKUPS = 3e8;

  /** A word is kept above so many bits, which count its earlier occurrences. */
  private static final int COUNT_BITS = 7;

  /** The golden ratio in 32 bits, whose multiples spread the codes evenly. */
  private static final int GOLDEN = 0x9E3779B9;

  private static final int MOST_COUNT = (1 << COUNT_BITS) - 1;

  private final List<Sequence> sequences;
  private final Alphabet alphabet;
  private final List<String> groups;
  private final int length;
  private final int codes;

  /** By sequence: its words. */
  private final List<int[]> words;

  public SharedWords(List<Sequence> sequences, Workers workers) {
    this.sequences = sequences;
    this.alphabet = Alphabet.of(sequences);
    this.groups = alphabet == Alphabet.DNA ? Letters.BASES : AMINO_ACIDS;
    this.length = alphabet == Alphabet.DNA ? 8 : 6;
    this.codes = (int) Math.pow(groups.size() + 1, length);
    long residues = sequences.stream().mapToLong(each -> each.residues().length()).sum();
    double share = MOST_LOOKUPS / (residues * (sequences.size() / 2.0));
    this.words = workers.map(sequences, each -> words(each, share));
  }

  /** Gives the share of the shorter sequence's words that the other has too. */
  @Override
  public IntToDoubleFunction of(int first) {
    int[] mine = words.get(first);
    byte[] counts = new byte[codes];
    for (int word : mine) {
      counts[word >> COUNT_BITS]++;
    }
    return second -> {
      int[] theirs = words.get(second);
      int shared = 0;
      for (int word : theirs) {
        shared += ((word & MOST_COUNT) - counts[word >> COUNT_BITS]) >>> 31;
      }
      return shared / (1.0 + Math.min(mine.length, theirs.length));
    };
  }

  /**
   * Returns, for each residue of one long sequence, the partner that a chain of shared words gives
   * it, or -1.
   */
  public int[] anchors(int first, int second) {
    int[] partners = anchors(first).partners(anchors(second));
    // Each word gives all its residues their partners, as far as the next word leaves room.
    for (int x = partners.length - 1, next = Integer.MAX_VALUE; x >= 0; x--) {
      if (partners[x] >= 0) {
        int run = Math.min(Anchors.wordLength(alphabet), next - partners[x]);
        for (int i = 1; i < run && partners[x + i] < 0; i++) {
          partners[x + i] = partners[x] + i;
        }
        next = partners[x];
      }
    }
    return partners;
  }

  private Anchors anchors(int sequence) {
    return Anchors.of(sequences.get(sequence).residues(), alphabet);
  }

  private int[] words(Sequence sequence, double share) {
    byte[] letters = Letters.codes(sequence.residues(), groups);
    byte[] counts = new byte[codes];
    int[] kept = new int[letters.length];
    int size = 0;
    for (int end = 0, code = 0; end < letters.length; end++) {
      code = (code * (groups.size() + 1) + letters[end]) % codes;
      boolean isSampled = Integer.toUnsignedLong(code * GOLDEN) < share * 0x1p32;
      if (end >= length - 1 && isSampled && counts[code] < MOST_COUNT) {
        kept[size++] = code << COUNT_BITS | counts[code]++;
      }
    }
    return Arrays.copyOf(kept, size);
  }
}
