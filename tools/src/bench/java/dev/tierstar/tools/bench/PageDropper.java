package dev.tierstar.tools.bench;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import jnr.ffi.LibraryLoader;

/**
 * Drops the pages of a folder's files from Linux's cache every second, until it is closed. It calls
 * the system itself, since a process for each of a thousand files would take a core from the
 * search.
 */
final class PageDropper implements AutoCloseable {
  private static final int O_RDONLY = 0;
  private static final int POSIX_FADV_DONTNEED = 4;

  /** Public, so that the binding can implement it. */
  public interface Libc {
    int open(String path, int flags);

    int posix_fadvise(int descriptor, long offset, long length, int advice);

    int close(int descriptor);
  }

  private final Libc libc = LibraryLoader.create(Libc.class).load("c");
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

  /** After each round, {@code size} is told how many bytes the folder holds. */
  PageDropper(Path folder, LongConsumer size) {
    var unused =
        timer.scheduleAtFixedRate(() -> size.accept(drop(folder.toFile())), 1, 1, TimeUnit.SECONDS);
  }

  @Override
  public void close() {
    timer.shutdown();
  }

  /** Files come and go meanwhile, and those that have gone are passed over. */
  private long drop(File file) {
    File[] inside = file.listFiles();
    if (inside != null) {
      return Arrays.stream(inside).mapToLong(this::drop).sum();
    }
    int descriptor = libc.open(file.getPath(), O_RDONLY);
    if (descriptor >= 0) {
      libc.posix_fadvise(descriptor, 0, 0, POSIX_FADV_DONTNEED);
      libc.close(descriptor);
    }
    return file.length();
  }
}
