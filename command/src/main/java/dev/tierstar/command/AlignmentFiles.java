package dev.tierstar.command;

import dev.tierstar.engine.report.Layout;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.tools.output.Destination;
import dev.tierstar.tools.output.Edits;
import dev.tierstar.tools.output.OutputFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where an alignment is written, and in what form. */
public final class AlignmentFiles {
  /** Writes an alignment, with what the search that made it has proved, if one did. */
  public interface Output {
    void write(Layout layout, @Nullable SearchResult result);
  }

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "Write the alignment here, and not to standard output. .gz, .bgz, .bz2, .xz or .zst compresses it. May be repeated.")
  private List<Path> outputs = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES}. Default: by the extension of -o, or else fasta.")
  private @Nullable OutputFormat format;

  public List<Path> paths() {
    return outputs.isEmpty() ? List.of(Path.of("-")) : outputs;
  }

  public boolean have(OutputFormat wanted) {
    return paths().stream().map(this::formatOf).anyMatch(wanted::equals);
  }

  /** Checks now that the files can be written, and that none would lose a source. */
  public List<Output> prepare(Sources sources, Edits edits) {
    List<Path> taken = new ArrayList<>(sources.others());
    List<Output> writers = new ArrayList<>();
    for (Path output : paths()) {
      OutputFormat form = formatOf(output);
      Destination file = Destination.of(output).sparing("-o", taken);
      sources.checkReplacing(output, form, edits);
      writers.add(
          (layout, result) -> file.write(out -> form.write(layout, result, out, Console::warning)));
      taken.add(output);
    }
    return writers;
  }

  private OutputFormat formatOf(Path output) {
    return format != null ? format : OutputFormat.ofName(output.toString());
  }
}
