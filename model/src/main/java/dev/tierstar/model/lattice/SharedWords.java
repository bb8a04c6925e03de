package dev.tierstar.model.lattice;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.text.Letters;
import java.util.Arrays;
import java.util.List;

/** What the words that a problem's sequences share say of them, without any alignment. */
public final class SharedWords implements Similarity {
  /** Dayhoff's groups of amino acids, which replace each other most often. */
  private static final List<String> AMINO_ACIDS =
      List.of("AGPST", "C", "DENQBZ", "FWY", "HKR", "ILMVJ");

  private final List<Sequence> sequences;
  private final Alphabet alphabet;

  /** By sequence: its words, in order of their codes. */
  private final int[][] words;

  public SharedWords(Problem problem) {
    this(problem.sequences());
  }

  public SharedWords(List<Sequence> sequences) {
    this.sequences = sequences;
    this.alphabet = Alphabet.of(sequences);
    List<String> groups = alphabet == Alphabet.DNA ? Letters.BASES : AMINO_ACIDS;
    int length = alphabet == Alphabet.DNA ? 8 : 6;
    this.words = sequences.stream().map(each -> words(each, groups, length)).toArray(int[][]::new);
  }

  /** Returns the share of the shorter sequence's words that the other has too. */
  @Override
  public double between(int first, int second) {
    int[] mine = words[first];
    int[] theirs = words[second];
    int shared = 0;
    for (int i = 0, j = 0; i < mine.length && j < theirs.length; ) {
      int order = Integer.compare(mine[i], theirs[j]);
      shared += order == 0 ? 1 : 0;
      i += order <= 0 ? 1 : 0;
      j += order >= 0 ? 1 : 0;
    }
    return shared / (1.0 + Math.min(mine.length, theirs.length));
  }

  /**
   * Returns, for each residue of one long sequence, the partner that a chain of shared words gives
   * it, or -1.
   */
  public int[] anchors(int first, int second) {
    return anchors(first).partners(anchors(second));
  }

  private Anchors anchors(int sequence) {
    return Anchors.of(sequences.get(sequence).residues(), alphabet);
  }

  private static int[] words(Sequence sequence, List<String> groups, int length) {
    byte[] codes = Letters.codes(sequence.residues(), groups);
    int[] words = new int[Math.max(0, codes.length - length + 1)];
    for (int start = 0; start < words.length; start++) {
      for (int i = start; i < start + length; i++) {
        words[start] = words[start] * (groups.size() + 1) + codes[i];
      }
    }
    Arrays.sort(words);
    return words;
  }
}
