package dev.tierstar.it;

import dev.tierstar.storage.directory.StoreDirectory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

/** What {@code it-tests/record-release} recorded of one release. */
record Release(Path folder) {
  private static final Path ALL = Path.of("src/test/resources/releases").toAbsolutePath();

  /** The family that the recorded cluster stores are for. */
  static final Path FAMILY = ALL.resolve("family.fasta");

  static Stream<Release> all() {
    return list(ALL).stream().filter(Files::isDirectory).map(Release::new);
  }

  static Release named(String name) {
    return new Release(ALL.resolve(name));
  }

  /**
   * Returns the archives whose names start with some text, and the least cost that the release
   * proved from each.
   */
  Stream<Arguments> archives(String start) {
    try {
      return Files.readAllLines(folder.resolve("optima.tsv")).stream()
          .filter(line -> line.startsWith(start))
          .map(line -> line.split("\t", -1))
          .map(cells -> Arguments.of(this, cells[0], Long.parseLong(cells[1])));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Unpacks an archive of this release. A store is {@code run}, and any cold folder is in {@code
   * cold}.
   */
  void unpack(String archive, Path into) throws IOException, InterruptedException {
    StoreDirectory.deleteTree(into.resolve("run"));
    Launch.start(into, "tar -xzf", folder.resolve(archive)).expect(0);
    Path pointer = into.resolve("run/COLD");
    if (Files.exists(pointer)) {
      Files.writeString(pointer, list(into.resolve("cold")).get(0) + "\n");
    }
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
