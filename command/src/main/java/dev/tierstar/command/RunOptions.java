package dev.tierstar.command;

import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Progress;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.config.Units;
import dev.tierstar.engine.report.SearchResult;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What every command that searches has: a time limit, progress, and somewhere for the result. */
public final class RunOptions {
  @Mixin private OutputOptions output;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description = "Stop after 90s, 10m or 2h, with the best alignment and its gap.")
  private @Nullable String timeLimit;

  public @Nullable Duration timeLimit() {
    return timeLimit == null ? null : Units.parseDuration(timeLimit);
  }

  public Consumer<Progress> listener() {
    return output.isQuiet() ? progress -> {} : new Console()::show;
  }

  public Consumer<String> warnings() {
    return Console::warning;
  }

  /**
   * Runs a search until it ends or a signal comes, and writes its result.
   *
   * @param howToResume advice for a search that stops early, or empty
   */
  public void run(
      @Nullable Path input,
      List<Path> costFiles,
      String howToResume,
      Function<Cancellation, Result> search) {
    Consumer<Result> writer = output.prepare(input, costFiles);
    Result result = search.apply(Interrupts.watch());
    Console.clearLiveLine();
    writer.accept(result);
    if (!output.isQuiet()) {
      Console.line(
          summary(result) + (result.optimal() || howToResume.isEmpty() ? "" : "; " + howToResume));
    }
  }

  private static String summary(Result result) {
    String proof =
        result.optimal()
            ? "proved optimal"
            : "not proved optimal: lower bound "
                + result.lowerBound()
                + ", gap "
                + (result.cost() - result.lowerBound());
    return "cost "
        + result.cost()
        + (SearchResult.isOfCodons(result) ? " for the translated proteins, " : ", ")
        + proof
        + " ("
        + result.algorithm()
        + (result instanceof SearchResult outcome && outcome.status().isExternal()
            ? " in external form, "
            : ", ")
        + result.heuristic()
        + ", "
        + Units.count((double) result.expanded())
        + " states, "
        + Units.duration(result.elapsed())
        + ")";
  }
}
