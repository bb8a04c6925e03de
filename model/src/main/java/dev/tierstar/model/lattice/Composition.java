package dev.tierstar.model.lattice;

import dev.tierstar.model.text.Letters;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;

/** The distinct letters of each of some columns, and how often it has each. */
final class Composition {
  private final int[] starts;
  private final int[] tally = new int[Letters.COUNT];
  private byte[] letters;
  private int[] counts;
  private int columns;
  private int size;

  /** Starts with none of so many columns. */
  Composition(int capacity) {
    this.starts = new int[capacity + 1];
    this.letters = new byte[capacity + Letters.COUNT];
    this.counts = new int[letters.length];
  }

  /** Adds a letter to the column in hand, so many times. */
  void add(byte letter, int times) {
    if (tally[letter] == 0) {
      letters[size++] = letter;
    }
    tally[letter] += times;
  }

  /** Adds all the letters of another's column. */
  void add(Composition other, int column) {
    for (int entry = other.starts[column]; entry < other.starts[column + 1]; entry++) {
      add(other.letters[entry], other.counts[entry]);
    }
  }

  void endColumn() {
    for (int entry = starts[columns]; entry < size; entry++) {
      counts[entry] = tally[letters[entry]];
      tally[letters[entry]] = 0;
    }
    starts[++columns] = size;
    if (size + Letters.COUNT > letters.length) {
      letters = Arrays.copyOf(letters, 2 * letters.length);
      counts = Arrays.copyOf(counts, letters.length);
    }
  }

  /** Returns the columns of a join, whose first side this is. */
  Composition joined(Composition second, byte[] steps) {
    Composition joined = new Composition(steps.length);
    int mine = 0;
    int theirs = 0;
    for (byte step : steps) {
      if ((step & Profile.FIRST) != 0) {
        joined.add(this, mine++);
      }
      if ((step & Profile.SECOND) != 0) {
        joined.add(second, theirs++);
      }
      joined.endColumn();
    }
    return joined;
  }

  /** Returns the first of a column's most frequent letters. */
  byte commonest(int column) {
    int best = starts[column];
    for (int entry = best; entry < starts[column + 1]; entry++) {
      best = counts[entry] > counts[best] ? entry : best;
    }
    return letters[best];
  }

  /** Writes what each letter costs against a column, by a table of the letters' costs. */
  void against(int column, int[][] table, int[] byLetter) {
    Arrays.fill(byLetter, 0);
    for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
      int[] ofLetter = table[letters[entry]];
      for (int letter = 0; letter < byLetter.length; letter++) {
        byLetter[letter] += counts[entry] * ofLetter[letter];
      }
    }
  }

  /** Adds up a column's letters, each at its price. */
  long weigh(int column, int[] byLetter) {
    long sum = 0;
    for (int entry = starts[column], end = starts[column + 1]; entry < end; entry++) {
      sum += (long) counts[entry] * byLetter[letters[entry]];
    }
    return sum;
  }

  /** Returns what a column's letters cost each other. */
  long within(int column, int[][] table) {
    long twice = 0;
    for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
      int[] ofLetter = table[letters[entry]];
      twice += counts[entry] * (weigh(column, ofLetter) - ofLetter[letters[entry]]);
    }
    return twice / 2;
  }

  /** Returns the costs of pairing these columns with another's. */
  PairCosts.ColumnCosts with(Composition second, int[][] table) {
    int[] byLetter = new int[Letters.COUNT];
    return (column, from, to, costs) -> {
      against(column, table, byLetter);
      for (int other = from; other < to; other++) {
        costs[other] = second.weigh(other, byLetter);
      }
    };
  }

  /** Takes the letters at a position of a sequence into a composition. */
  interface Source {
    void addTo(Composition target, int sequence, int position);
  }

  /** Returns the composition of a clade whose first residues are at some positions. */
  static Composition of(Clade clade, int[] origin, Source source) {
    return clade.composition(
        () -> {
          Composition composition = new Composition(clade.columns());
          Profile.Residues counter =
              (sequence, x) -> source.addTo(composition, sequence, origin[sequence] + x);
          for (int column = 0; column < clade.columns(); column++) {
            clade.visit(column, counter);
            composition.endColumn();
          }
          return composition;
        });
  }

  /** Returns the composition of one column. */
  static Composition of(BitSet rows, IntUnaryOperator position, Source source) {
    Composition composition = new Composition(1);
    rows.stream().forEach(row -> source.addTo(composition, row, position.applyAsInt(row)));
    composition.endColumn();
    return composition;
  }
}
