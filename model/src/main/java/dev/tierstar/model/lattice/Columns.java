package dev.tierstar.model.lattice;

import dev.tierstar.model.Alignment;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Looks at an alignment's rows by their columns. */
public final class Columns {
  private Columns() {}

  /** Returns the column of each of a row's residues. */
  public static int[] ofResidues(String row) {
    return IntStream.range(0, row.length()).filter(column -> row.charAt(column) != '-').toArray();
  }

  /** Returns the columns that have a residue. */
  public static int[] filled(Alignment alignment) {
    return IntStream.range(0, alignment.columns())
        .filter(column -> alignment.rows().stream().anyMatch(row -> row.charAt(column) != '-'))
        .toArray();
  }

  /** Returns some of an alignment's columns alone. */
  public static Alignment only(Alignment alignment, int[] columns) {
    List<String> rows = new ArrayList<>();
    for (String row : alignment.rows()) {
      char[] kept = new char[columns.length];
      for (int i = 0; i < kept.length; i++) {
        kept[i] = row.charAt(columns[i]);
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
