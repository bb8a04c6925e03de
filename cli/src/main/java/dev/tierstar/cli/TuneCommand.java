package dev.tierstar.cli;

import dev.tierstar.command.Console;
import dev.tierstar.command.Costs;
import dev.tierstar.command.Flags;
import dev.tierstar.command.Input;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.options.Units;
import dev.tierstar.engine.run.Problems;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.tools.config.ConfigFile;
import dev.tierstar.tools.output.Destination;
import dev.tierstar.tools.tune.Ranking;
import dev.tierstar.tools.tune.Tuner;
import dev.tierstar.tools.tune.Tuning;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tierstar tune}. */
@Command(
    description =
        "Measure the disks, forecast a run's time, memory and disk, and try storage settings.",
    modelTransformer = Flags.ForAlign.class,
    footer = {
      "  tierstar tune family.fasta --memory 512m --time-limit 1m -o family.conf",
      "  tierstar align family.fasta --config family.conf"
    })
final class TuneCommand implements Runnable {
  @Spec private CommandSpec command;

  @Parameters(paramLabel = "INPUT", description = "As for align.")
  private Path input;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The file for align --config. Default: tierstar.conf.")
  private Path output = Path.of("tierstar.conf");

  @Option(
      names = "--disk",
      paramLabel = "DIR",
      description = "A folder on the disk that the --store will be on. Default: scratch space.")
  private @Nullable Path disk;

  @Option(
      names = "--probe",
      paramLabel = "TIME",
      description = "About how long each of the 37 probes of the settings may take. Default: 1s.")
  private String probe = "1s";

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description =
          "End within this time, such as 40s. More of it makes the forecast better. Default: 30s, and the probes.")
  private @Nullable String timeLimit;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public void run() {
    Options options = Flags.given(command, null);
    Costs costs = new Costs(options);
    List<Sequence> sequences = Input.sequences(input);
    Problems.requireFew(sequences);
    Destination file =
        Destination.of(output).sparing("-o", List.of(input)).sparing("-o", costs.files());
    Map<String, String> written = costs.withWholePaths().over(options).texts();
    // A value that the file cannot hold is refused before the work.
    ConfigFile.text("", written);
    Tuning tuning =
        new Tuner(
                LibraryCosts.problem(
                    sequences, costs.costs(Alphabet.of(sequences)), costs.library(sequences)),
                options,
                disk,
                Units.parseDuration(probe),
                timeLimit == null ? null : Units.parseDuration(timeLimit),
                Console::line)
            .run();
    Ranking ranking = tuning.ranking();
    written.putAll(ranking.choice());
    file.write(ConfigFile.text("Written by tierstar tune.\n" + ranking.verdict(), written));
    Destination.of(null).write(tuning.render(json));
    Console.line("use it with: tierstar align " + input + " --config " + output);
  }
}
