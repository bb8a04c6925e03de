package dev.tierstar.command;

import dev.tierstar.tools.output.Destination;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The option that logs a schedule's decisions. Each line is written at once, so a kill loses none.
 */
final class TraceFile {
  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Log each decision of the schedule, and why, as JSON lines.")
  private @Nullable Path file;

  private @Nullable Destination destination;

  /**
   * Returns what takes the lines once the file is {@link #prepare prepared}, if there is a file.
   */
  Optional<Consumer<String>> lines() {
    return file == null ? Optional.empty() : Optional.of(this::write);
  }

  /** Empties the file, unless it is one of some others. */
  void prepare(List<Path> others) {
    if (file != null) {
      destination = Destination.of(file).sparing("--trace", others);
      destination.write("");
    }
  }

  /** A log that cannot be written is no reason to lose a search. */
  private void write(String line) {
    try {
      if (destination != null) {
        destination.append(line + "\n");
      }
    } catch (UncheckedIOException e) {
      destination = null;
      Console.warning(e.getMessage() + "; the trace ends here");
    } catch (Destination.ClosedPipe e) {
      destination = null;
    }
  }
}
