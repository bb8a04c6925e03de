package dev.tierstar.model.lattice;

import dev.tierstar.model.Sequence;
import dev.tierstar.model.SubstitutionMatrix;
import dev.tierstar.model.text.Letters;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntBinaryOperator;

/** Pair costs that depend on the two letters alone. */
public final class MatrixCosts implements PairCosts {
  private final byte[][] codes;
  private final int[][] byLetters = new int[Letters.COUNT][Letters.COUNT];
  private final IntSummaryStatistics range = new IntSummaryStatistics();

  /** Throws {@link InputException} if a letter has no cost. */
  public MatrixCosts(List<Sequence> sequences, SubstitutionMatrix matrix) {
    this.codes =
        sequences.stream()
            .map(sequence -> Letters.codes(sequence.residues()))
            .toArray(byte[][]::new);
    boolean[] present = new boolean[Letters.COUNT];
    for (byte[] sequence : codes) {
      for (byte code : sequence) {
        present[code] = true;
      }
    }
    for (int a = 0; a < Letters.COUNT; a++) {
      for (int b = 0; b < Letters.COUNT; b++) {
        if (present[a] && present[b]) {
          byLetters[a][b] = matrix.cost(Letters.letter(a), Letters.letter(b));
          range.accept(byLetters[a][b]);
        }
      }
    }
  }

  @Override
  public int cost(int first, int x, int second, int y) {
    return byLetters[codes[first][x]][codes[second][y]];
  }

  @Override
  public int least() {
    return range.getMin();
  }

  @Override
  public int largest() {
    return range.getMax();
  }

  @Override
  public void row(int first, int x, int second, int from, int to, int[] costs, int at) {
    int[] against = byLetters[codes[first][x]];
    byte[] letters = codes[second];
    for (int y = from; y < to; y++) {
      costs[at + y - from] = against[letters[y]];
    }
  }

  @Override
  public IntBinaryOperator column(int[] point, long move) {
    int[] against = new int[Letters.COUNT];
    for (long rest = move; rest != 0; rest &= rest - 1) {
      int first = Long.numberOfTrailingZeros(rest);
      int[] costs = byLetters[codes[first][point[first]]];
      for (int letter = 0; letter < against.length; letter++) {
        against[letter] += costs[letter];
      }
    }
    return (second, y) -> against[codes[second][y]];
  }
}
