package dev.tierstar.machine;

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

  /** Returns a folder that is not in RAM. */
  public Optional<Path> onDisk() {
    return first(folder -> Medium.of(folder) != Medium.RAM);
  }

  /** Returns a folder that native libraries can be loaded from. */
  public Optional<Path> forLibraries() {
    return first(ScratchPlaces::runsPrograms);
  }

  /** Returns a folder of this machine's own; one in RAM will do for files that stay small. */
  public Optional<Path> local(boolean small) {
    return first(folder -> Medium.of(folder) == Medium.LOCAL_DISK)
        .or(() -> first(folder -> small && Medium.of(folder) == Medium.RAM));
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
}
