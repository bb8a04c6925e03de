package dev.tierstar.model.format;

import dev.tierstar.model.text.Letters;
import dev.tierstar.model.text.Lines;
import org.jspecify.annotations.Nullable;

/** The words of a NEXUS file, without its comments, which are in brackets and may nest. */
final class NexusWords {
  /** What ends a command. It is a word of its own. */
  static final String END = ";";

  private static final int MOST_KEPT = 1 << 12;

  private final Lines lines;
  private String line;
  private int at;
  private boolean newLine;

  /** Starts with what is left of a line. */
  NexusWords(String rest, Lines lines) {
    this.line = rest;
    this.lines = lines;
  }

  /** Whether the last word was the first of its line. */
  boolean beganLine() {
    return newLine;
  }

  /** Returns the next word, or null at the end. One in quotes keeps them. */
  @Nullable String next() {
    newLine = false;
    while (at == line.length() || Letters.isSpace(line.charAt(at)) || line.charAt(at) == '[') {
      if (at < line.length() && line.charAt(at) == '[') {
        skipComment();
      } else if (at < line.length()) {
        at++;
      } else if (!nextLine()) {
        return null;
      }
    }
    int from = at++;
    if (line.charAt(from) == '\'') {
      return quoted(from);
    } else if (line.charAt(from) != ';') {
      while (at < line.length()
          && !Letters.isSpace(line.charAt(at))
          && "[;".indexOf(line.charAt(at)) < 0) {
        at++;
      }
    }
    return line.substring(from, at);
  }

  /** Returns the next word of a command that has begun. */
  String inCommand() {
    String word = next();
    if (word == null) {
      throw lines.error("the file is cut short: a NEXUS command ends with ';'");
    }
    return word;
  }

  /** Returns a word as a name. In NEXUS a blank and an underscore are the same. */
  static String name(String word) {
    return word.startsWith("'")
        ? String.join("_", Lines.words(word.substring(1, word.length() - 1).replace("''", "'")))
        : word;
  }

  private void skipComment() {
    int start = lines.number();
    int depth = 0;
    do {
      while (at == line.length()) {
        if (!nextLine()) {
          throw lines.error(start, "this comment is never closed");
        }
      }
      char c = line.charAt(at++);
      depth += c == '[' ? 1 : c == ']' ? -1 : 0;
    } while (depth > 0);
  }

  /**
   * A quote within quotes is doubled. Of a word that goes on over lines, only so much is kept as
   * could be a name.
   */
  private String quoted(int start) {
    int firstLine = lines.number();
    boolean began = newLine;
    StringBuilder word = new StringBuilder();
    int from = start;
    for (at = start; at < line.length() && line.charAt(at) == '\''; at++) {
      for (at = line.indexOf('\'', at + 1); at < 0; at = line.indexOf('\'')) {
        if (word.length() < MOST_KEPT) {
          word.append(line, from, line.length()).append(' ');
        }
        from = 0;
        if (!nextLine()) {
          throw lines.error(firstLine, "this quote is never closed");
        }
      }
    }
    newLine = began;
    return word.append(line, from, at).toString();
  }

  private boolean nextLine() {
    String following = lines.next();
    line = following == null ? "" : following;
    at = 0;
    newLine = true;
    return following != null;
  }
}
