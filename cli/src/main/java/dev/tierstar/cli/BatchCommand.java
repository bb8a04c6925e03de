package dev.tierstar.cli;

import dev.tierstar.command.BatchConsole;
import dev.tierstar.command.CostOptions;
import dev.tierstar.command.EditOptions;
import dev.tierstar.command.Program;
import dev.tierstar.command.StopOptions;
import dev.tierstar.engine.Aligner;
import dev.tierstar.engine.checkpoint.Identity;
import dev.tierstar.engine.config.MaxGap;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.config.Stopping;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.SequenceFiles;
import dev.tierstar.tools.batch.FileBatch;
import dev.tierstar.tools.config.ConfigFile;
import dev.tierstar.tools.output.OutputFormat;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tierstar batch}. */
@Command(
    description =
        "Align a family from each of many files, in one process. Limits are for each family. Run it again to finish what was cut short.",
    modelTransformer = Flags.ForAlign.class,
    footer = {
      "  tierstar batch families/ -o aligned --time-limit 1m",
      "  tierstar batch genes/*.fna.gz --codons --format phylip-relaxed -o aligned"
    })
final class BatchCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "Files that align reads, and folders of them.")
  private List<Path> inputs;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder for the alignments and summary.tsv.")
  private Path folder = Path.of("");

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES}. Default: fasta.")
  private OutputFormat format = OutputFormat.FASTA;

  @Option(
      names = {"-q", "--quiet"},
      description = "Print only warnings and errors.")
  private boolean quiet;

  @Option(names = "--reports", description = "Write each family's report too, as NAME.json.")
  private boolean reports;

  @Mixin private StopOptions stop;
  @Mixin private EditOptions edits;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Read options from a file, such as tune writes. Flags override it.")
  private @Nullable Path config;

  @Mixin private CostOptions costs;
  @Mixin private NucleotideOptions nucleotides;

  @Override
  public Integer call() {
    if (costs.hasLibrary()) {
      throw new InputException("a --library is for one family, not for a batch");
    }
    edits.check(costs);
    Map<String, String> flags = Flags.given(command, config);
    Aligner.Builder builder = stop.applyTo(ConfigFile.apply(flags, Aligner.builder()));
    boolean translated = nucleotides.applyTo(builder).code() != null;
    Map<Alphabet, CostModel> byAlphabet = new EnumMap<>(Alphabet.class);
    Stream.of(Alphabet.values())
        .forEach(alphabet -> byAlphabet.put(alphabet, costs.costs(alphabet)));
    Aligner aligner = builder.costs(costs.costs(Alphabet.PROTEIN)).build();
    return new BatchConsole(quiet, stop, costs.hints())
        .run(
            new FileBatch.Plan(
                inputs,
                Stream.concat(costs.files().stream(), Stream.ofNullable(config)).toList(),
                folder,
                format,
                edits.edits(),
                reports,
                describe(flags, stop.stopping(), byAlphabet),
                byAlphabet,
                (file, warnings) -> {
                  List<Sequence> sequences = SequenceFiles.read(file, warnings);
                  if (!translated) {
                    costs.warnOfGuess(sequences, warnings);
                  }
                  return sequences;
                }),
            aligner);
  }

  /** Threads, memory and storage change no result, so a batch can be finished with others. */
  private String describe(
      Map<String, String> flags, Stopping stopping, Map<Alphabet, CostModel> byAlphabet) {
    Map<String, String> search = new TreeMap<>(flags);
    search.keySet().removeAll(Settings.STORAGE_OPTIONS);
    search.keySet().removeAll(ConfigFile.RESOURCES);
    if (!stopping.maxGap().equals(MaxGap.NONE)) {
      search.put(
          "max-gap", stopping.maxGap().absolute() + " or " + stopping.maxGap().percent() + "%");
    }
    search.putAll(edits.edits().asOptions());
    return List.of(
            new Program.Version().getVersion()[0],
            search,
            Optional.ofNullable(stopping.timeLimit()),
            format,
            nucleotides,
            byAlphabet.values().stream().map(Identity::inFull).toList())
        .toString();
  }
}
