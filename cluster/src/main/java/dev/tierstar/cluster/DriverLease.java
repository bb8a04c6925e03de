package dev.tierstar.cluster;

import dev.tierstar.model.InputException;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Keeps a second driver out of a store. Hadoop's file systems have no locks, and their machines no
 * common clock, so this works by names alone.
 *
 * <p>A driver makes a folder of its own, and keeps renaming a file in it. It then watches any other
 * driver's folder: if that changes, the store is in use; if it stays silent, it is deleted. A
 * driver that was only stalled finds its folder gone before it next changes the store.
 */
final class DriverLease implements Closeable {
  /** How long a driver must be silent to count as dead. */
  static final Duration SILENCE = Duration.ofSeconds(10);

  private static final String PREFIX = "driver-";
  private static final int BEATS_PER_SILENCE = 10;

  private final FileSystem files;
  private final Path root;
  private final Path folder;
  private final ScheduledExecutorService heart = Executors.newSingleThreadScheduledExecutor();
  private long beats;

  /** Takes the lease, or throws {@link InputException} if another driver is at work. */
  DriverLease(FileSystem files, Path root, Duration silence) throws IOException {
    this.files = files;
    this.root = root;
    this.folder = new Path(root, PREFIX + UUID.randomUUID());
    long period = silence.toMillis() / BEATS_PER_SILENCE;
    try {
      files.create(beat(0), false).close();
      Future<?> unused =
          heart.scheduleWithFixedDelay(this::tryRenew, period, period, TimeUnit.MILLISECONDS);
      for (FileStatus other :
          files.listStatus(
              root, path -> isLease(path.getName()) && !path.getName().equals(folder.getName()))) {
        outwait(other.getPath(), period);
      }
    } catch (IOException | InputException e) {
      close();
      throw e;
    }
  }

  static boolean isLease(String name) {
    return name.matches(PREFIX + "[-\\p{XDigit}]{36}");
  }

  /** Shows that this driver is alive, or throws if another has taken the store over. */
  synchronized void renew() throws IOException {
    if (!files.exists(beat(beats)) || !files.rename(beat(beats), beat(beats + 1))) {
      throw new IOException("another driver has taken over " + root);
    }
    beats++;
  }

  @Override
  public synchronized void close() {
    heart.shutdown();
    try {
      files.delete(folder, true);
    } catch (IOException expected) {
      // On a signal Hadoop may have shut down first. The next driver then waits out the silence.
    }
  }

  private void tryRenew() {
    try {
      renew();
    } catch (IOException expected) {
      // The next beat tries again, and the next commit reports it.
    }
  }

  private void outwait(Path other, long period) throws IOException {
    List<String> first = namesIn(other);
    for (int beat = 0; beat < BEATS_PER_SILENCE && files.exists(other); beat++) {
      try {
        Thread.sleep(period);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("interrupted while waiting for another driver");
      }
      if (!namesIn(other).equals(first) && files.exists(other)) {
        throw new InputException(
            root + " is in use by another driver; wait for that one, or stop it");
      }
    }
    files.delete(other, true);
  }

  private List<String> namesIn(Path other) throws IOException {
    try {
      return Stream.of(files.listStatus(other)).map(status -> status.getPath().getName()).toList();
    } catch (FileNotFoundException released) {
      return List.of();
    }
  }

  private Path beat(long number) {
    return new Path(folder, "beat-" + number);
  }
}
