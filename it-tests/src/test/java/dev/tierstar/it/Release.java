package dev.tierstar.it;

import dev.tierstar.storage.directory.StoreDirectory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What {@code it-tests/record-release} recorded of one release. */
record Release(Path folder) {
  private static final Path ALL = Path.of("src/test/resources/releases").toAbsolutePath();

  /** The family that the recorded commands and stores are for, and its least cost. */
  static final Path FAMILY = ALL.resolve("family.fasta");

  static final long OPTIMUM = 87;

  static Stream<Release> all() {
    return list(ALL).stream().filter(Files::isDirectory).map(Release::new);
  }

  static Release named(String name) {
    return new Release(ALL.resolve(name));
  }

  List<Path> stores() {
    return list(folder.resolve("stores"));
  }

  /** Unpacks an archive of this release as the directory {@code run}. */
  void unpack(String archive, Path into) throws IOException, InterruptedException {
    StoreDirectory.deleteTree(into.resolve("run"));
    Launch.start(into, "tar -xzf", folder.resolve(archive)).expect(0);
  }

  @Override
  public String toString() {
    return folder.getFileName().toString();
  }

  private static List<Path> list(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
