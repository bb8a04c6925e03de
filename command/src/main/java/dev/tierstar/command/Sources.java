package dev.tierstar.command;

import dev.tierstar.model.Format;
import dev.tierstar.model.InputException;
import dev.tierstar.model.format.Readers;
import dev.tierstar.model.text.Lines;
import dev.tierstar.tools.output.Destination;
import dev.tierstar.tools.output.Edits;
import dev.tierstar.tools.output.OutputFormat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The files that a run has read, which its outputs must not destroy.
 *
 * @param input the family; null if that comes from a store
 * @param isKept whether it is an alignment whose columns are kept
 */
public record Sources(@Nullable Path input, boolean isKept, List<Path> others) {
  /** Returns the file behind the input, which for standard input is the one that a shell opened. */
  private Optional<Path> inputFile() {
    return Optional.ofNullable(input)
        .map(path -> Input.isStandard(path) ? Path.of("/dev/stdin") : path);
  }

  /** Returns a new list of all these files and some more. */
  public List<Path> with(List<Path> more) {
    List<Path> all = new ArrayList<>(others);
    all.addAll(more);
    inputFile().ifPresent(all::add);
    return all;
  }

  /**
   * Throws {@link InputException} if an alignment is to replace the input, and would hold less than
   * that does.
   */
  void checkReplacing(Path output, OutputFormat format, Edits edits) {
    Path file = Destination.identity(output);
    if (Files.isRegularFile(file)
        && inputFile().map(Destination::identity).filter(file::equals).isPresent()) {
      Optional<String> lost =
          edits.selection().byName().keySet().stream()
              .findFirst()
              .map(name -> "the residues that --" + name + " leaves out")
              .or(() -> lostBy(format, file));
      if (lost.isPresent()) {
        throw new InputException(
            "-o would overwrite the input "
                + output
                + ", and lose "
                + lost.get()
                + "; name another file");
      }
    }
  }

  private Optional<String> lostBy(OutputFormat format, Path file) {
    try (Lines lines = Lines.open(file)) {
      return format == OutputFormat.HTML
          ? Optional.of("a form that can be read again")
          : Readers.lostBy(Format.valueOf(format.name()), lines, isKept);
    }
  }
}
