package dev.tierstar.cli;

import dev.tierstar.command.AlignmentFiles;
import dev.tierstar.command.Console;
import dev.tierstar.command.Input;
import dev.tierstar.command.Quiet;
import dev.tierstar.command.Sources;
import dev.tierstar.engine.report.Layout;
import dev.tierstar.engine.report.Selection;
import dev.tierstar.engine.report.Whole;
import dev.tierstar.model.InputException;
import dev.tierstar.model.text.Names;
import dev.tierstar.tools.batch.Folders;
import dev.tierstar.tools.concat.Supermatrix;
import dev.tierstar.tools.output.Destination;
import dev.tierstar.tools.output.Edits;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tierstar concat}. */
@Command(
    description =
        "Join the alignments of families into a supermatrix, with one row for each taxon.",
    footer =
        "  tierstar concat aligned/ --taxon-delimiter @ -o matrix.fasta --partitions matrix.txt")
final class ConcatCommand implements Runnable {
  @Parameters(
      arity = "1..*",
      paramLabel = "ALIGNMENT|DIR",
      description = "Alignments in any input format, and folders of them, such as a batch's.")
  private List<Path> inputs = new ArrayList<>();

  @Mixin private AlignmentFiles files;

  @Option(
      names = "--partitions",
      paramLabel = "FILE",
      description = "Write each family's columns here, for IQ-TREE and RAxML.")
  private @Nullable Path partitions;

  @Option(
      names = "--taxon-delimiter",
      paramLabel = "TEXT",
      description = "A taxon is a row's name up to this. Default: the whole name.")
  private @Nullable String delimiter;

  @Option(
      names = "--keep-longest",
      description = "Of a taxon's rows in one family, keep the one with the most residues.")
  private boolean keepLongest;

  @Mixin private Quiet quiet;

  @Override
  public void run() {
    Supermatrix matrix = new Supermatrix(delimiter, keepLongest);
    List<Path> families = families();
    Sources sources = new Sources(null, true, families);
    List<AlignmentFiles.Output> outputs = files.prepare(sources, new Edits(false, Selection.ALL));
    Destination partitionsFile =
        Destination.of(partitions).sparing("--partitions", sources.with(files.paths()));
    for (Path family : families) {
      matrix.add(Folders.familyOf(family), Input.name(family), Input.toKeep(family));
    }
    matrix.check(Console::warning);
    Layout layout =
        new Layout(
            Whole.of(matrix.alignment(), matrix.alphabet(), 1, Optional.empty()), Selection.ALL);
    outputs.forEach(output -> output.write(layout, null));
    if (partitions != null) {
      partitionsFile.write(matrix.partitions());
    }
    if (!quiet.isOn()) {
      Console.line(matrix.summary());
    }
  }

  private List<Path> families() {
    List<Path> families = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (Path input : inputs) {
      boolean isFolder = Files.isDirectory(input);
      for (Path family :
          isFolder ? Folders.alignmentsIn(input, Console::warning) : List.of(input)) {
        if (!seen.add(Destination.identity(family))) {
          throw new InputException(family + " is given twice");
        }
        families.add(family);
      }
    }
    if (families.isEmpty()) {
      throw new InputException("there are no alignments in " + Names.some(inputs));
    }
    return families;
  }
}
