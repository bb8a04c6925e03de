package dev.tierstar.command;

import dev.tierstar.engine.Result;
import dev.tierstar.model.Format;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Library;
import dev.tierstar.model.format.Writers;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.tools.output.AlignmentPage;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say where a result goes, and in what form. */
final class OutputOptions {
  enum Form {
    FASTA("fa", "fasta", "afa"),
    CLUSTAL("aln", "clw", "clustal"),
    MSF("msf"),
    PHYLIP("phy", "phylip"),
    STOCKHOLM("sto", "stk", "sth", "stockholm"),
    HTML("html", "htm");

    private final String extensions;

    Form(String... extensions) {
      this.extensions = String.join("|", extensions);
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the alignment here, and not to standard output.")
  private @Nullable Path output;

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES}. Default: by the extension of -o, or else fasta.")
  private @Nullable Form format;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write cost, bound and counts as JSON.")
  private @Nullable Path report;

  @Option(
      names = {"-q", "--quiet"},
      description = "Print only warnings and errors.")
  private boolean quiet;

  @Mixin private LibraryOutput library;

  boolean isQuiet() {
    return quiet;
  }

  /** Checks now that the files can be written, and returns what writes a result to them. */
  Consumer<Result> prepare(@Nullable Path input, List<Path> costFiles) {
    Destination alignmentFile = Destination.of(output);
    Destination reportFile = Destination.of(report);
    if (reportFile.collidesWith(output) || reportFile.collidesWith(input)) {
      throw new InputException(
          "--report "
              + report
              + " would overwrite the "
              + (reportFile.collidesWith(output) ? "alignment" : "input"));
    }
    for (Path file : costFiles) {
      if (alignmentFile.collidesWith(file) || reportFile.collidesWith(file)) {
        throw new InputException("the output would overwrite " + file);
      }
    }
    Consumer<Supplier<Library>> libraryFile =
        library.prepare(
            Stream.concat(
                    Stream.of(input, output, report).filter(Objects::nonNull), costFiles.stream())
                .toList());
    return result -> {
      try {
        alignmentFile.write(out -> write(result, out));
      } finally {
        if (report != null) {
          reportFile.write(result.report());
        }
        libraryFile.accept(
            () ->
                result.library().orElseGet(() -> PairWeights.none(result.alignment().sequences())));
      }
    };
  }

  private void write(Result result, Writer out) throws IOException {
    String name = String.valueOf(output).toLowerCase(Locale.ROOT);
    String extension = name.substring(name.lastIndexOf('.') + 1);
    Form form =
        format != null
            ? format
            : Arrays.stream(Form.values())
                .filter(f -> name.contains(".") && extension.matches(f.extensions))
                .findFirst()
                .orElse(Form.FASTA);
    if (form == Form.HTML) {
      out.write(AlignmentPage.of(result));
    } else {
      Writers.write(
          result.alignment(),
          form == Form.STOCKHOLM ? result.confidence() : List.of(),
          Format.valueOf(form.name()),
          out);
    }
  }
}
