package dev.tierstar.command;

import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Progress;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.config.Stopping;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.options.Units;
import dev.tierstar.engine.space.Solution;
import dev.tierstar.engine.space.StateSpace;
import dev.tierstar.engine.space.job.SpaceTask;
import dev.tierstar.model.InputException;
import dev.tierstar.tools.output.Destination;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/**
 * What a command that searches a state space has: a time limit, progress, and somewhere for the
 * path.
 */
public final class PathOptions {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the moves here, and not to standard output.")
  private @Nullable Path output;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write cost, bound and counts as JSON.")
  private @Nullable Path report;

  @Mixin private Quiet quiet;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description = "Stop after 90s, 10m or 2h. Without a path by then, the status is 3.")
  private @Nullable String timeLimit;

  /**
   * Returns those that a command was given among others, of which only the ones named may be given
   * too.
   */
  public static PathOptions among(CommandLine.ParseResult given, Predicate<String> alsoTaken) {
    PathOptions options = new PathOptions();
    CommandSpec own = CommandSpec.forAnnotatedObject(options);
    for (CommandLine.Model.OptionSpec option : given.matchedOptions()) {
      CommandLine.Model.OptionSpec same = own.findOption(option.longestName());
      if (same != null) {
        same.setValue(option.getValue());
      } else if (!alsoTaken.test(option.longestName())) {
        throw new InputException(option.longestName() + " is an option for alignments only");
      }
    }
    return options;
  }

  /**
   * Searches until that ends or a signal comes, writes the moves' numbers, and returns the exit
   * status.
   */
  public int run(Options options, StateSpace space, @Nullable Path store) {
    Destination movesFile = Destination.of(output);
    Destination reportFile =
        Destination.of(report).sparing("--report", Stream.ofNullable(output).toList());
    Consumer<Progress> listener =
        quiet.isOn() ? progress -> {} : new ProgressLine().shownOn(new Console());
    Request request =
        Request.of(
            options,
            draft -> {
              draft.store = store;
              draft.stopping =
                  Stopping.after(timeLimit == null ? null : Units.parseDuration(timeLimit));
              draft.observers = new Observers(listener, Console::warning);
            });
    Cancellation signal = Interrupts.watch();
    Solution solution = SpaceTask.run(request, space, signal);
    Console.clearLiveLine();
    if (report != null) {
      reportFile.write(solution.report());
    }
    switch (solution.outcome()) {
      case OPTIMAL ->
          movesFile.write(
              solution.moves().stream()
                  .map(String::valueOf)
                  .collect(Collectors.joining(" ", "", "\n")));
      case NO_PATH -> throw new InputException("no path leads from the start to a goal");
      case STOPPED -> {
        Console.warning(
            "stopped before a path was found; none costs less than "
                + solution.lowerBound()
                + (store == null ? "" : "; carry on with: tierstar resume " + store));
        return signal.isCancelled() ? 0 : Program.UNPROVED;
      }
    }
    if (!quiet.isOn()) {
      Console.line(
          "cost "
              + solution.cost()
              + ", proved optimal ("
              + solution.algorithm()
              + ", "
              + Units.count((double) solution.expanded())
              + " states, "
              + Units.duration(solution.elapsed())
              + ")");
    }
    return 0;
  }
}
