package dev.tierstar.cli;

import com.google.gson.stream.JsonWriter;
import dev.tierstar.command.AlignmentFiles;
import dev.tierstar.command.CodonOptions;
import dev.tierstar.command.Console;
import dev.tierstar.command.EditOptions;
import dev.tierstar.command.Input;
import dev.tierstar.command.Quiet;
import dev.tierstar.command.Sources;
import dev.tierstar.engine.report.Layout;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.InputException;
import dev.tierstar.model.dna.GeneticCode;
import dev.tierstar.model.format.Readers;
import dev.tierstar.model.library.Grouping;
import dev.tierstar.tools.output.Destination;
import dev.tierstar.tools.output.Edits;
import dev.tierstar.tools.output.ForeignAlignment;
import dev.tierstar.tools.output.OutputFormat;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tierstar edit}. */
@Command(
    description = "Trim, mask, convert or draw an alignment from anywhere.",
    footer = {
      "  tierstar edit mafft.fasta --trim 0.85 -o trimmed.phy",
      "  tierstar edit seed.sto --occupancy 0.5 -o seed.html"
    })
final class EditCommand implements Runnable {
  @Parameters(paramLabel = "ALIGNMENT", description = "In any input format; - for standard input.")
  private Path input;

  @Mixin private AlignmentFiles files;
  @Mixin private EditOptions editOptions;
  @Mixin private CodonOptions codons;

  @Option(
      names = "--confidence",
      negatable = true,
      description =
          "Rate the residues for a page, a report or Stockholm. Default: up to 2,000 rows.")
  private @Nullable Boolean confidence;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write the confidence, and what was kept, as JSON.")
  private @Nullable Path report;

  @Mixin private Quiet quiet;

  @Override
  public void run() {
    Edits edits = editOptions.edits();
    if (Boolean.FALSE.equals(confidence) && edits.selection().needsConfidence()) {
      throw new InputException(
          "--trim and --mask need the confidence that --no-confidence leaves out");
    }
    GeneticCode code = codons.code();
    Readers.Aligned read = Input.toKeep(input);
    Sources sources = new Sources(input, true, List.of());
    List<AlignmentFiles.Output> outputs = files.prepare(sources, edits);
    Destination reportFile =
        Destination.of(report).sparing("--report", sources.with(files.paths()));

    ForeignAlignment given = new ForeignAlignment(read, code, Input.name(input));
    ForeignAlignment edited = edits.leftAlign() ? given.leftAligned(Console::warning) : given;
    boolean rates = edits.selection().needsConfidence() || showsConfidence(read.alignment());
    Layout layout = new Layout(edited.whole(rates), edits.selection());
    Edits.warnOfLosses(layout, Console::warning);
    outputs.forEach(output -> output.write(layout, null));
    if (report != null) {
      reportFile.write(
          out -> {
            JsonWriter json = new JsonWriter(out);
            json.setIndent("  ");
            json.beginObject().name("sequences").value(read.alignment().rows().size());
            layout.report(json, false);
            json.endObject();
            out.write('\n');
          });
    }
    if (!quiet.isOn()) {
      Console.line(Edits.summary(layout));
    }
  }

  /** A Stockholm file's own probabilities are replaced only when that is asked for. */
  private boolean showsConfidence(Alignment alignment) {
    if (confidence != null) {
      return confidence;
    }
    boolean inStockholm = files.have(OutputFormat.STOCKHOLM);
    boolean hasOwn =
        alignment.annotations().stream().anyMatch(each -> each.feature().startsWith("PP"));
    return (report != null || inStockholm || files.have(OutputFormat.HTML))
        && !(inStockholm && hasOwn)
        && alignment.rows().size() <= Grouping.VAST;
  }
}
