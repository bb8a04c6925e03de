package dev.tierstar.storage.directory;

import dev.tierstar.machine.ScratchPlaces;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The folders for a store's scratch files. Each method throws, with what to do, if there is none.
 */
public record Scratch(ScratchPlaces places) {
  public static Scratch usual() {
    return new Scratch(ScratchPlaces.usual());
  }

  /** Spilling to a folder in RAM would save nothing. */
  public Path forSpills() {
    return found(places.onDisk(), "on a real disk, for scratch files");
  }

  Path forLibraries() {
    return found(
        places.forLibraries(), "that is not mounted noexec, for the disk tiers' native libraries");
  }

  /** As {@link ScratchPlaces#local}. */
  public Path local(boolean small) {
    return found(
        places.local(small),
        "on a local disk, for files that are not safe on a network file system");
  }

  private static Path found(Optional<Path> folder, String wanted) {
    return folder.orElseThrow(
        () ->
            StoreException.unavailable(
                "found no writable folder " + wanted + "; set TMPDIR to one"));
  }
}
