package dev.tierstar.model.library;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A matrix of whole numbers that are mostly zero, kept by rows. Immutable. */
public final class SparseMatrix {
  private static final int HEADER = 2;

  /**
   * The numbers of rows and columns; each row's first entry, and the number of entries; and then
   * each entry's column and value.
   */
  private final int[] data;

  private final int entriesAt;

  /** Takes what {@link #toArray} gave, without copying it. */
  public SparseMatrix(int[] data) {
    this.data = data;
    this.entriesAt = HEADER + data[0] + 1;
  }

  private SparseMatrix(int rows, int columns, int entries) {
    this.entriesAt = HEADER + rows + 1;
    this.data = new int[entriesAt + 2 * entries];
    data[0] = rows;
    data[1] = columns;
  }

  /** Copies one whose array is a part of another. */
  public static SparseMatrix within(int[] all, int start) {
    int entriesAt = start + HEADER + all[start] + 1;
    return new SparseMatrix(Arrays.copyOfRange(all, start, entriesAt + 2 * all[entriesAt - 1]));
  }

  /** Returns a square matrix with one value all along its diagonal. */
  static SparseMatrix diagonal(int size, int value) {
    Builder diagonal = new Builder(size, size);
    IntStream.range(0, size).forEach(x -> diagonal.add(x, x, value));
    return diagonal.build();
  }

  public int rows() {
    return data[0];
  }

  public int columns() {
    return data[1];
  }

  public int entries() {
    return start(rows());
  }

  /**
   * Returns a row's first entry; its entries end where the next row's start, and rise by column.
   */
  public int start(int row) {
    return data[HEADER + row];
  }

  public int column(int entry) {
    return data[entriesAt + 2 * entry];
  }

  public int value(int entry) {
    return data[entriesAt + 2 * entry + 1];
  }

  /** It reads through the row, since nearly all rows are short. */
  public int get(int row, int column) {
    int value = 0;
    for (int entry = start(row), end = start(row + 1); entry < end; entry++) {
      value = column(entry) == column ? value(entry) : value;
    }
    return value;
  }

  /** Returns the sum of a row. */
  public long sum(int row) {
    long sum = 0;
    for (int entry = start(row), end = start(row + 1); entry < end; entry++) {
      sum += value(entry);
    }
    return sum;
  }

  IntStream values() {
    return IntStream.range(0, entries()).map(this::value);
  }

  /** Returns the array that holds it, which must not be changed. */
  public int[] toArray() {
    return data;
  }

  public SparseMatrix transposed() {
    SparseMatrix result = new SparseMatrix(columns(), rows(), entries());
    for (int entry = entries() - 1; entry >= 0; entry--) {
      result.data[HEADER + column(entry)]++;
    }
    result.sumCounts();
    for (int row = rows() - 1, entry = entries() - 1; entry >= 0; row--) {
      for (int first = start(row); entry >= first; entry--) {
        result.prepend(column(entry), row, value(entry));
      }
    }
    return result;
  }

  /** Turns the number of each row's entries into where they end. */
  private void sumCounts() {
    for (int at = HEADER + 1; at < entriesAt; at++) {
      data[at] += data[at - 1];
    }
  }

  /** Once all of a row's entries are in, what was its end is its start. */
  private void prepend(int row, int column, int value) {
    int at = entriesAt + 2 * --data[HEADER + row];
    data[at] = column;
    data[at + 1] = value;
  }

  /** Gathers entries. They may come in any order, and those of one cell add up. */
  public static final class Builder {
    private final int rowCount;
    private final int columnCount;

    /** For each entry: its row, its column and its value. */
    private int[] entries = new int[3 * 16];

    private int end;
    private long lastCell = -1;
    private boolean ordered = true;
    private boolean repeats;

    public Builder(int rowCount, int columnCount) {
      this.rowCount = rowCount;
      this.columnCount = columnCount;
    }

    public void add(int row, int column, int value) {
      if (value == 0) {
        return;
      }
      if (end == entries.length) {
        entries = Arrays.copyOf(entries, Math.max(2 * end, 6 * rowCount));
      }
      long cell = (long) row << Integer.SIZE | column;
      ordered &= cell > lastCell;
      lastCell = cell;
      entries[end++] = row;
      entries[end++] = column;
      entries[end++] = value;
    }

    /** Adds a multiple of a matrix, each of whose rows and columns has a place in this one. */
    void add(SparseMatrix part, int[] rowPlaces, int[] columnPlaces, int times) {
      for (int row = 0; row < part.rows(); row++) {
        for (int entry = part.start(row); entry < part.start(row + 1); entry++) {
          add(
              rowPlaces[row],
              columnPlaces[part.column(entry)],
              nearest((long) times * part.value(entry)));
        }
      }
    }

    /** A sum that does not fit an int becomes the nearest that does. */
    public SparseMatrix build() {
      SparseMatrix byRow = new SparseMatrix(rowCount, columnCount, end / 3);
      for (int at = 0; at < end; at += 3) {
        byRow.data[HEADER + entries[at]]++;
      }
      byRow.sumCounts();
      for (int at = end - 3; at >= 0; at -= 3) {
        byRow.prepend(entries[at], entries[at + 1], entries[at + 2]);
      }
      // Transposing twice sorts each row by column.
      return ordered ? byRow : merge(byRow.transposed().transposed());
    }

    /** Whether building added up any entries. */
    boolean hadRepeats() {
      return repeats;
    }

    private static int nearest(long sum) {
      return (int) Math.max(-Integer.MAX_VALUE, Math.min(Integer.MAX_VALUE, sum));
    }

    private SparseMatrix merge(SparseMatrix sorted) {
      Builder merged = new Builder(rowCount, columnCount);
      for (int row = 0; row < rowCount; row++) {
        long sum = 0;
        for (int entry = sorted.start(row); entry < sorted.start(row + 1); entry++) {
          sum += sorted.value(entry);
          if (entry + 1 == sorted.start(row + 1)
              || sorted.column(entry + 1) != sorted.column(entry)) {
            merged.add(row, sorted.column(entry), nearest(sum));
            sum = 0;
          } else {
            repeats = true;
          }
        }
      }
      return merged.build();
    }
  }
}
