package dev.tierstar.model.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.compress.compressors.CompressorStreamFactory;

/** The kinds of compression, known in input by their first bytes and in output by a file's name. */
public enum Compression {
  GZIP(CompressorStreamFactory.GZIP, "gz|bgz", "1f8b"),
  BZIP2(CompressorStreamFactory.BZIP2, "bz2", "425a683.(314159265359|177245385090)"),
  XZ(CompressorStreamFactory.XZ, "xz", "fd377a585a00"),
  /** A file may begin with a skippable frame, as pzstd's do. */
  ZSTD(CompressorStreamFactory.ZSTANDARD, "zst|zstd", "28b52ffd|5.2a4d18");

  /** So many bytes tell them apart. */
  static final int HEAD_BYTES = 10;

  /** Room for the dictionary of {@code xz -9}, which the decoder allocates before it reads. */
  private static final int MOST_KIB = 66 << 10;

  /**
   * The zstd decoder overlooks a last frame that is cut short, unless something follows it. This is
   * a skippable frame, whose first byte cannot follow the mark of a real one.
   */
  private static final byte[] EMPTY_FRAME = HexFormat.of().parseHex("582a4d1800000000");

  private final String codec;
  private final Pattern extension;
  private final Pattern magic;

  Compression(String codec, String extensions, String magicInHex) {
    this.codec = codec;
    this.extension = Pattern.compile("(?i)\\.(" + extensions + ")\\z");
    this.magic = Pattern.compile(magicInHex);
  }

  /** Returns the compression that a file's name asks for. */
  public static Optional<Compression> ofName(String name) {
    return Arrays.stream(values()).filter(each -> each.extension.matcher(name).find()).findAny();
  }

  /** Returns a file's name without the extension of its compression. */
  public static String plainName(String name) {
    return ofName(name).map(each -> each.extension.matcher(name).replaceFirst("")).orElse(name);
  }

  static Optional<Compression> ofContent(byte[] head) {
    String hex = HexFormat.of().formatHex(head);
    return Arrays.stream(values()).filter(each -> each.magic.matcher(hex).lookingAt()).findAny();
  }

  /** Closing the stream that this returns ends the data, and closes the one given. */
  public OutputStream compress(OutputStream out) throws IOException {
    try {
      return new CompressorStreamFactory().createCompressorOutputStream(codec, out);
    } catch (LinkageError e) {
      throw unloadable(e);
    }
  }

  /** Reads every member of a concatenated or block-compressed stream. */
  InputStream inflate(InputStream in) throws IOException {
    try {
      return new CompressorStreamFactory(true, MOST_KIB)
          .createCompressorInputStream(
              codec,
              this == ZSTD
                  ? new SequenceInputStream(in, new ByteArrayInputStream(EMPTY_FRAME))
                  : in);
    } catch (LinkageError e) {
      throw unloadable(e);
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  private IOException unloadable(LinkageError cause) {
    return new IOException(
        "the native library for "
            + this
            + " cannot be loaded; set java.io.tmpdir to a folder that may hold programs",
        cause);
  }
}
