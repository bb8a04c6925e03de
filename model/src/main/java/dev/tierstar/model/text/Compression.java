package dev.tierstar.model.text;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.compress.compressors.CompressorStreamFactory;

/** The kinds of compression, known in input by their first bytes and in output by a file's name. */
public enum Compression {
  GZIP(CompressorStreamFactory.GZIP, "gz", "1f8b"),
  /** It is gzip, and so is read as that. */
  BGZF(CompressorStreamFactory.GZIP, "bgz|bgzf", "1f8b"),
  BZIP2(CompressorStreamFactory.BZIP2, "bz2", "425a683.(314159265359|177245385090)"),
  XZ(CompressorStreamFactory.XZ, "xz", "fd377a585a00"),
  /** A file may begin with a skippable frame, as pzstd's do. */
  ZSTD(CompressorStreamFactory.ZSTANDARD, "zst|zstd", "28b52ffd|5.2a4d18");

  /** So many bytes tell them apart. */
  static final int HEAD_BYTES = 10;

  /** Room for the dictionary of {@code xz -9}, which the decoder allocates before it reads. */
  private static final int MOST_KIB = 66 << 10;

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

  /** Opens a file, compressed or not, as its plain bytes. */
  public static InputStream open(Path file) throws IOException {
    InputStream in = new BufferedInputStream(new FileInputStream(file.toFile()));
    try {
      in.mark(HEAD_BYTES);
      Optional<Compression> kind = ofContent(in.readNBytes(HEAD_BYTES));
      in.reset();
      return kind.isPresent() ? kind.get().inflate(in) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  static Optional<Compression> ofContent(byte[] head) {
    String hex = HexFormat.of().formatHex(head);
    return Arrays.stream(values()).filter(each -> each.magic.matcher(hex).lookingAt()).findFirst();
  }

  /** Closing the stream that this returns ends the data, and closes the one given. */
  public OutputStream compress(OutputStream out) throws IOException {
    try {
      return switch (this) {
        case BGZF -> new Bgzf(out);
        case ZSTD -> Zstd.compress(out);
        default -> new CompressorStreamFactory().createCompressorOutputStream(codec, out);
      };
    } catch (LinkageError e) {
      throw unloadable(e);
    }
  }

  /** Reads every member of a concatenated or block-compressed stream, which must support marks. */
  InputStream inflate(InputStream in) throws IOException {
    try {
      return switch (this) {
        case XZ ->
            new CompressorStreamFactory(true, MOST_KIB).createCompressorInputStream(codec, in);
        case ZSTD -> Zstd.inflate(in);
        default ->
            new Members(
                in,
                member ->
                    new CompressorStreamFactory(false).createCompressorInputStream(codec, member));
      };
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
            + " cannot be loaded; set TMPDIR to a folder that has room and allows programs to run",
        cause);
  }
}
