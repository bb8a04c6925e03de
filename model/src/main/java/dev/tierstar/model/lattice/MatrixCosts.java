package dev.tierstar.model.lattice;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.SubstitutionMatrix;
import dev.tierstar.model.text.Letters;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Pair costs that depend on the two letters alone. */
public final class MatrixCosts implements PairCosts {
  final byte[][] codes;
  final int[][] byLetters = new int[Letters.COUNT][Letters.COUNT];
  private final SubstitutionMatrix matrix;
  private final IntSummaryStatistics range = new IntSummaryStatistics();

  /** Throws {@link InputException} if a letter has no cost. */
  public MatrixCosts(List<Sequence> sequences, SubstitutionMatrix matrix) {
    this.matrix = matrix;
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

  boolean areZero() {
    return least() == 0 && largest() == 0;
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
    if (areZero()) {
      Arrays.fill(costs, at, at + to - from, 0);
      return;
    }
    int[] against = byLetters[codes[first][x]];
    byte[] letters = codes[second];
    for (int y = from; y < to; y++) {
      costs[at + y - from] = against[letters[y]];
    }
  }

  @Override
  public ColumnCosts between(Clade first, Clade second, int[] origin) {
    if (areZero()) {
      return (column, from, to, costs) -> Arrays.fill(costs, from, to, 0);
    }
    return Composition.of(first, origin, this::addLetter)
        .with(Composition.of(second, origin, this::addLetter), byLetters);
  }

  @Override
  public long column(BitSet rows, IntUnaryOperator position) {
    return areZero() ? 0 : Composition.of(rows, position, this::addLetter).within(0, byLetters);
  }

  @Override
  public long[] byColumn(Profile alignment) {
    return areZero() ? new long[alignment.columns()] : PairCosts.super.byColumn(alignment);
  }

  @Override
  public long of(Alignment alignment) {
    return areZero() ? 0 : alignment.cost(new CostModel(matrix, 0, 0, 0, 0, 0));
  }

  private void addLetter(Composition target, int sequence, int position) {
    target.add(codes[sequence][position], 1);
  }
}
