package dev.tierstar.model.format;

import dev.tierstar.model.text.Lines;

/** Reads FASTA and A2M. */
final class FastaReader {
  private FastaReader() {}

  /** Reads to the end, from a first header line that has already been taken. */
  static void read(String firstHeader, Lines lines, Rows rows) {
    Rows.Row row = rows.add(firstHeader.substring(1), lines.number());
    for (String line = lines.next(); line != null; line = lines.next()) {
      String text = Lines.unindent(line);
      if (text.startsWith(">")) {
        row = rows.add(text.substring(1), lines.number());
      } else if (!text.startsWith(";")) {
        row.append(text, lines.number());
      }
    }
  }
}
