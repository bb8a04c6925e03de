package dev.tierstar.command;

import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.tools.output.Destination;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that saves a proof for the checker. */
public final class CertificateFile {
  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description = "Write the proof of the lower bound, for 'tierstar check'. .gz compresses it.")
  private @Nullable Path file;

  public boolean isWanted() {
    return file != null;
  }

  /**
   * Checks now that the file can be written and is none of some others, and returns what writes it.
   */
  Consumer<SearchResult> prepare(List<Path> others) {
    if (file == null) {
      return result -> {};
    }
    Destination destination = Destination.of(file).sparing("--certificate", others);
    return result -> {
      destination.write(result.certificate().orElseThrow()::write);
      result.whyUncheckable().ifPresent(Console::warning);
    };
  }

  Optional<Path> file() {
    return Optional.ofNullable(file);
  }
}
