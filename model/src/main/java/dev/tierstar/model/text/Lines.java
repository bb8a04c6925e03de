package dev.tierstar.model.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tierstar.model.InputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text, whatever its compression, encoding and line ends. Every reader gets its
 * input here, and the place for its error messages.
 */
public final class Lines implements AutoCloseable {
  private static final int MAX_LINE = 8 << 20;

  private static final int MAX_TEXT = 64 << 20;

  private static final int MAX_WORDS = 200_000;
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  /** DOS ended text files with this, and some editors still do. */
  private static final char END_OF_FILE_MARK = 0x1a;

  private final String source;
  private final @Nullable Compression compression;
  private final Charset charset;
  private final Reader characters;
  private final char[] buffer = new char[1 << 14];
  private final StringBuilder line = new StringBuilder();
  private int position;
  private int limit;
  private long total;
  private long mostText = MAX_TEXT;
  private int number;
  private char previous;
  private Iterator<String> replayed = Collections.emptyIterator();

  private Lines(InputStream raw, String source) throws IOException {
    this.source = source;
    InputStream in = new BufferedInputStream(raw);
    this.compression = Compression.ofContent(in);
    try {
      BOMInputStream marked =
          BOMInputStream.builder()
              .setInputStream(compression == null ? in : compression.inflate(in))
              .setByteOrderMarks(ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
              .get();
      this.charset = marked.hasBOM() ? Charset.forName(marked.getBOMCharsetName()) : ISO_8859_1;
      this.characters = new InputStreamReader(marked, charset);
    } catch (IOException | RuntimeException e) {
      throw new IOException(explain(e), e);
    }
  }

  /** Opens a file. */
  public static Lines open(Path file) {
    try {
      if (Files.isDirectory(file)) {
        throw new InputException(file + ": is a directory, not a file");
      }
      // Unlike a channel's stream, this one also works on a pipe such as <(command).
      InputStream in = new java.io.FileInputStream(file.toFile());
      try {
        return of(in, file.toString());
      } catch (InputException e) {
        in.close();
        throw e;
      }
    } catch (IOException e) {
      throw new InputException(
          file + ": " + (Files.exists(file) ? "cannot be read" : "no such file"));
    }
  }

  /** Reads a stream that messages call {@code source}. */
  public static Lines of(InputStream in, String source) {
    try {
      return new Lines(in, source);
    } catch (IOException e) {
      throw new InputException(source + ": line 1: " + e.getMessage());
    }
  }

  /** Splits a line at blanks. Of very many words, the last holds the rest of the line. */
  public static List<String> words(String line) {
    List<String> words = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= line.length(); i++) {
      if (i == line.length() || (Letters.isSpace(line.charAt(i)) && words.size() < MAX_WORDS)) {
        if (i > start) {
          words.add(line.substring(start, i));
        }
        start = i + 1;
      }
    }
    return words;
  }

  /** Returns a line from its first character that is not blank. */
  public static String unindent(String line) {
    int start = 0;
    while (start < line.length() && Letters.isSpace(line.charAt(start))) {
      start++;
    }
    return line.substring(start);
  }

  /** Raises the limit on the whole text, for a kind of file that is larger than sequences are. */
  public void allow(long characters) {
    mostText = characters;
  }

  /** Returns the next line without its end, or null after the last. */
  public @Nullable String next() {
    if (replayed.hasNext()) {
      number++;
      return replayed.next();
    }
    line.setLength(0);
    while (position < limit || fill()) {
      char c = buffer[position++];
      boolean secondHalfOfLineEnd = previous == '\r' && c == '\n';
      // MMseqs2 ends each entry of its databases with a zero byte, and its A3M files keep those.
      boolean endOfEntry = previous == '\n' && c == 0;
      previous = c;
      if (secondHalfOfLineEnd || endOfEntry || c == END_OF_FILE_MARK) {
        continue;
      }
      if (c == '\n' || c == '\r') {
        return finishLine();
      }
      if (c == 0) {
        throw error(
            number + 1,
            "this is a binary file, or UTF-16 without a byte-order mark; save it as UTF-8");
      }
      line.append(c);
    }
    return line.isEmpty() ? null : finishLine();
  }

  /** Gives the last lines again, the first of which had some number. */
  public void replay(List<String> last, int firstNumber) {
    replayed = last.iterator();
    number = firstNumber - 1;
  }

  /** Returns the number of the line last read, from 1. */
  public int number() {
    return number;
  }

  public String source() {
    return source;
  }

  /** Returns an error at the line last read. */
  public InputException error(String cause) {
    return error(number, cause);
  }

  public InputException error(int lineNumber, String cause) {
    return new InputException(at(lineNumber, cause));
  }

  /** Puts a place before a message. */
  public String at(int lineNumber, String message) {
    return source + ": line " + Math.max(1, lineNumber) + ": " + message;
  }

  @Override
  public void close() {
    try {
      characters.close();
    } catch (IOException e) {
      throw error("cannot be read: " + e.getMessage());
    }
  }

  private String explain(Exception failure) {
    return compression == null
        ? "cannot be read: " + failure.getMessage()
        : compression.explain(failure);
  }

  /** A line that is not UTF-8 is Windows-1252, which holds Latin-1's letters. */
  private static String fromBytes(String bytes) {
    byte[] raw = bytes.getBytes(ISO_8859_1);
    String text = new String(raw, UTF_8);
    return text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(UTF_8), raw)
        ? text
        : new String(raw, Charset.forName("windows-1252"));
  }

  private boolean fill() {
    if (line.length() > MAX_LINE) {
      throw error(number + 1, Limits.tooMuchText("a line of over 8 MiB"));
    }
    if (total > mostText) {
      throw error(number + 1, Limits.tooMuchToHold("over " + (mostText >> 20) + " MiB of text"));
    }
    try {
      limit = Math.max(0, characters.read(buffer));
    } catch (IOException | RuntimeException e) {
      throw error(number + 1, explain(e));
    }
    if (total == 0 && new String(buffer, 0, 4).equals("PK\3\4")) {
      throw error(1, "this is a zip archive or an office document; give a text file");
    }
    position = 0;
    total += limit;
    return limit > 0;
  }

  private String finishLine() {
    number++;
    String text = charset.equals(ISO_8859_1) ? fromBytes(line.toString()) : line.toString();
    // Concatenated files have a mark at the start of each.
    return !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text;
  }
}
