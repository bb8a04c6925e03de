package dev.tierstar.model.lattice;

import dev.tierstar.model.Alignment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Looks at an alignment's rows by their columns. */
public final class Columns {
  private Columns() {}

  /** Returns the column of each of a row's residues. */
  public static int[] ofResidues(String row) {
    return IntStream.range(0, row.length()).filter(column -> row.charAt(column) != '-').toArray();
  }

  public static boolean isEmpty(String row) {
    return row.chars().allMatch(cell -> cell == '-');
  }

  /** Returns the columns in which any of some rows has a residue. */
  public static int[] filled(List<String> rows) {
    boolean[] filled = new boolean[rows.get(0).length()];
    for (String row : rows) {
      for (int column = 0; column < filled.length; column++) {
        filled[column] |= row.charAt(column) != '-';
      }
    }
    return IntStream.range(0, filled.length).filter(column -> filled[column]).toArray();
  }

  /** Returns an alignment's rows, less the rows and the columns that hold only gaps. */
  public static Alignment compact(Alignment alignment) {
    List<Integer> rows =
        IntStream.range(0, alignment.rows().size())
            .filter(row -> !isEmpty(alignment.rows().get(row)))
            .boxed()
            .toList();
    return only(
        new Alignment(
            rows.stream().map(alignment.headers()::get).toList(),
            rows.stream().map(alignment.rows()::get).toList()),
        filled(alignment.rows()));
  }

  /** Returns some columns of an alignment's rows. A negative number stands for a column of gaps. */
  public static Alignment only(Alignment alignment, int[] columns) {
    if (Arrays.equals(columns, IntStream.range(0, alignment.columns()).toArray())) {
      return new Alignment(alignment.headers(), alignment.rows());
    }
    List<String> rows = new ArrayList<>();
    for (String row : alignment.rows()) {
      char[] kept = new char[columns.length];
      for (int i = 0; i < kept.length; i++) {
        kept[i] = columns[i] < 0 ? '-' : row.charAt(columns[i]);
      }
      rows.add(new String(kept));
    }
    return new Alignment(alignment.headers(), rows);
  }

  /** Returns for each column the position of each row's residue there, or -1. */
  public static List<int[]> positions(Alignment alignment) {
    List<String> rows = alignment.rows();
    int[] point = new int[rows.size()];
    List<int[]> columns = new ArrayList<>();
    for (int column = 0; column < alignment.columns(); column++) {
      int[] positions = new int[point.length];
      for (int row = 0; row < point.length; row++) {
        positions[row] = rows.get(row).charAt(column) == '-' ? -1 : point[row]++;
      }
      columns.add(positions);
    }
    return columns;
  }
}
