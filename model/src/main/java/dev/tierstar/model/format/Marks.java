package dev.tierstar.model.format;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.text.Letters;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Settles what the cells that are neither letters nor dashes stand for, once a whole file is read.
 */
final class Marks {
  private Marks() {}

  /** Drops the stops at the end of each row. */
  static void dropFinalStops(Rows rows) {
    List<Row> stopped = new ArrayList<>();
    for (Row row : rows.all()) {
      boolean dropped = false;
      for (int column = row.columns() - 1;
          column >= 0 && (row.cell(column) == '*' || Letters.isGap(row.cell(column)));
          column--) {
        dropped |= row.cell(column) == '*';
        row.set(column, '-');
      }
      if (dropped) {
        stopped.add(row);
      }
    }
    rows.warn(stopped, "dropped the final '*' of %s");
  }

  /** Writes each question mark as the unknown letter of the file's alphabet. */
  static void nameUnknowns(Rows rows) {
    List<Row> unknown = rows.all().stream().filter(row -> row.has(Row.UNKNOWN)).toList();
    if (unknown.isEmpty()) {
      return;
    }
    List<Sequence> known =
        rows.all().stream()
            .map(row -> row.cells().replaceAll("[^A-Za-z]", ""))
            .filter(letters -> !letters.isEmpty())
            .map(letters -> new Sequence("", letters))
            .toList();
    char letter = rows.declared().orElseGet(() -> Alphabet.of(known)) == Alphabet.DNA ? 'N' : 'X';
    unknown.forEach(row -> row.setAll(row.cells().replace(Row.UNKNOWN, letter)));
    rows.warn(unknown, "wrote the unknown residues of %s as " + letter);
  }

  /**
   * Takes dots for the first row's letters where the file shows that they are: most cells of the
   * other rows are dots, and none of the rest repeats the first row.
   */
  static void copyDotsIfEvident(Rows rows) {
    Row first = rows.all().get(0);
    List<Row> others = rows.all().subList(1, rows.all().size());
    long dots = others.stream().mapToLong(row -> row.count(cell -> cell == '.')).sum();
    if (2 * dots > (long) others.size() * first.columns()
        && !first.has('.')
        && rows.isRectangle()
        && others.stream().noneMatch(row -> repeats(row, first))) {
      copyDots(rows, false);
    }
  }

  /**
   * Takes dots for the first row's letters, unless that row has dots itself. The rows must be of
   * one length.
   *
   * @param declared whether the file says what a dot is, so that this is no guess
   */
  static void copyDots(Rows rows, boolean declared) {
    List<Row> dotted = rows.all().stream().filter(row -> row.has('.')).toList();
    if (dotted.isEmpty()) {
      return;
    }
    Row first = rows.all().get(0);
    if (first.has('.')) {
      rows.warn(dotted, "took the dots of %s for gaps, since the first row has some");
      return;
    }
    for (Row row : dotted) {
      IntStream.range(0, row.columns())
          .filter(column -> row.cell(column) == '.')
          .forEach(column -> row.set(column, first.cell(column)));
    }
    if (!declared) {
      rows.warn(dotted, "took the dots of %s for the first row's letters");
    }
  }

  /**
   * Some translators write a stop as a dot, which in a file that is no alignment cannot be a gap.
   */
  static void warnOfStrayDots(Rows rows) {
    if (!rows.isRectangle() && rows.all().stream().noneMatch(row -> row.has('-'))) {
      rows.warn(
          rows.all().stream().filter(row -> row.has('.')).toList(),
          "dropped the dots of %s, though the file is no alignment; write a stop as '*'");
    }
  }

  private static boolean repeats(Row row, Row first) {
    return IntStream.range(0, row.columns())
        .anyMatch(
            column ->
                Character.isLetter(row.cell(column))
                    && Character.toUpperCase(row.cell(column))
                        == Character.toUpperCase(first.cell(column)));
  }
}
