package dev.tierstar.storage.directory;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds a folder that suits a kind of scratch file, among the usual places. */
public final class ScratchPlaces {
  private final List<Path> candidates;

  public ScratchPlaces(List<Path> candidates) {
    this.candidates = candidates;
  }

  public static ScratchPlaces usual() {
    return new ScratchPlaces(
        Stream.of(
                System.getenv("TMPDIR"),
                System.getProperty("java.io.tmpdir"),
                "/var/tmp",
                System.getProperty("user.home") + "/.cache",
                System.getProperty("user.dir"),
                "/dev/shm")
            .filter(name -> name != null && !name.isEmpty())
            .map(Path::of)
            .toList());
  }

  /** Spilling to a folder in RAM would save nothing. */
  public Path forSpills() {
    return first(folder -> Medium.of(folder) != Medium.RAM)
        .orElseThrow(() -> none("on a real disk, for scratch files"));
  }

  Path forLibraries() {
    return first(ScratchPlaces::runsPrograms)
        .orElseThrow(
            () -> none("that is not mounted noexec, for the disk tiers' native libraries"));
  }

  /** Returns a folder of this machine's own; one in RAM will do for files that stay small. */
  public Path local(boolean small) {
    return first(folder -> Medium.of(folder) == Medium.LOCAL_DISK)
        .or(() -> first(folder -> small && Medium.of(folder) == Medium.RAM))
        .orElseThrow(
            () -> none("on a local disk, for files that are not safe on a network file system"));
  }

  private Optional<Path> first(Predicate<Path> suits) {
    return candidates.stream()
        .filter(Files::isDirectory)
        .filter(Files::isWritable)
        .filter(suits)
        .findFirst();
  }

  /** On a noexec mount, the kernel denies that any file is executable. */
  private static boolean runsPrograms(Path folder) {
    try {
      Path trial =
          Files.createTempFile(
              folder,
              "tierstar-",
              null,
              PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
      boolean executable = Files.isExecutable(trial);
      Files.delete(trial);
      return executable;
    } catch (IOException unusable) {
      return false;
    }
  }

  private static StoreException none(String wanted) {
    return StoreException.unavailable("found no writable folder " + wanted + "; set TMPDIR to one");
  }
}
