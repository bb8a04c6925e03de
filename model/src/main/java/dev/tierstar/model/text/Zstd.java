package dev.tierstar.model.text;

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

  private Zstd() {}

  static OutputStream compress(OutputStream out) throws IOException {
    load();
    return new ZstdOutputStream(out).setChecksum(true);
  }

  static InputStream inflate(InputStream in) throws IOException {
    load();
    return new ZstdInputStream(new SequenceInputStream(in, new ByteArrayInputStream(EMPTY_FRAME)));
  }

  /** The library unpacks itself, and deletes the copy once that is loaded. */
  private static void load() {
    if (!Native.isLoaded()) {
      Native.load(ScratchPlaces.usual().forLibraries().map(Path::toFile).orElse(null));
    }
  }
}
