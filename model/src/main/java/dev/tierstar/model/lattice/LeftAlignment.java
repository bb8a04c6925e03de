package dev.tierstar.model.lattice;

import dev.tierstar.model.Alignment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Moves each inner gap that lies in a repeat to the repeat's left end, as variant callers expect.
 *
 * <p>The residue before a gap hops over it if it is the commonest letter both of its own column and
 * of the gap's last. No hop changes a column's commonest letter, so each row is moved alone.
 */
public final class LeftAlignment {
  private LeftAlignment() {}

  /**
   * Returns the alignment with its gaps moved, less any column that this leaves empty.
   *
   * @param spellings by row: the letters that tell its residues apart, so many for each
   */
  public static Alignment of(Alignment alignment, List<String> spellings, int width) {
    List<String[]> cells = new ArrayList<>();
    for (String row : alignment.rows()) {
      cells.add(cells(row, spellings.get(cells.size()), width));
    }
    List<String> commonest =
        IntStream.range(0, alignment.columns())
            .mapToObj(column -> commonest(cells, column))
            .toList();
    List<String> rows = new ArrayList<>();
    for (String row : alignment.rows()) {
      rows.add(moved(row, cells.get(rows.size()), commonest));
    }
    Alignment moved = new Alignment(alignment.headers(), rows);
    return Columns.compact(moved);
  }

  /** A row's first residue stays, so that no inner gap becomes an end gap. */
  private static String moved(String row, String[] cells, List<String> commonest) {
    char[] moved = row.toCharArray();
    int[] columns = Columns.ofResidues(row);
    for (int x = columns.length - 2, next = x < 0 ? 0 : columns[x + 1]; x > 0; x--) {
      int column = columns[x];
      String own = cells[column];
      boolean hops = own.equals(commonest.get(column)) && own.equals(commonest.get(next - 1));
      next = hops ? next - 1 : column;
      moved[column] = '-';
      moved[next] = row.charAt(column);
    }
    return new String(moved);
  }

  /** A gap has no letters. */
  private static String[] cells(String row, String spelling, int width) {
    String plain = spelling.toUpperCase(Locale.ROOT);
    String[] cells = new String[row.length()];
    for (int column = 0, at = 0; column < cells.length; column++) {
      int end = row.charAt(column) == '-' ? at : at + width;
      cells[column] = plain.substring(at, end).intern();
      at = end;
    }
    return cells;
  }

  /** Of equally common letters, that of the earliest row wins. */
  private static String commonest(List<String[]> cells, int column) {
    Map<String, Integer> counts = new HashMap<>();
    String best = "";
    int most = 0;
    for (int row = cells.size() - 1; row >= 0; row--) {
      String cell = cells.get(row)[column];
      int count = cell.isEmpty() ? -1 : counts.merge(cell, 1, Integer::sum);
      best = count >= most ? cell : best;
      most = Math.max(most, count);
    }
    return best;
  }
}
