package dev.tierstar.model.format;

import dev.tierstar.model.text.Lines;

/** Reads FASTQ, whose bases and qualities may each be wrapped. The qualities are only counted. */
final class FastqReader {
  private FastqReader() {}

  /** Reads to the end, from a first header line that has already been taken. */
  static void read(String firstHeader, Rows rows) {
    Lines lines = rows.lines;
    for (String line = firstHeader; line != null; line = lines.next()) {
      String text = Lines.unindent(line);
      if (text.startsWith("@")) {
        record(rows.add(text.substring(1), lines.number()), lines);
      } else if (!text.isEmpty()) {
        throw lines.error("a FASTQ record starts with an '@' line");
      }
    }
  }

  /** A line of qualities can start with any character, so only their number says where they end. */
  private static void record(Row row, Lines lines) {
    int bases = 0;
    for (String line = next(row, lines); !line.startsWith("+"); line = next(row, lines)) {
      // Early Illumina software wrote a base that it could not call as a dot.
      row.append(line.replace('.', Row.UNKNOWN), lines.number());
      bases += line.length();
    }
    int qualities = 0;
    while (qualities < bases) {
      qualities += next(row, lines).length();
    }
    if (qualities != bases) {
      throw lines.error(
          "read " + row + " has " + bases + " bases, but another number of qualities");
    }
  }

  private static String next(Row row, Lines lines) {
    String line = lines.next();
    if (line == null) {
      throw lines.error("the file is cut short in read " + row);
    }
    return String.join("", Lines.words(line));
  }
}
