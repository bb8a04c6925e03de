package dev.tierstar.model.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tierstar.model.InputException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text, whatever its compression, encoding and line ends. Every reader gets its
 * input here, and the place for its error messages.
 */
public final class Lines implements AutoCloseable {
  private static final int MAX_LINE = 8 << 20;
  private static final int MAX_TEXT = 64 << 20;
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  /** DOS ended text files with this, and some editors still do. */
  private static final char END_OF_FILE_MARK = 0x1a;

  private final String source;
  private final Reader reader;
  private final boolean bytewise;
  private final char[] buffer = new char[1 << 14];
  private final StringBuilder line = new StringBuilder();
  private int position;
  private int limit;
  private long total;
  private long mostText = MAX_TEXT;
  private int number;
  private boolean afterCarriageReturn;

  private Lines(InputStream raw, String source) throws IOException {
    InputStream in = new BufferedInputStream(raw);
    byte[] head = peek(in);
    if (head.length > 1 && head[0] == 0x1f && head[1] == (byte) 0x8b) {
      in = new BufferedInputStream(new GZIPInputStream(new Unending(in)));
      head = peek(in);
    }
    Charset charset = charset(head);
    this.source = source;
    this.bytewise = charset.equals(ISO_8859_1);
    this.reader = new InputStreamReader(in, charset);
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
      throw new InputException(source + ": line 1: " + cause(e));
    }
  }

  /** Whether a character is blank: a space or tab, or one of their look-alikes. */
  public static boolean isSpace(char c) {
    return c <= ' '
        ? c == ' ' || Character.isWhitespace(c)
        : c >= 0xa0 && (Character.isSpaceChar(c) || c == '\u200B' || c == BYTE_ORDER_MARK);
  }

  /** Splits a line at blanks. */
  public static List<String> words(String line) {
    List<String> words = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= line.length(); i++) {
      if (i == line.length() || isSpace(line.charAt(i))) {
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
    while (start < line.length() && isSpace(line.charAt(start))) {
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
    line.setLength(0);
    while (position < limit || fill()) {
      char c = buffer[position++];
      boolean secondHalfOfLineEnd = afterCarriageReturn && c == '\n';
      afterCarriageReturn = c == '\r';
      if (secondHalfOfLineEnd || c == END_OF_FILE_MARK) {
        continue;
      }
      if (c == '\n' || c == '\r') {
        return finishLine();
      }
      if (c == 0) {
        throw error(number + 1, "this is a binary file, not text");
      }
      line.append(c);
    }
    return line.isEmpty() ? null : finishLine();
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
      reader.close();
    } catch (IOException e) {
      throw error(cause(e));
    }
  }

  private boolean fill() {
    if (line.length() > MAX_LINE) {
      throw error(number + 1, Limits.tooMuchText("a line of over 8 MiB"));
    }
    if (total > mostText) {
      throw error(number + 1, Limits.tooMuchText("over " + (mostText >> 20) + " MiB of text"));
    }
    try {
      limit = Math.max(0, reader.read(buffer));
    } catch (IOException e) {
      throw error(number + 1, cause(e));
    }
    position = 0;
    total += limit;
    return limit > 0;
  }

  private String finishLine() {
    number++;
    String text = bytewise ? decode(line.toString()) : line.toString();
    // Concatenated files have a mark at the start of each.
    return !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text;
  }

  /** Takes a line as UTF-8 if it is valid, else as Windows-1252, which holds Latin-1's letters. */
  private static String decode(String bytes) {
    int ascii = 0;
    while (ascii < bytes.length() && bytes.charAt(ascii) < 0x80) {
      ascii++;
    }
    if (ascii == bytes.length()) {
      return bytes;
    }
    byte[] raw = bytes.getBytes(ISO_8859_1);
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(raw)).toString();
    } catch (CharacterCodingException e) {
      return new String(raw, Charset.forName("windows-1252"));
    }
  }

  private static byte[] peek(InputStream in) throws IOException {
    in.mark(4);
    byte[] head = in.readNBytes(4);
    in.reset();
    return head;
  }

  /** UTF-16 shows by its mark, or by the zero bytes of its first two characters. */
  private static Charset charset(byte[] head) {
    if (head.length == 4) {
      if ((head[0] == -1 && head[1] == -2) || (head[0] != 0 && head[1] == 0 && head[3] == 0)) {
        return StandardCharsets.UTF_16LE;
      }
      if ((head[0] == -2 && head[1] == -1) || (head[0] == 0 && head[1] != 0 && head[2] == 0)) {
        return StandardCharsets.UTF_16BE;
      }
    }
    return ISO_8859_1;
  }

  private static String cause(IOException e) {
    if (e instanceof EOFException) {
      return "the gzip data is truncated";
    }
    return (e instanceof ZipException ? "the gzip data is damaged: " : "cannot be read: ")
        + e.getMessage();
  }

  /**
   * Always claims to have more. Otherwise the JDK's gzip reader stops between the members of a
   * concatenated or bgzipped stream whenever a pipe happens to be empty, and records go missing.
   */
  private static final class Unending extends java.io.FilterInputStream {
    Unending(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
    }
  }
}
