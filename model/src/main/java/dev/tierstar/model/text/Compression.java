package dev.tierstar.model.text;

import com.github.luben.zstd.ZstdOutputStream;
import com.github.luben.zstd.util.Native;
import dev.tierstar.machine.ScratchPlaces;
import java.io.BufferedInputStream;
import java.io.EOFException;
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
import org.jspecify.annotations.Nullable;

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
  private static final int HEAD_BYTES = 10;

  /** Room for the dictionary of {@code xz -9}, which the decoder allocates before it reads. */
  private static final int MOST_KIB = 66 << 10;

  /** The limit is the decoder's own. */
  private static final String WINDOW =
      "its window is over the limit of 128 MiB; pipe the input through 'zstd -d --long=31', or compress it with --long=27 or less";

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
      Compression kind = ofContent(in);
      return kind == null ? in : kind.inflate(in);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Returns the compression of a stream that supports marks, if it has any. */
  static @Nullable Compression ofContent(InputStream in) throws IOException {
    in.mark(HEAD_BYTES);
    String hex = HexFormat.of().formatHex(in.readNBytes(HEAD_BYTES));
    in.reset();
    return Arrays.stream(values())
        .filter(each -> each.magic.matcher(hex).lookingAt())
        .findFirst()
        .orElse(null);
  }

  /** Closing the stream that this returns ends the data, and closes the one given. */
  public OutputStream compress(OutputStream out) throws IOException {
    try {
      return switch (this) {
        case BGZF -> new Bgzf(out);
        case ZSTD -> {
          loadZstd();
          yield new ZstdOutputStream(out).setChecksum(true);
        }
        default -> new CompressorStreamFactory().createCompressorOutputStream(codec, out);
      };
    } catch (LinkageError e) {
      throw unloadable(e);
    }
  }

  /** Reads every member of a concatenated or block-compressed stream. */
  InputStream inflate(InputStream in) throws IOException {
    try {
      if (this == ZSTD) {
        loadZstd();
      }
      return this == GZIP
          ? Bgzf.inflate(in)
          : new CompressorStreamFactory(true, MOST_KIB).createCompressorInputStream(codec, in);
    } catch (LinkageError e) {
      throw unloadable(e);
    }
  }

  /**
   * Says what is wrong with its data. Decoders throw unchecked exceptions too, if that is damaged
   * in the right places.
   */
  String explain(Exception failure) {
    Throwable cause = failure.getCause() instanceof IOException inner ? inner : failure;
    String message = String.valueOf(cause.getMessage());
    if (cause.getCause() instanceof LinkageError) {
      return "cannot be read: " + message;
    } else if (cause instanceof EOFException
        || message.matches("(?i).*(truncated|unexpected end).*")) {
      return "the " + this + " data is truncated";
    }
    return "the "
        + this
        + " data cannot be decoded: "
        + (message.contains("Frame requires too much memory") ? WINDOW : message);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * The library unpacks itself where programs may run, and deletes the copy once that is loaded.
   */
  private static void loadZstd() {
    if (!Native.isLoaded()) {
      Native.load(ScratchPlaces.usual().forLibraries().map(Path::toFile).orElse(null));
    }
  }

  private IOException unloadable(LinkageError cause) {
    return new IOException(
        "the native library for "
            + this
            + " cannot be loaded; set TMPDIR to a folder that has room and allows programs to run",
        cause);
  }
}
