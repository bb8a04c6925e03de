package dev.tierstar.cli;

import dev.tierstar.command.Console;
import dev.tierstar.command.Costs;
import dev.tierstar.command.Flags;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.options.Units;
import dev.tierstar.engine.run.AlignmentTask;
import dev.tierstar.engine.space.job.SpaceTask;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.tools.config.ConfigFile;
import dev.tierstar.tools.output.Destination;
import dev.tierstar.tools.puzzle.Puzzle;
import dev.tierstar.tools.tune.Ranking;
import dev.tierstar.tools.tune.Tuner;
import dev.tierstar.tools.tune.Tuning;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tierstar tune}. */
@Command(
    description =
        "Time a search under several storage settings, and say what it moves in each budget.",
    modelTransformer = Flags.ForAlign.class,
    footer = {
      "  tierstar tune family.fasta --memory 512m --time-limit 1m -o family.conf",
      "  tierstar align family.fasta --config family.conf"
    })
final class TuneCommand implements Runnable {
  @Spec private CommandSpec command;

  @Parameters(paramLabel = "INPUT", description = Subject.HELP)
  private String input;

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
      description =
          "About how long a trial goes on once it spills. Default: 3%% of the time limit.")
  private @Nullable String probe;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description = "End within about this time. More of it tries more work. Default: 1m.")
  private String timeLimit = "1m";

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public void run() {
    Options options = Flags.given(command, null);
    Costs costs = new Costs(options);
    Subject subject = new Subject(input, options);
    Destination file =
        Destination.of(output).sparing("-o", List.of(Path.of(input))).sparing("-o", costs.files());
    Map<String, String> written = costs.withWholePaths().over(options).texts();
    // A value that the file cannot hold is refused before the work.
    ConfigFile.text("", written);
    Tuning tuning =
        new Tuner(
                Request.of(options, draft -> draft.scratch = disk),
                searchOf(subject, costs),
                Units.parseDuration(timeLimit),
                probe == null ? null : Units.parseDuration(probe),
                Console::line)
            .run();
    Ranking ranking = tuning.ranking();
    written.putAll(ranking.choice());
    file.write(ConfigFile.text("Written by tierstar tune.\n" + ranking.verdict(), written));
    Destination.of(null).write(tuning.render(json));
    Console.line("use it with: tierstar " + subject.command() + " --config " + output);
  }

  private static BiConsumer<Request, Cancellation> searchOf(Subject subject, Costs costs) {
    Puzzle puzzle = subject.puzzle;
    if (puzzle != null) {
      return (request, stop) -> SpaceTask.run(request, puzzle, stop);
    }
    CostModel model = costs.costs(Alphabet.of(subject.sequences));
    PairWeights library = costs.library(subject.sequences);
    return (request, stop) ->
        AlignmentTask.align(
            request.with(
                draft -> {
                  draft.costs = model;
                  draft.library = library;
                }),
            subject.sequences,
            stop);
  }
}
