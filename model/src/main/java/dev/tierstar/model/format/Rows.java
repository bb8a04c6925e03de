package dev.tierstar.model.format;

import dev.tierstar.model.Sequence;
import dev.tierstar.model.text.Letters;
import dev.tierstar.model.text.Limits;
import dev.tierstar.model.text.Lines;
import dev.tierstar.model.text.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** The records of one file as they are read, with the checks that all formats share. */
final class Rows {
  private final Lines lines;
  private final boolean aligned;
  private final List<Row> rows = new ArrayList<>();

  /** With {@code aligned}, gaps are kept and any number of records is accepted. */
  Rows(Lines lines, boolean aligned) {
    this.lines = lines;
    this.aligned = aligned;
  }

  /** Starts a record whose header is on the given line. */
  Row add(String header, int line) {
    expect(rows.size() + 1);
    Row row = new Row(header, line);
    rows.add(row);
    return row;
  }

  /** Throws if this many records would be too many. */
  void expect(int count) {
    if (!aligned && count > Sequence.MAX_COUNT) {
      throw lines.error(Limits.tooMany());
    }
  }

  List<Row> all() {
    return rows;
  }

  /** Checks what only the whole file shows, and drops stop marks. */
  List<Row> finish(Consumer<String> warnings) {
    if (rows.isEmpty()) {
      throw lines.error("the file holds no sequences");
    }
    List<Row> stopped = rows.stream().filter(Row::endsWithStop).toList();
    stopped.forEach(Row::dropStop);
    rows.forEach(Row::checkLength);
    if (!stopped.isEmpty()) {
      String others = stopped.size() == 1 ? "" : " and " + (stopped.size() - 1) + " more";
      warnings.accept(
          lines.at(
              stopped.get(0).line,
              "dropped the final '*' of '" + stopped.get(0).name() + "'" + others));
    }
    Set<String> names = new HashSet<>();
    for (Row row : rows) {
      if (!names.add(row.name())) {
        warnings.accept(
            lines.at(row.line, "duplicate name '" + row.name() + "'; both records are kept"));
      }
    }
    return rows;
  }

  /** Throws unless all rows have the same number of columns. */
  void requireRectangle() {
    for (Row row : rows) {
      Row first = rows.get(0);
      if (row.columns != first.columns) {
        throw lines.error(
            row.line,
            "'"
                + row.name()
                + "' has "
                + row.columns
                + " columns but '"
                + first.name()
                + "' has "
                + first.columns
                + ": the file is cut short, or is not an alignment");
      }
    }
  }

  /** One record. */
  final class Row {
    final String header;
    final int line;
    private final StringBuilder cells = new StringBuilder();
    private int residues;
    private int columns;
    private int lastResidue = -1;

    private Row(String header, int line) {
      this.header = header;
      this.line = line;
    }

    /** Appends the residues and gaps of some text, passing over blanks and position numbers. */
    void append(String text, int lineNumber) {
      for (int i = 0; i < text.length(); i++) {
        char c = text.charAt(i);
        if (Letters.isResidue(c)) {
          // One residue more than the limit may yet turn out to be a stop mark.
          if (residues++ > Sequence.MAX_LENGTH) {
            throw lines.error(lineNumber, Limits.tooLong(name()));
          }
          lastResidue = cells.length();
          cells.append(c);
          columns++;
        } else if (Letters.isGap(c)) {
          appendGap();
        } else if (!Lines.isSpace(c) && (c < '0' || c > '9')) {
          String hint = c == '>' ? "; a header must start its own line" : "";
          throw lines.error(
              lineNumber, "stray character " + Letters.describe(c) + " in '" + name() + "'" + hint);
        }
      }
    }

    void appendGap() {
      columns++;
      if (aligned) {
        cells.append('-');
      }
    }

    String name() {
      return Names.of(header);
    }

    int columns() {
      return columns;
    }

    String cells() {
      return cells.toString();
    }

    private boolean endsWithStop() {
      return lastResidue >= 0 && cells.charAt(lastResidue) == '*';
    }

    private void dropStop() {
      cells.replace(lastResidue, lastResidue + 1, aligned ? "-" : "");
      residues--;
    }

    private void checkLength() {
      if (residues > Sequence.MAX_LENGTH) {
        throw lines.error(line, Limits.tooLong(name()));
      }
      if (residues == 0) {
        throw lines.error(
            line,
            Pattern.compile("[A-Z]{10}|\\s[A-Z*-]{4,}\\s*$|[a-z]{20}").matcher(header).find()
                ? "the record has no residues: its sequence seems to be on the same line as its"
                    + " header, and belongs on the next"
                : "record '" + name() + "' is empty");
      }
    }
  }
}
