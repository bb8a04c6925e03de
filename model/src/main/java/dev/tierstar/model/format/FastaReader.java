package dev.tierstar.model.format;

import dev.tierstar.model.text.Lines;
import dev.tierstar.model.text.Names;
import java.util.List;
import java.util.regex.Pattern;

/** Reads FASTA, and A2M and A3M, which differ from it only in what their lower case means. */
final class FastaReader {
  /** Longer than any barcode or accession at the end of a header. */
  private static final Pattern GLUED = Pattern.compile("([ACGTUNacgtun]{20}|[A-Z]{25})\\*?$");

  /** The end of the header of a record that has nothing after it. */
  private static final Pattern WHOLE_SEQUENCE =
      Pattern.compile("([A-Z*-]{10}|[a-z]{20}|\\s[ACGTUN]{4,})$");

  private static final int TAIL = 40;

  /**
   * What Ensembl's BioMart sends in place of a sequence, also after a tool has closed its spaces.
   */
  private static final Pattern UNAVAILABLE = Pattern.compile("(?i)sequence\\s*unavailable");

  private FastaReader() {}

  /** Reads to the end, from a first header line that has already been taken. */
  static void read(String firstHeader, Rows rows) {
    Lines lines = rows.lines;
    Row row = rows.add(firstHeader.substring(1), lines.number());
    for (String line = lines.next(); line != null; line = lines.next()) {
      String text = Lines.unindent(line);
      if (text.startsWith(">")) {
        row = rows.add(text.substring(1), lines.number());
      } else if (text.startsWith(";")) {
        rows.passOver("comments");
      } else {
        append(row, text, lines);
      }
    }
    checkHeaders(rows);
    if (rows.all().isEmpty()) {
      return;
    }
    Marks.copyDotsIfEvident(rows);
    if (rows.aligned) {
      Insertions.layOut(rows);
    }
  }

  private static void checkHeaders(Rows rows) {
    for (Row row : rows.all()) {
      if (row.columns() == 0 && endsWith(WHOLE_SEQUENCE, row)) {
        throw rows.lines.error(
            row.line,
            "record "
                + row
                + " is empty; its sequence seems to be on the same line as its header, and belongs on the next");
      }
    }
    rows.warn(
        rows.all().stream().filter(row -> endsWith(GLUED, row)).toList(),
        "the header of %s ends in what look like residues; if they are, move them to the next line");
  }

  private static boolean endsWith(Pattern pattern, Row row) {
    String header = row.header.stripTrailing();
    return pattern.matcher(header.substring(Math.max(0, header.length() - TAIL))).find();
  }

  /**
   * Whether a line is words. Residues come in groups of one size, and seldom have the letters that
   * few sentences lack: o, j, or u among letters that are no bases.
   */
  private static boolean isProse(String line) {
    if (UNAVAILABLE.matcher(line).lookingAt()) {
      return true;
    }
    List<String> words = Lines.words(line);
    if (words.size() < 2) {
      return false;
    }
    List<String> lettered =
        words.stream().filter(word -> !Character.isDigit(word.charAt(0))).toList();
    boolean rareLetter =
        line.indexOf('o') >= 0
            || line.indexOf('j') >= 0
            || (line.indexOf('u') >= 0 && line.indexOf('e') >= 0);
    return rareLetter && lettered.size() > 1 && !areGroups(lettered);
  }

  private static boolean areGroups(List<String> words) {
    int size = words.get(0).length();
    return (size == 1 || size == 3 || size % 10 == 0)
        && words.get(words.size() - 1).length() <= size
        && words.stream().limit(words.size() - 1L).allMatch(word -> word.length() == size);
  }

  private static void append(Row row, String text, Lines lines) {
    if (!row.isAnnotation && isProse(text)) {
      throw lines.error(
          "record "
              + row
              + " has words in place of residues: \""
              + Names.brief(text.strip())
              + "\"");
    }
    row.append(text, lines.number());
  }
}
