package dev.tierstar.model.format;

import dev.tierstar.model.text.Compression;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Lays out A2M without dots, and A3M. In both, upper case and dashes are the columns that all rows
 * share, and lower case is inserted between them.
 */
final class Insertions {
  /**
   * Rows that also read as they stand must have this many times the identities as A2M, and this
   * many more.
   */
  private static final int CLEARLY = 2;

  private Insertions() {}

  /** Pads the insertions with gaps, if that is what the file's lower case is. */
  static void layOut(Rows rows) {
    List<Row> all = rows.all();
    int shared = all.get(0).count(Insertions::isShared);
    List<Row> inserting =
        all.stream().filter(row -> row.count(Character::isLowerCase) > 0).toList();
    if (inserting.isEmpty()
        || all.stream().anyMatch(row -> row.count(Insertions::isShared) != shared)
        || all.stream().allMatch(row -> row.count(Character::isUpperCase) == 0)) {
      return;
    }
    int[] widths = new int[shared + 1];
    all.forEach(row -> widen(widths, row));
    rows.hold((long) all.size() * Arrays.stream(widths).sum());
    List<String> padded = all.stream().map(row -> padded(row, widths)).toList();
    List<String> plain = all.stream().map(Row::cells).toList();
    if (rows.isRectangle() && !isLikelier(padded, plain, rows.lines.source())) {
      return;
    }
    IntStream.range(0, all.size()).forEach(i -> all.get(i).setAll(padded.get(i)));
    rows.warn(inserting, "took the lower case of %s for insertions, as in A2M and A3M");
  }

  /** Rows of one length can also be an alignment whose lower case is only a mask. */
  private static boolean isLikelier(List<String> padded, List<String> plain, String source) {
    String first = plain.get(0);
    boolean laidOut =
        plain.stream()
            .allMatch(
                row ->
                    IntStream.range(0, row.length())
                        .allMatch(
                            column ->
                                isShared(row.charAt(column)) == isShared(first.charAt(column))));
    return !laidOut
        && (Compression.plainName(source).matches("(?is).*\\.a[23]m")
            || identities(padded) > CLEARLY * (identities(plain) + CLEARLY * (plain.size() - 1L)));
  }

  /** Counts the letters that equal the one above them. */
  private static long identities(List<String> rows) {
    long identities = 0;
    for (int i = 1; i < rows.size(); i++) {
      for (int column = 0; column < rows.get(i).length(); column++) {
        char letter = Character.toUpperCase(rows.get(i).charAt(column));
        identities +=
            Character.isLetter(letter)
                    && letter == Character.toUpperCase(rows.get(i - 1).charAt(column))
                ? 1
                : 0;
      }
    }
    return identities;
  }

  /** Makes room for a row's insertion before each shared column. */
  private static void widen(int[] widths, Row row) {
    for (int column = 0, shared = 0, inserted = 0; column < row.columns(); column++) {
      if (isShared(row.cell(column))) {
        shared++;
        inserted = 0;
      } else if (row.cell(column) != '.') {
        widths[shared] = Math.max(widths[shared], ++inserted);
      }
    }
  }

  private static String padded(Row row, int[] widths) {
    StringBuilder cells = new StringBuilder();
    int shared = 0;
    int inserted = 0;
    for (int column = 0; column < row.columns(); column++) {
      char cell = row.cell(column);
      if (isShared(cell)) {
        cells.append("-".repeat(widths[shared++] - inserted)).append(cell);
        inserted = 0;
      } else if (cell != '.') {
        cells.append(cell);
        inserted++;
      }
    }
    return cells.append("-".repeat(widths[shared] - inserted)).toString();
  }

  private static boolean isShared(int cell) {
    return cell != '.' && !Character.isLowerCase(cell);
  }
}
