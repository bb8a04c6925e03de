package dev.tierstar.model.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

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
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The characters of a stream, whatever its compression and encoding. */
final class Decoded implements AutoCloseable {
  private static final byte[] ZIP = {'P', 'K', 3, 4};

  private final @Nullable Compression compression;
  private final Charset charset;
  private final Reader reader;

  /** An exception's message, here and in {@link #read}, is fit to show to a user. */
  Decoded(InputStream raw) throws IOException {
    InputStream in = new BufferedInputStream(raw);
    try {
      compression = Compression.ofContent(peek(in)).orElse(null);
    } catch (IOException e) {
      throw explained(null, e);
    }
    byte[] head;
    try {
      in = compression == null ? in : new BufferedInputStream(compression.inflate(in));
      head = peek(in);
    } catch (IOException | RuntimeException e) {
      throw explained(compression, e);
    }
    if (Arrays.equals(Arrays.copyOf(head, ZIP.length), ZIP)) {
      throw new IOException("this is a zip archive or an office document; give a text file");
    }
    this.charset = charset(head);
    this.reader = new InputStreamReader(in, charset);
  }

  /** Whether each character is just a byte, since the encoding shows only line by line. */
  boolean isBytewise() {
    return charset.equals(ISO_8859_1);
  }

  /** Returns how many characters were read, or 0 at the end. */
  int read(char[] buffer) throws IOException {
    try {
      return Math.max(0, reader.read(buffer));
    } catch (IOException | RuntimeException e) {
      throw explained(compression, e);
    }
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  /**
   * Takes bytes as UTF-8 if they are valid, else as Windows-1252, which holds Latin-1's letters.
   */
  static String fromBytes(String bytes) {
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
    in.mark(Compression.HEAD_BYTES);
    byte[] head = in.readNBytes(Compression.HEAD_BYTES);
    in.reset();
    return head;
  }

  /** UTF-16 shows by its mark, or by the zero bytes of its first two characters. */
  private static Charset charset(byte[] head) {
    if (head.length >= 4) {
      if ((head[0] == -1 && head[1] == -2) || (head[0] != 0 && head[1] == 0 && head[3] == 0)) {
        return StandardCharsets.UTF_16LE;
      }
      if ((head[0] == -2 && head[1] == -1) || (head[0] == 0 && head[1] != 0 && head[2] == 0)) {
        return StandardCharsets.UTF_16BE;
      }
    }
    return ISO_8859_1;
  }

  /** Decoders throw unchecked exceptions too, on data that is damaged in the right places. */
  private static IOException explained(@Nullable Compression compression, Exception failure) {
    Throwable cause = failure.getCause() instanceof IOException inner ? inner : failure;
    String message = String.valueOf(cause.getMessage());
    if (compression == null || cause.getCause() instanceof LinkageError) {
      return new IOException("cannot be read: " + message, failure);
    }
    boolean ended =
        cause instanceof EOFException || message.matches("(?i).*(truncated|unexpected end).*");
    return new IOException(
        "the "
            + compression
            + " data "
            + (ended ? "is truncated" : "cannot be decoded: " + message),
        failure);
  }
}
