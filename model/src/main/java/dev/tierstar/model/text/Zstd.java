package dev.tierstar.model.text;

import com.github.luben.zstd.ZstdIOException;
import com.github.luben.zstd.ZstdInputStream;
import com.github.luben.zstd.ZstdOutputStream;
import com.github.luben.zstd.util.Native;
import dev.tierstar.machine.ScratchPlaces;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.util.HexFormat;

/** Zstandard, through its native library. */
final class Zstd {
  /**
   * The decoder overlooks a last frame that is cut short, unless something follows it. This is a
   * skippable frame, whose first byte cannot follow the mark of a real one.
   */
  private static final byte[] EMPTY_FRAME = HexFormat.of().parseHex("582a4d1800000000");

  /** The limit is the decoder's own. */
  private static final String WINDOW =
      "its window is over the limit of 128 MiB; pipe the input through 'zstd -d --long=31', or compress it with --long=27 or less";

  private Zstd() {}

  static OutputStream compress(OutputStream out) throws IOException {
    load();
    return new ZstdOutputStream(out).setChecksum(true);
  }

  static InputStream inflate(InputStream in) throws IOException {
    load();
    return new ZstdInputStream(new SequenceInputStream(in, new ByteArrayInputStream(EMPTY_FRAME))) {
      @Override
      public synchronized int read(byte[] buffer, int offset, int length) throws IOException {
        try {
          return super.read(buffer, offset, length);
        } catch (ZstdIOException e) {
          throw e.getErrorCode() == com.github.luben.zstd.Zstd.errFrameParameterWindowTooLarge()
              ? new IOException(WINDOW)
              : e;
        }
      }
    };
  }

  /** The library unpacks itself, and deletes the copy once that is loaded. */
  private static void load() {
    if (!Native.isLoaded()) {
      Native.load(ScratchPlaces.usual().forLibraries().map(Path::toFile).orElse(null));
    }
  }
}
