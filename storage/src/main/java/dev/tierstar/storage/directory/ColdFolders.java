package dev.tierstar.storage.directory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * The folders in which a store keeps its colder tiers on other disks.
 *
 * <p>The user names directories, which may hold anything. The store makes a folder of its own in
 * each, with a random name, and touches nothing else. They point at each other: the store's file
 * {@code COLD} names the folders, and each folder's file {@code OWNER} names the store. So a copy
 * of a store cannot delete the segments of its original.
 */
public final class ColdFolders {
  private static final String POINTER = "COLD";
  private static final String OWNER = "OWNER";
  private static final String PREFIX = "tierstar-cold-";

  /** A path may hold line ends itself, so only one after a folder's name ends its line. */
  private static final Pattern LINE_END = Pattern.compile("(?<=/" + PREFIX + "[0-9a-f-]{36})\n");

  private ColdFolders() {}

  /**
   * Returns a store's cold folders, in their order, if it has any or is to get some. A refusal
   * changes nothing.
   *
   * @param named the directories that the user names, in place of those that the store remembers
   * @param needed whether the checkpoint has segments in the colder tiers
   */
  public static List<Path> of(StoreDirectory store, List<Path> named, boolean needed)
      throws IOException {
    List<Path> remembered = pointedAt(store.path());
    if (remembered.isEmpty() && !named.isEmpty() && needed) {
      throw StoreException.refused(
          store.path()
              + " already keeps its RocksDB tier in its own directory; resume it without --cold-dir");
    }
    List<Path> folders =
        needed || named.isEmpty()
            ? found(store.path(), remembered, named)
            : chosen(store.path(), remembered, named);
    if (store.access() != Access.READ && !folders.isEmpty()) {
      for (Path folder : folders) {
        point(folder.resolve(OWNER), List.of(store.path()));
      }
      point(store.path().resolve(POINTER), folders);
    }
    return folders;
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

  /** Looks for each of a store's folders in the named directories, and then where it was. */
  private static List<Path> found(Path store, List<Path> remembered, List<Path> named)
      throws IOException {
    List<Path> folders =
        remembered.stream()
            .map(
                folder ->
                    named.stream()
                        .map(directory -> within(directory, folder))
                        .filter(Files::exists)
                        .findFirst()
                        .orElse(folder))
            .toList();
    List<String> faults = new ArrayList<>();
    for (Path directory : named) {
      if (folders.stream().noneMatch(folder -> folder.equals(within(directory, folder)))) {
        faults.add(
            lack(directory, "the folders of " + store)
                + "; a store that has segments there takes no new one");
      }
    }
    for (Path folder : folders) {
      fault(store, folder).ifPresent(faults::add);
    }
    if (!faults.isEmpty()) {
      throw StoreException.refused(String.join("; and ", faults));
    }
    return folders;
  }

  /** While nothing is in the colder tiers, they can go anywhere. */
  private static List<Path> chosen(Path store, List<Path> remembered, List<Path> named)
      throws IOException {
    List<Path> folders = new ArrayList<>();
    // Two names can be links to one directory.
    List<Path> untaken = new ArrayList<>(remembered);
    for (Path directory : named.stream().map(ColdFolders::prepare).toList()) {
      Path own = null;
      for (Path folder : untaken) {
        own = fault(store, within(directory, folder)).isEmpty() ? folder : own;
      }
      untaken.remove(own);
      folders.add(
          own != null
              ? within(directory, own)
              : Files.createDirectory(directory.resolve(PREFIX + UUID.randomUUID())));
    }
    return folders;
  }

  private static Path within(Path directory, Path folder) {
    return directory.toAbsolutePath().resolve(folder.getFileName());
  }

  private static void point(Path file, List<Path> targets) throws IOException {
    StringBuilder text = new StringBuilder();
    for (Path target : targets) {
      text.append(target.toRealPath()).append('\n');
    }
    if (!Files.exists(file) || !Files.readString(file).contentEquals(text)) {
      StoreDirectory.replace(file, text.toString());
    }
  }

  /** Says why a folder cannot serve a store. One whose owner has gone is that of a moved store. */
  private static Optional<String> fault(Path store, Path folder) throws IOException {

    if (!Files.isRegularFile(folder.resolve(OWNER))) {
      return Optional.of(
          lack(requireNonNull(folder.getParent()), String.valueOf(folder.getFileName()))
              + ", and "
              + store
              + " keeps its RocksDB tier there; mount it, or give its new place to resume --cold-dir");
    }
    Path owner = Path.of(lines(folder.resolve(OWNER)));
    boolean taken =
        StoreDirectory.isStore(owner)
            && !Files.isSameFile(owner, store)
            && pointedAt(owner).contains(folder.toRealPath());
    return taken
        ? Optional.of(
            folder
                + " belongs to another store, "
                + owner
                + "; for a copy of that, copy this folder too, and give the directory that holds it to resume --cold-dir")
        : Optional.empty();
  }

  private static String lack(Path directory, String what) throws IOException {
    String subject = "the cold directory " + directory;
    if (!Files.isDirectory(directory)) {
      return subject + " is missing";
    }
    try (DirectoryStream<Path> others = Files.newDirectoryStream(directory, PREFIX + "*")) {
      return subject
          + (others.iterator().hasNext() ? " belongs to another store: it lacks " : " lacks ")
          + what;
    }
  }

  private static List<Path> pointedAt(Path store) throws IOException {
    Path file = store.resolve(POINTER);
    List<Path> folders =
        Files.notExists(file)
            ? List.of()
            : LINE_END.splitAsStream(lines(file)).map(Path::of).toList();
    if (!folders.stream()
        .allMatch(folder -> String.valueOf(folder.getFileName()).startsWith(PREFIX))) {
      throw StoreException.damaged(file + " names no cold folder");
    }
    return folders;
  }

  /** Returns the text of a file of paths, without its last line end. */
  private static String lines(Path file) throws IOException {
    String text = new String(Files.readAllBytes(file), UTF_8);
    if (!text.matches("(?s)/[^\\x00]+\\n")) {
      throw StoreException.damaged(file + " holds no path");
    }
    return text.substring(0, text.length() - 1);
  }
}
