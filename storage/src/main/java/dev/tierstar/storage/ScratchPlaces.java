package dev.tierstar.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Finds a folder for scratch files. One that is backed by RAM would defeat spilling. */
public final class ScratchPlaces {
  private static final Set<String> RAM_BACKED = Set.of("tmpfs", "ramfs", "devtmpfs");

  private ScratchPlaces() {}

  /** Returns the first of the usual places that is writable and on a real disk. */
  public static Path choose() throws IOException {
    List<Path> candidates = new ArrayList<>();
    for (String name :
        Arrays.asList(
            System.getenv("TMPDIR"),
            System.getProperty("java.io.tmpdir"),
            "/var/tmp",
            System.getProperty("user.home") + "/.cache",
            System.getProperty("user.dir"))) {
      if (name != null && !name.isEmpty()) {
        candidates.add(Path.of(name));
      }
    }
    return choose(candidates);
  }

  static Path choose(List<Path> candidates) throws IOException {
    for (Path candidate : candidates) {
      if (Files.isDirectory(candidate)
          && Files.isWritable(candidate)
          && !RAM_BACKED.contains(Files.getFileStore(candidate).type())) {
        return candidate;
      }
    }
    throw new StoreException(
        StoreException.Reason.IO,
        "found no writable folder on a real disk for scratch files; set TMPDIR to one",
        null);
  }
}
