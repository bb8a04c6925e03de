package dev.tierstar.storage.directory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A store's directory: who may use it, and what search it is for.
 *
 * <p>The file {@code STORE} holds the format version and the search's descriptor. It is written
 * before anything else, and again only to raise the version or complete the descriptor, and every
 * refusal is decided from it alone, so a refused directory is never changed.
 */
public final class StoreDirectory implements AutoCloseable {
  /**
   * The latest version of what is on disk. Raise it with any change that an older release misreads.
   */
  public static final int FORMAT_VERSION = 5;

  private static final String TITLE = "tierstar store, format ";
  private static final String DESCRIPTOR = "STORE";
  private static final String DRAFT = ".new";
  private static final String DESCRIPTOR_DRAFT = DESCRIPTOR + DRAFT;
  private static final String LOCK = "LOCK";
  private static final String SCRATCH_PREFIX = "tierstar-scratch-";

  /** Closing any channel to a file drops the process's lock on it, so each is opened only once. */
  private static final Set<Path> held = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final Access access;
  private final @Nullable FileChannel lock;
  private boolean latest;

  private StoreDirectory(Path path, Access access, @Nullable FileChannel lock) {
    this.path = path;
    this.access = access;
    this.lock = lock;
  }

  /** Whether the directory has been made into a store. */
  public static boolean isStore(Path path) {
    return Files.isRegularFile(path.resolve(DESCRIPTOR));
  }

  /**
   * Returns what the store's creator said of its search. Throws unless this is a readable store.
   */
  public static String descriptor(Path path) {
    if (Files.isDirectory(path) && !Files.isExecutable(path)) {
      throw StoreException.io(path, new AccessDeniedException(path.toString()));
    } else if (!isStore(path)) {
      throw StoreException.refused(
          path + (Files.exists(path) ? " is not a store" : ": no such directory"));
    }
    String[] lines;
    try {
      lines = new String(Files.readAllBytes(path.resolve(DESCRIPTOR)), UTF_8).split("\n", 3);
    } catch (IOException e) {
      throw StoreException.io(path, e);
    }
    if (!lines[0].matches(TITLE + "[1-9]\\d{0,8}")) {
      throw StoreException.damaged(path.resolve(DESCRIPTOR) + " has no format version");
    }
    int version = Integer.parseInt(lines[0].substring(TITLE.length()));
    if (version > FORMAT_VERSION) {
      throw StoreException.refused(
          path
              + " has store format "
              + version
              + ", and this release reads up to format "
              + FORMAT_VERSION
              + "; use a newer Tierstar");
    }
    if (lines.length < 3 || !lines[1].equals(checksum(lines[2]))) {
      throw StoreException.damaged(path.resolve(DESCRIPTOR) + " fails its checksum");
    }
    return lines[2];
  }

  /** Makes a store of a directory that is missing or empty, and locks it. */
  public static StoreDirectory create(Path path, String descriptor) {
    NativeLibraries.requireOpens();
    try {
      if (Files.exists(path) && !isVacant(path)) {
        throw StoreException.refused(
            path + " is not a store, and not an empty directory; choose another");
      }
      StoreDirectory directory = lock(Files.createDirectories(path), Access.DURABLE);
      try {
        if (isStore(path)) {
          throw StoreException.refused(path + " has just been taken by another search");
        }
        directory.writeDescriptor(descriptor);
        return directory;
      } catch (IOException | StoreException e) {
        directory.close();
        throw e;
      }
    } catch (IOException e) {
      throw StoreException.io(path, e);
    }
  }

  /** Locks a store to carry on its search. */
  public static StoreDirectory reopen(Path path) {
    descriptor(path);
    try {
      return lock(path, Access.DURABLE);
    } catch (IOException e) {
      throw StoreException.io(path, e);
    }
  }

  /** Opens a store to read its last checkpoint, whether or not its search is running. */
  public static StoreDirectory forReading(Path path) {
    descriptor(path);
    return new StoreDirectory(path, Access.READ, null);
  }

  /** Makes a directory on a real disk, which is deleted on closing. */
  public static StoreDirectory scratch() throws IOException {
    return scratchIn(Scratch.usual().forSpills());
  }

  public static StoreDirectory scratchIn(Path parent) throws IOException {
    removeAbandoned(parent);
    StoreDirectory directory =
        lock(Files.createTempDirectory(parent, SCRATCH_PREFIX), Access.SCRATCH);
    try {
      Files.createFile(directory.path.resolve(DESCRIPTOR_DRAFT));
    } catch (IOException e) {
      directory.close();
      throw e;
    }
    return directory;
  }

