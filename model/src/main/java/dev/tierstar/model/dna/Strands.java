package dev.tierstar.model.dna;

import dev.tierstar.model.Sequence;
import dev.tierstar.model.text.Letters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the sequences that are on the other strand from the rest. Two sequences are opposed if one
 * shares clearly more words with the other's reverse complement. The clearest pairs are believed
 * first.
 */
public final class Strands {
  /** What the name of a sequence that has been turned starts with, as in MAFFT. */
  private static final String MARK = "_R_";

  /** The standard deviations by which one strand's shared words must outnumber the other's. */
  private static final double CLEAR = 4;

  private static final String CODES = "ACGTURYKMBDHVacgturykmbdhv";
  private static final String COMPLEMENTS = "TGCAAYRMKVHDBtgcaayrmkvhdb";

  /**
   * In a larger family each sequence is compared with only about so many, and all with no more than
   * the second.
   */
  private static final int WITNESSES = 64;

  private static final int MOST_PAIRS = 500_000;

  // The bits that say which strands have a word.
  private static final int FORWARD = 1;
  private static final int BACKWARD = 2;

  /** How clearly two sequences are on one strand, or if negative on opposite ones. */
  private record Agreement(int with, double clarity) {}

  private Strands() {}

  /**
   * Returns the sequences to turn: the side of each related group that has fewer votes, or on a tie
   * those opposed to its first.
   *
   * @param votes by sequence: how much speaks for its own strand, or if negative for the other
   */
  static BitSet reversed(List<Sequence> sequences, IntToLongFunction votes) {
    List<List<Agreement>> agreements = agreements(sequences);
    BitSet placed = new BitSet();
    BitSet reversed = new BitSet();
    for (int first = 0; first < sequences.size(); first = placed.nextClearBit(first)) {
      List<Integer> group = groupOf(first, agreements, placed, reversed);
      long opposed = group.stream().filter(reversed::get).mapToLong(votes::applyAsLong).sum();
      if (2 * opposed > group.stream().mapToLong(votes::applyAsLong).sum()) {
        group.forEach(reversed::flip);
      }
    }
    return reversed;
  }

  /** Returns the reverse complement, with its name marked. */
  public static Sequence turned(Sequence sequence) {
    return new Sequence(
        MARK + sequence.header().stripLeading(), reverseComplement(sequence.residues()));
  }

  static String reverseComplement(String bases) {
    boolean rna =
        bases.chars().anyMatch(base -> base == 'U' || base == 'u')
            && bases.chars().noneMatch(base -> base == 'T' || base == 't');
    char[] turned = new char[bases.length()];
    for (int i = 0; i < turned.length; i++) {
      char base = bases.charAt(turned.length - 1 - i);
      int code = CODES.indexOf(base);
      turned[i] = code < 0 ? base : COMPLEMENTS.charAt(code);
    }
    return rna ? new String(turned).replace('T', 'U').replace('t', 'u') : new String(turned);
  }

  /** Returns for each sequence its agreements that are clear. */
  private static List<List<Agreement>> agreements(List<Sequence> sequences) {
    int longest =
        sequences.stream().mapToInt(sequence -> sequence.residues().length()).max().orElse(0);
    List<List<Agreement>> all =
        Stream.<List<Agreement>>generate(ArrayList::new).limit(sequences.size()).toList();
    int[][] distinct = new int[sequences.size()][];
    int witnesses = Math.min(WITNESSES, MOST_PAIRS / Math.max(1, sequences.size()));
    int stride = (sequences.size() + witnesses - 1) / witnesses;
    Words words = new Words(longest);
    // By word: which strands of the sequence in hand have it.
    byte[] strands = new byte[words.codes()];
    for (int i = 0; i < distinct.length; i++) {
      distinct[i] = words.mark(sequences.get(i).residues(), strands, FORWARD);
      int[] backward =
          words.mark(reverseComplement(sequences.get(i).residues()), strands, BACKWARD);
      for (int j = 0; j < i; j += i % stride == 0 ? 1 : stride) {
        double clarity = clarity(distinct[j], strands);
        if (Math.abs(clarity) >= CLEAR) {
          all.get(i).add(new Agreement(j, clarity));
          all.get(j).add(new Agreement(i, clarity));
        }
      }
      IntStream.concat(IntStream.of(distinct[i]), IntStream.of(backward))
          .forEach(word -> strands[word] = 0);
    }
    return all;
  }

  private static double clarity(int[] words, byte[] strands) {
    int same = 0;
    int opposite = 0;
    for (int word : words) {
      same += strands[word] & FORWARD;
      opposite += strands[word] >> 1;
    }
    return (same - opposite) / Math.sqrt(Math.max(1, same + opposite));
  }

  /**
   * Grows a group from one sequence, always by the one that is most clearly related to a member,
   * and notes those that are opposed to the first.
   */
  private static List<Integer> groupOf(
      int first, List<List<Agreement>> agreements, BitSet placed, BitSet opposed) {
    List<Integer> group = new ArrayList<>();
    // Each is as if the member were on the first one's strand.
    Queue<Agreement> next =
        new PriorityQueue<>(Comparator.comparingDouble(each -> -Math.abs(each.clarity)));
    next.add(new Agreement(first, CLEAR));
    while (!next.isEmpty()) {
      Agreement joining = next.remove();
      if (!placed.get(joining.with)) {
        placed.set(joining.with);
        opposed.set(joining.with, joining.clarity < 0);
        group.add(joining.with);
        agreements.get(joining.with).stream()
            .filter(each -> !placed.get(each.with))
            .forEach(
                each ->
                    next.add(
                        new Agreement(each.with, each.clarity * Math.signum(joining.clarity))));
      }
    }
    return group;
  }

  /** The words of one length in nucleotide sequences, for finding what those share. */
  private static final class Words {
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
     * Returns the length of a word that a random sequence of so many bases is expected to have
     * once.
     */
    private static int chanceLength(int bases) {
      return (Integer.SIZE - Integer.numberOfLeadingZeros(bases) + 1) / 2;
    }

    /** Returns how many words there can be. A word's code has two bits for each base. */
    int codes() {
      return 1 << (2 * length);
    }

    /**
     * Sets a bit in a table by code for each word of a sequence, and returns each of those once.
     */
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
}
