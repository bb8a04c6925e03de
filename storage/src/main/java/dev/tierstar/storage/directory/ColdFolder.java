package dev.tierstar.storage.directory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The folder in which a store keeps its colder tiers on another disk.
 *
 * <p>The user names a directory, which may hold anything. The store makes a folder of its own
 * there, with a random name, and touches nothing else. The two point at each other: the store's
 * file {@code COLD} names the folder, and the folder's file {@code OWNER} names the store. So a
 * copy of a store cannot delete the segments of its original.
 */
public final class ColdFolder {
  private static final String POINTER = "COLD";
  private static final String OWNER = "OWNER";
  private static final String PREFIX = "tierstar-cold-";

  private ColdFolder() {}

  /**
   * Returns a store's cold folder, if it has one or is to get one. A refusal changes nothing.
   *
   * @param named the directory that the user names, in place of the one that the store remembers
   * @param needed whether the checkpoint has segments in the colder tiers
   */
  public static Optional<Path> of(StoreDirectory store, @Nullable Path named, boolean needed)
      throws IOException {
    Optional<Path> remembered = pointedAt(store.path());
    if (remembered.isEmpty() && named != null && needed) {
      throw StoreException.refused(
          store.path()
              + " already keeps its RocksDB tier in its own directory; resume it without --cold-dir");
    } else if (remembered.isEmpty()) {
      return named == null ? remembered : Optional.of(create(store, named));
    }
    Path folder =
        named == null
            ? remembered.get()
            : named.toAbsolutePath().resolve(remembered.get().getFileName());
    Optional<String> fault = fault(store.path(), folder);
    if (fault.isPresent() && named != null && !needed) {
      return Optional.of(create(store, named));
    } else if (fault.isPresent()) {
      throw StoreException.refused(fault.get());
    } else if (store.access() != Access.READ) {
      bind(store, folder);
    }
    return Optional.of(folder);
  }

  /**
   * Makes a directory that the user named, if it is missing. Refuses one that cannot be written.
   */
  public static Path prepare(Path named) {
    try {
      if (Files.isWritable(Files.createDirectories(named))) {
        return named.toAbsolutePath();
      }
    } catch (IOException expected) {
      // It is a file, or its parent cannot be written.
    }
    throw StoreException.refused(
        "the cold directory " + named + " is not a folder that can be written to");
  }

  private static Path create(StoreDirectory store, Path named) throws IOException {
    Path folder = Files.createDirectory(prepare(named).resolve(PREFIX + UUID.randomUUID()));
    bind(store, folder);
    return folder;
  }

  private static void bind(StoreDirectory store, Path folder) throws IOException {
    point(folder.resolve(OWNER), store.path());
    point(store.path().resolve(POINTER), folder);
  }

  private static void point(Path file, Path target) throws IOException {
    String text = target.toRealPath() + "\n";
    if (!Files.exists(file) || !Files.readString(file).equals(text)) {
      StoreDirectory.replace(file, text);
    }
  }

  /** Says why a folder cannot serve a store. One whose owner has gone is that of a moved store. */
  private static Optional<String> fault(Path store, Path folder) throws IOException {
    Path directory = requireNonNull(folder.getParent());
    if (!Files.isRegularFile(folder.resolve(OWNER))) {
      return Optional.of(
          "the cold directory "
              + directory
              + (!Files.isDirectory(directory)
                  ? " is missing"
                  : holdsAColdFolder(directory)
                      ? " belongs to another store: it lacks " + folder.getFileName()
                      : " lacks " + folder.getFileName())
              + ", and "
              + store
              + " keeps its RocksDB tier there; mount it, or give its new place to resume --cold-dir");
    }
    Path owner = target(folder.resolve(OWNER));
    boolean taken =
        StoreDirectory.isStore(owner)
            && !Files.isSameFile(owner, store)
            && pointedAt(owner).equals(Optional.of(folder.toRealPath()));
    return taken
        ? Optional.of(
            folder
                + " belongs to another store, "
                + owner
                + "; for a copy of that, copy this folder too, and give the directory that holds it to resume --cold-dir")
        : Optional.empty();
  }

  private static boolean holdsAColdFolder(Path directory) throws IOException {
    try (DirectoryStream<Path> others = Files.newDirectoryStream(directory, PREFIX + "*")) {
      return others.iterator().hasNext();
    }
  }

  private static Optional<Path> pointedAt(Path store) throws IOException {
    Path file = store.resolve(POINTER);
    if (Files.notExists(file)) {
      return Optional.empty();
    }
    Path folder = target(file);
    if (!String.valueOf(folder.getFileName()).startsWith(PREFIX)) {
      throw StoreException.damaged(file + " names no cold folder");
    }
    return Optional.of(folder);
  }

  private static Path target(Path file) throws IOException {
    String text = new String(Files.readAllBytes(file), UTF_8);
    if (!text.matches("(?s)/[^\\x00]+\\n")) {
      throw StoreException.damaged(file + " holds no path");
    }
    return Path.of(text.substring(0, text.length() - 1));
  }
}
