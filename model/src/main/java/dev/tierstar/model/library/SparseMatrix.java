package dev.tierstar.model.library;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A matrix of whole numbers that are mostly zero, kept by rows. Immutable. */
public final class SparseMatrix {
  private final int columnCount;

  /** By row: its first entry. The last is the number of entries. */
  private final int[] starts;

  private final int[] columns;
  private final int[] values;

  private SparseMatrix(int columnCount, int[] starts, int[] columns, int[] values) {
    this.columnCount = columnCount;
    this.starts = starts;
    this.columns = columns;
    this.values = values;
  }

  /** Returns a square matrix with one value all along its diagonal. */
  static SparseMatrix diagonal(int size, int value) {
    Builder diagonal = new Builder(size, size);
    IntStream.range(0, size).forEach(x -> diagonal.add(x, x, value));
    return diagonal.build();
  }

  public int rows() {
    return starts.length - 1;
  }

  public int columns() {
    return columnCount;
  }

  /**
   * Returns a row's first entry; its entries end where the next row's start, and rise by column.
   */
  public int start(int row) {
    return starts[row];
  }

  public int column(int entry) {
    return columns[entry];
  }

  public int value(int entry) {
    return values[entry];
  }

  public int get(int row, int column) {
    int entry = Arrays.binarySearch(columns, starts[row], starts[row + 1], column);
    return entry < 0 ? 0 : values[entry];
  }

  /** Returns the matrix with other values in place of its own, none of which may be zero. */
  public SparseMatrix map(IntUnaryOperator change) {
    int[] changed = new int[values.length];
    Arrays.setAll(changed, entry -> change.applyAsInt(values[entry]));
    return new SparseMatrix(columnCount, starts, columns, changed);
  }

  IntStream values() {
    return Arrays.stream(values);
  }

  /** Returns the two sizes, and then the starts, the columns and the values. */
  int[] toArray() {
    IntBuffer flat = IntBuffer.allocate(2 + starts.length + 2 * values.length);
    return flat.put(rows()).put(columnCount).put(starts).put(columns).put(values).array();
  }

  /** Reads what {@link #toArray} gave. */
  static SparseMatrix of(int[] flat) {
    int columns = 2 + flat[0] + 1;
    int values = columns + flat[columns - 1];
    return new SparseMatrix(
        flat[1],
        Arrays.copyOfRange(flat, 2, columns),
        Arrays.copyOfRange(flat, columns, values),
        Arrays.copyOfRange(flat, values, flat.length));
  }

  public SparseMatrix transposed() {
    int[] next = new int[columnCount + 1];
    for (int column : columns) {
      next[column + 1]++;
    }
    for (int column = 0; column < columnCount; column++) {
      next[column + 1] += next[column];
    }
    SparseMatrix result =
        new SparseMatrix(rows(), next.clone(), new int[values.length], new int[values.length]);
    for (int row = 0; row < rows(); row++) {
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        int place = next[columns[entry]]++;
        result.columns[place] = row;
        result.values[place] = values[entry];
      }
    }
    return result;
  }

  /** Gathers entries. They may come in any order, and those of one cell add up. */
  public static final class Builder {
    private final int rowCount;
    private final int columnCount;
    private int[] rows = new int[16];
    private int[] columns = new int[16];
    private int[] values = new int[16];
    private int size;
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
      if (size == values.length) {
        rows = Arrays.copyOf(rows, 2 * size);
        columns = Arrays.copyOf(columns, 2 * size);
        values = Arrays.copyOf(values, 2 * size);
      }
      ordered &=
          size == 0
              || row > rows[size - 1]
              || (row == rows[size - 1] && column > columns[size - 1]);
      rows[size] = row;
      columns[size] = column;
      values[size++] = value;
    }

    /** Adds a multiple of a matrix, each of whose rows and columns has a place in this one. */
    void add(SparseMatrix part, int[] rowPlaces, int[] columnPlaces, int times) {
      for (int row = 0; row < part.rows(); row++) {
        for (int entry = part.starts[row]; entry < part.starts[row + 1]; entry++) {
          add(
              rowPlaces[row],
              columnPlaces[part.columns[entry]],
              nearest((long) times * part.values[entry]));
        }
      }
    }

    /** A sum that does not fit an int becomes the nearest that does. */
    public SparseMatrix build() {
      int[] starts = new int[rowCount + 1];
      for (int entry = 0; entry < size; entry++) {
        starts[rows[entry] + 1]++;
      }
      for (int row = 0; row < rowCount; row++) {
        starts[row + 1] += starts[row];
      }
      if (ordered) {
        return new SparseMatrix(
            columnCount, starts, Arrays.copyOf(columns, size), Arrays.copyOf(values, size));
      }
      SparseMatrix unordered = new SparseMatrix(columnCount, starts, new int[size], new int[size]);
      int[] next = starts.clone();
      for (int entry = 0; entry < size; entry++) {
        int place = next[rows[entry]]++;
        unordered.columns[place] = columns[entry];
        unordered.values[place] = values[entry];
      }
      // Transposing twice sorts each row by column.
      return merge(unordered.transposed().transposed());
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
        for (int entry = sorted.starts[row]; entry < sorted.starts[row + 1]; entry++) {
          sum += sorted.values[entry];
          if (entry + 1 == sorted.starts[row + 1]
              || sorted.columns[entry + 1] != sorted.columns[entry]) {
            merged.add(row, sorted.columns[entry], nearest(sum));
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
