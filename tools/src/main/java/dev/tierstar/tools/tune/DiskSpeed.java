package dev.tierstar.tools.tune;

import com.sun.nio.file.ExtendedOpenOption;
import dev.tierstar.storage.block.BlockBuilder;
import dev.tierstar.storage.directory.StoreDirectory;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.SplittableRandom;

/**
 * What a folder's disk does, past the page cache.
 *
 * @param writeRate bytes a second, written in order and synced
 * @param readRate bytes a second, read a block at a time from anywhere; NaN if the file system
 *     cannot read past its cache
 */
public record DiskSpeed(Path folder, long freeBytes, double writeRate, double readRate) {
  private static final int CHUNK = 4 << 20;
  private static final int MOST_CHUNKS = 64;

  /** Measures for about so long, with a scratch file. */
  static DiskSpeed measure(Path folder, double seconds) {
    try (StoreDirectory scratch = StoreDirectory.scratchIn(folder)) {
      long free = Files.getFileStore(folder).getUsableSpace();
      Path file = scratch.path().resolve("probe");
      double writeRate = write(file, (int) Math.min(MOST_CHUNKS, free / 4 / CHUNK), seconds / 2);
      return new DiskSpeed(folder, free, writeRate, read(file, seconds / 2));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot probe in " + folder + ": " + e.getMessage(), e);
    }
  }

  private static double write(Path file, int chunks, double seconds) throws IOException {
    // Random bytes, which a file system cannot compress.
    byte[] chunk = new byte[CHUNK];
    new SplittableRandom(1).nextBytes(chunk);
    Stopwatch clock = new Stopwatch();
    try (FileOutputStream out = new FileOutputStream(file.toFile())) {
      int written = 0;
      do {
        out.write(chunk);
        out.getFD().sync();
      } while (++written < chunks && clock.seconds() < seconds);
      return (double) written * CHUNK / clock.seconds();
    }
  }

  private static double read(Path file, double seconds) {
    int block = BlockBuilder.USUAL_BYTES;
    ByteBuffer buffer = ByteBuffer.allocateDirect(2 * block).alignedSlice(block).slice(0, block);
    SplittableRandom random = new SplittableRandom(1);
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.READ, ExtendedOpenOption.DIRECT)) {
      long size = channel.size();
      Stopwatch clock = new Stopwatch();
      long bytes = 0;
      do {
        bytes += channel.read(buffer.clear(), random.nextLong(size / block) * block);
      } while (bytes < size && clock.seconds() < seconds);
      return bytes / clock.seconds();
    } catch (IOException | UnsupportedOperationException noDirectReads) {
      return Double.NaN;
    }
  }
}
