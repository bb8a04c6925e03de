package dev.tierstar.command;

import dev.tierstar.model.Library;
import dev.tierstar.tools.output.Destination;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that saves the weights that a command used. */
public final class LibraryOutput {
  @Option(
      names = "--write-library",
      paramLabel = "FILE",
      description = "Write the weights of pairings that were used, in T-Coffee's format.")
  private @Nullable Path file;

  /**
   * Checks now that the file can be written and is none of some others, and returns what writes it.
   */
  public Consumer<Supplier<Library>> prepare(List<Path> others) {
    if (file == null) {
      return library -> {};
    }
    Destination destination = Destination.of(file).sparing("--write-library", others);
    return library -> destination.write(library.get()::write);
  }

  public Optional<Path> file() {
    return Optional.ofNullable(file);
  }
}
