package dev.tierstar.model.lattice;

import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.SubstitutionMatrix;
import dev.tierstar.model.text.Letters;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;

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

  private boolean areZero() {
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
  public ColumnCosts between(Profile first, Profile second, int[] origin) {
    if (areZero()) {
      return (column, from, to, costs) -> Arrays.fill(costs, from, to, 0);
    }
    Composition rows = new Composition(first, origin);
    Composition columns = new Composition(second, origin);
    int[] against = new int[Letters.COUNT];
    return (column, from, to, costs) -> {
      Arrays.fill(against, 0);
      for (int entry = rows.starts[column]; entry < rows.starts[column + 1]; entry++) {
        int[] ofLetter = byLetters[rows.letters[entry]];
        for (int letter = 0; letter < against.length; letter++) {
          against[letter] += rows.counts[entry] * ofLetter[letter];
        }
      }
      columns.weigh(against, from, to, costs);
    };
  }

  /** The distinct letters of each column of a profile, and how often it has each. */
  private final class Composition {
    final int[] starts;
    byte[] letters;
    short[] counts;
    private final short[] tally = new short[Letters.COUNT];
    private int size;

    Composition(Profile profile, int[] origin) {
      this.starts = new int[profile.columns() + 1];
      this.letters = new byte[profile.columns() + Letters.COUNT];
      this.counts = new short[letters.length];
      int[] point = origin.clone();
      Profile.Residues counter = this::count;
      for (int column = 0; column < profile.columns(); column++) {
        if (size + Letters.COUNT > letters.length) {
          letters = Arrays.copyOf(letters, 2 * letters.length);
          counts = Arrays.copyOf(counts, letters.length);
        }
        profile.visit(column, point, counter);
        for (int entry = starts[column]; entry < size; entry++) {
          counts[entry] = tally[letters[entry]];
          tally[letters[entry]] = 0;
        }
        starts[column + 1] = size;
      }
    }

    void weigh(int[] byLetter, int from, int to, long[] sums) {
      for (int column = from, entry = starts[from]; column < to; column++) {
        long sum = 0;
        for (int end = starts[column + 1]; entry < end; entry++) {
          sum += (long) counts[entry] * byLetter[letters[entry]];
        }
        sums[column] = sum;
      }
    }

    private void count(int sequence, int position) {
      byte letter = codes[sequence][position];
      if (tally[letter]++ == 0) {
        letters[size++] = letter;
      }
    }
  }
}