  /** Whether some process is searching in this store now. */
  public static boolean isInUse(Path path) {
    try {
      if (held.contains(path.toRealPath())) {
        return true;
      }
      try (FileChannel channel = FileChannel.open(path.resolve(LOCK))) {
        return channel.tryLock(0, Long.MAX_VALUE, true) == null;
      }
    } catch (IOException | OverlappingFileLockException e) {
      return false;
    }
  }

  /**
   * Raises the store's format to the latest, so that an older release refuses what is written next.
   * An earlier format's files are all valid in the latest.
   */
  public void upgrade() throws IOException {
    if (!latest
        && !Files.readString(path.resolve(DESCRIPTOR)).startsWith(TITLE + FORMAT_VERSION + "\n")) {
      writeDescriptor(descriptor(path));
    }
    latest = true;
  }

  /** Replaces what is said of the search, in one step. */
  public void describe(String descriptor) {
    try {
      writeDescriptor(descriptor);
    } catch (IOException e) {
      throw StoreException.io(path, e);
    }
  }

  public Path path() {
    return path;
  }

  public Access access() {
    return access;
  }

  @Override
  public void close() {
    if (lock == null || !lock.isOpen()) {
      return;
    }
    try {
      Path real = path.toRealPath();
      try (lock) {
        if (access == Access.SCRATCH) {
          deleteTree(path);
        }
      } finally {
        held.remove(real);
      }
    } catch (IOException e) {
      throw StoreException.io(path, e);
    }
  }

  /** Makes a file's content, or a directory's list of names, survive a loss of power. */
  public static void sync(Path path) throws IOException {
    try (FileChannel channel = FileChannel.open(path)) {
      channel.force(true);
    }
  }

  /** Deletes a directory and all in it, if it exists. Links are not followed. */
  public static void deleteTree(Path root) throws IOException {
    if (Files.exists(root)) {
      try (Stream<Path> files = Files.walk(root)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.deleteIfExists(file);
        }
      }
    }
  }

  private static StoreDirectory lock(Path path, Access access) throws IOException {
    Path real = path.toRealPath();
    if (held.add(real)) {
      FileChannel channel = null;
      boolean locked = false;
      try {
        channel =
            FileChannel.open(
                path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        // A reader that asks whether the store is in use holds the lock for an instant.
        for (int tries = access == Access.DURABLE ? 10 : 1; tries > 0 && !locked; tries--) {
          locked = channel.tryLock() != null;
          LockSupport.parkNanos(locked || tries == 1 ? 0 : 10_000_000);
        }
        if (locked) {
          return new StoreDirectory(path, access, channel);
        }
      } finally {
        if (!locked) {
          held.remove(real);
          if (channel != null) {
            channel.close();
          }
        }
      }
    }
    throw StoreException.refused(
        path + " is in use by another search; wait for that one, or stop it");
  }

  private void writeDescriptor(String descriptor) throws IOException {
    replace(
        path.resolve(DESCRIPTOR),
        TITLE + FORMAT_VERSION + "\n" + checksum(descriptor) + "\n" + descriptor);
  }

  /** Writes a file in one step, and makes it and its directory survive a loss of power. */
  static void replace(Path file, String text) throws IOException {
    Path draft = Files.writeString(file.resolveSibling(file.getFileName() + DRAFT), text);
    sync(draft);
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    Path directory = requireNonNull(file.toRealPath().getParent());
    sync(directory);
    sync(requireNonNull(directory.getParent()));
  }

  /** Empty, but for what a creation that was cut short leaves. */
  private static boolean isVacant(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      return false;
    }
    try (Stream<Path> files = Files.list(path)) {
      Set<String> names =
          files.map(file -> String.valueOf(file.getFileName())).collect(Collectors.toSet());
      return names.isEmpty()
          || (names.contains(LOCK)
              && Set.of(LOCK, DESCRIPTOR_DRAFT).containsAll(names)
              && Files.size(path.resolve(LOCK)) == 0);
    }
  }

  /** A scratch directory gets its draft file once locked; with that and no lock, its owner died. */
  private static void removeAbandoned(Path parent) throws IOException {
    try (DirectoryStream<Path> others = Files.newDirectoryStream(parent, SCRATCH_PREFIX + "*")) {
      for (Path other : others) {
        if (Files.isDirectory(other, LinkOption.NOFOLLOW_LINKS)
            && Files.exists(other.resolve(DESCRIPTOR_DRAFT))
            && !isStore(other)) {
          try {
            lock(other, Access.SCRATCH).close();
          } catch (IOException | UncheckedIOException | StoreException expected) {
            // It is in use, or another user's.
          }
        }
      }
    }
  }

  private static String checksum(String text) {
    CRC32C crc = new CRC32C();
    crc.update(text.getBytes(UTF_8));
    return "crc32c " + Long.toHexString(crc.getValue());
  }
}
