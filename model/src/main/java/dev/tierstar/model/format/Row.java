package dev.tierstar.model.format;

import dev.tierstar.model.Sequence;
import dev.tierstar.model.text.Letters;
import dev.tierstar.model.text.Limits;
import dev.tierstar.model.text.Lines;
import dev.tierstar.model.text.Names;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;

/** One record of a file: its header, and its cells as they were written. */
final class Row {
  /** What stands for a residue that is not known, until the file's alphabet is. */
  static final char UNKNOWN = '?';

  /** The rows of secondary structure and the like that HH-suite, PROMALS and Clustal X write. */
  private static final Pattern ANNOTATION =
      Pattern.compile(
          "(?i:(ss|sa|aa)_(pred|conf|dssp|cons))|#=G[CR].*|!(SS|GM)_.*|Consensus_(ss|aa):|Conservation:");

  final String header;
  final int line;
  final boolean isAnnotation;
  private final Lines lines;
  private final LongConsumer held;
  private final StringBuilder cells = new StringBuilder();
  private int letters;

  /** {@code held} hears of the characters that it comes to keep. */
  Row(Lines lines, LongConsumer held, String header, int line) {
    this.lines = lines;
    this.held = held;
    this.header = header;
    this.line = line;
    this.isAnnotation = ANNOTATION.matcher(name()).matches();
  }

  /** Whether a character is a residue or a gap. */
  static boolean isCell(int c) {
    return Letters.isResidue((char) c) || Letters.isGap((char) c) || c == UNKNOWN;
  }

  /** Appends the residues and gaps of some text, passing over blanks and position numbers. */
  void append(String text, int lineNumber) {
    int before = cells.length();
    for (int i = 0; i < text.length() && !isAnnotation; i++) {
      char c = text.charAt(i);
      if (isCell(c)) {
        cells.append(c);
        letters += c == '*' || Letters.isGap(c) ? 0 : 1;
      } else if (!Letters.isSpace(c) && (c < '0' || c > '9')) {
        String hint = c == '>' ? "; a header must start its own line" : "";
        throw lines.error(
            lineNumber, "stray character " + Letters.describe(c) + " in " + this + hint);
      }
    }
    if (letters > Sequence.MAX_LENGTH) {
      throw lines.error(lineNumber, Limits.tooLong(name()));
    }
    held.accept(cells.length() - before);
  }

  String name() {
    return Names.of(header);
  }

  int columns() {
    return cells.length();
  }

  char cell(int column) {
    return cells.charAt(column);
  }

  String cells() {
    return cells.toString();
  }

  boolean has(char cell) {
    return cells.indexOf(String.valueOf(cell)) >= 0;
  }

  int count(IntPredicate test) {
    int count = 0;
    for (int column = 0; column < cells.length(); column++) {
      count += test.test(cells.charAt(column)) ? 1 : 0;
    }
    return count;
  }

  void set(int column, char cell) {
    cells.setCharAt(column, cell);
  }

  void setAll(String others) {
    held.accept(others.length() - cells.length());
    cells.setLength(0);
    cells.append(others);
  }

  /** Returns the name in quotes, as messages show it. */
  @Override
  public String toString() {
    return Names.quoted(name());
  }
}
