package dev.tierstar.model.format;

import dev.tierstar.model.text.Letters;
import dev.tierstar.model.text.Lines;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Reads PHYLIP. The file does not say whether it is interleaved or sequential, nor whether names
 * are a word or exactly ten characters, so each reading is tried against the stated size.
 */
final class PhylipReader {
  static final int NAME_WIDTH = 10;

  private record Line(String text, int number) {}

  private record Entry(int indent, String name, List<Line> pieces) {}

  private final List<Line> body = new ArrayList<>();
  private final int count;
  private final int columns;

  private PhylipReader(int count, int columns) {
    this.count = count;
    this.columns = columns;
  }

  static boolean isSummary(String line) {
    return String.join(" ", Lines.words(line)).matches("[1-9]\\d{0,8} \\d{1,9}( [IiSs])?");
  }

  /** Reads to the end, from a summary and a first row that have already been taken. */
  static void read(String summary, String firstRow, Rows rows) {
    Lines lines = rows.lines;
    List<String> size = Lines.words(summary);
    PhylipReader reader =
        new PhylipReader(Integer.parseInt(size.get(0)), Integer.parseInt(size.get(1)));
    rows.expect(reader.count);
    int start = lines.number();
    for (String line = firstRow; line != null; line = lines.next()) {
      if (!Lines.unindent(line).isEmpty()) {
        // Each reading holds the line too.
        rows.hold(2L * Rows.OVERHEAD + line.length());
        reader.body.add(new Line(line, lines.number()));
      }
    }
    // A wrong reading can have the right size by chance, but then its rows are wrapped differently.
    List<Entry> entries =
        Stream.of(
                reader.interleaved(false),
                reader.sequential(false),
                reader.interleaved(true),
                reader.sequential(true))
            .filter(reader::fits)
            .min(Comparator.comparingLong(PhylipReader::wrappings))
            .orElseThrow(
                () ->
                    lines.error(
                        start,
                        "this PHYLIP file does not hold the "
                            + reader.count
                            + " rows of "
                            + reader.columns
                            + " columns that it announces"));
    for (Entry entry : entries) {
      Row row = rows.add(entry.name, entry.pieces.get(0).number);
      entry.pieces.forEach(piece -> row.append(piece.text, piece.number));
    }
    Marks.copyDots(rows, false);
  }

  private List<Entry> interleaved(boolean strict) {
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < body.size(); i++) {
      if (i < count) {
        entries.add(start(body.get(i), strict));
      } else {
        entries.get(i % count).pieces.add(body.get(i));
      }
    }
    return entries;
  }

  private List<Entry> sequential(boolean strict) {
    List<Entry> entries = new ArrayList<>();
    long filled = columns;
    for (Line line : body) {
      if (filled >= columns) {
        entries.add(start(line, strict));
        filled = width(entries.get(entries.size() - 1).pieces);
      } else {
        entries.get(entries.size() - 1).pieces.add(line);
        filled += width(List.of(line));
      }
    }
    return entries;
  }

  private boolean fits(List<Entry> entries) {
    return entries.size() == count && entries.stream().allMatch(e -> width(e.pieces) == columns);
  }

  /** Returns the number of different ways in which the rows are indented and cut into lines. */
  private static long wrappings(List<Entry> entries) {
    return entries.stream()
        .map(
            entry ->
                Stream.concat(
                        Stream.of((long) entry.indent),
                        entry.pieces.stream().map(piece -> width(List.of(piece))))
                    .toList())
        .distinct()
        .count();
  }

  private static Entry start(Line line, boolean strict) {
    String text = strict ? line.text : Lines.unindent(line.text);
    int end = strict ? Math.min(NAME_WIDTH, text.length()) : Lines.words(text).get(0).length();
    List<Line> pieces = new ArrayList<>();
    pieces.add(new Line(text.substring(end), line.number));
    int indent = line.text.length() - Lines.unindent(line.text).length();
    return new Entry(indent, text.substring(0, end).strip(), pieces);
  }

  /** Counts stray characters too, so that the error names them and not the size. */
  private static long width(List<Line> pieces) {
    return pieces.stream()
        .flatMapToInt(piece -> piece.text.chars())
        .filter(c -> !Letters.isSpace((char) c) && (c < '0' || c > '9'))
        .count();
  }
}
