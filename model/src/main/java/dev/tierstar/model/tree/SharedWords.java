package dev.tierstar.model.tree;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Anchors;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.PairMatrices;
import dev.tierstar.model.text.Letters;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What the words that some sequences share say of them, without any alignment.
 *
 * <p>The words are short, so that distant relatives have some in common. To tell those from chance,
 * a word counts only if it follows soon after another on the same diagonal, as in BLAST's two-hit
 * rule (Altschul and others 1997).
 */
public final class SharedWords implements Similarity {
  /** Amino acids that often replace each other. */
  private static final List<String> AMINO_ACIDS =
      List.of("A", "C", "DE", "FWY", "G", "H", "ILMV", "KR", "N", "P", "Q", "ST");

  /** Longer sequences keep only a share of the codes, and so about this many words. */
  private static final double MOST_WORDS = 1000;

  /** A word follows soon after another within so many words. */
  private static final int SOON = 32;

  /** Diagonals that are this far apart are taken for one. */
  private static final int DIAGONALS = 1 << 10;

  /** A word's code is kept above so many bits, which say where it ends. */
  private static final int PLACE_BITS = 17;

  private static final int PLACES = (1 << PLACE_BITS) - 1;

  /** The golden ratio in 32 bits, whose multiples spread the codes evenly. */
  private static final int GOLDEN = 0x9E3779B9;

  private final List<Sequence> sequences;
  private final Alphabet alphabet;
  private final List<String> groups;
  private final int length;
  private final int codes;
  private final int soon;

  /** By sequence: its words. */
  private final List<int[]> words;

  public SharedWords(List<Sequence> sequences, Alphabet alphabet, Workers workers) {
    this.sequences = sequences;
    this.alphabet = alphabet;
    this.groups = alphabet == Alphabet.DNA ? Letters.BASES : AMINO_ACIDS;
    this.length = alphabet == Alphabet.DNA ? 7 : 3;
    this.codes = (int) Math.pow(groups.size(), length);
    double share =
        Math.min(1, MOST_WORDS / IntStream.of(PairMatrices.lengths(sequences)).average().orElse(1));
    this.soon = (int) (SOON / share);
    this.words = workers.map(sequences, each -> words(each, share));
  }

  /** Gives the words that count, as a share of the geometric mean of all that the two have. */
  @Override
  public IntToDoubleFunction of(int first) {
    Comparison comparison = new Comparison(words.get(first));
    return second -> comparison.with(words.get(second)) / Math.sqrt(size(first) * size(second));
  }

  /** Returns about the share of a sequence's residues that another has too. */
  double matched(int own, int other) {
    return StrictMath.pow(
        new Comparison(words.get(own)).with(words.get(other)) / size(own), 1.0 / length);
  }

  int sequences() {
    return sequences.size();
  }

  int length(int sequence) {
    return sequences.get(sequence).residues().length();
  }

  Anchors anchors(int sequence) {
    return Anchors.of(sequences.get(sequence).residues(), alphabet);
  }

  private double size(int sequence) {
    return words.get(sequence).length + 1.0;
  }

  /** No word has a letter outside the groups. */
  private int[] words(Sequence sequence, double share) {
    byte[] letters = Letters.codes(sequence.residues(), groups);
    int[] kept = new int[letters.length];
    int size = 0;
    for (int end = 0, code = 0, known = 0; end < letters.length; end++) {
      known = letters[end] < groups.size() ? known + 1 : 0;
      code = (code * groups.size() + letters[end]) % codes;
      if (known >= length && Integer.toUnsignedLong(code * GOLDEN) < share * 0x1p32) {
        kept[size++] = code << PLACE_BITS | (end & PLACES);
      }
    }
    return Arrays.copyOf(kept, size);
  }

  /** One sequence, ready to be compared with others. */
  private final class Comparison {
    /** By code: one more than the last place that has it, or 0. */
    private final int[] places = new int[codes];

    /** By diagonal: the clock at its last word. That runs on from one sequence to the next. */
    private final long[] lastSeen = new long[DIAGONALS];

    private long clock;

    /** The words of the other sequence that this one has too. */
    private int[] hits = {};

    Comparison(int[] own) {
      for (int word : own) {
        places[word >>> PLACE_BITS] = (word & PLACES) + 1;
      }
    }

    int with(int[] other) {
      clock += 2L * (PLACES + soon);
      hits = hits.length < other.length ? new int[2 * other.length] : hits;
      int found = 0;
      // Whether a word is shared is a coin toss, so this does without a branch.
      for (int word : other) {
        hits[found] = word;
        found += -places[word >>> PLACE_BITS] >>> (Integer.SIZE - 1);
      }
      int count = 0;
      for (int i = 0; i < found; i++) {
        int diagonal = (places[hits[i] >>> PLACE_BITS] - hits[i]) & (DIAGONALS - 1);
        long now = clock + (hits[i] & PLACES);
        count += (int) ((now - lastSeen[diagonal] - soon) >>> (Long.SIZE - 1));
        lastSeen[diagonal] = now;
      }
      return count;
    }
  }
}
