package dev.tierstar.cli;

import dev.tierstar.engine.Aligner;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.run.Units;
import dev.tierstar.tools.ConfigFile;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What {@code align} and {@code resume} have in common: running a search, and reporting on it. */
final class SearchOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Mixin private OutputOptions output;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description = "Stop after 90s, 10m or 2h, with the best alignment and its gap.")
  private @Nullable String timeLimit;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Read options from a file, such as tune writes. Flags override it.")
  private @Nullable Path config;

  /** Returns a builder with the flags' settings. */
  Aligner.Builder builder() {
    Aligner.Builder builder = ConfigFile.apply(Flags.given(command, config), Aligner.builder());
    if (timeLimit != null) {
      builder.timeLimit(Units.parseDuration(timeLimit));
    }
    if (!output.isQuiet()) {
      builder.listener(new Console()::show);
    }
    return builder.warnings(Console::warning);
  }

  /** Runs a search until it ends or a signal comes, and writes its result. */
  void run(@Nullable Path input, @Nullable Path store, Function<Cancellation, Result> search) {
    Consumer<Result> writer = output.prepare(input);
    Cancellation cancellation = Interrupts.watch();
    Result result = search.apply(cancellation);
    Console.clearLiveLine();
    writer.accept(result);
    if (!output.isQuiet()) {
      Console.line(
          summary(result)
              + (result.optimal() || store == null
                  ? ""
                  : "; carry on with: tierstar resume " + store));
    }
  }

  static String summary(Result result) {
    String proof =
        result.optimal()
            ? "proved optimal"
            : "not proved optimal: lower bound "
                + result.lowerBound()
                + ", gap "
                + (result.cost() - result.lowerBound());
    return "cost "
        + result.cost()
        + ", "
        + proof
        + " ("
        + result.algorithm()
        + ", "
        + result.heuristic()
        + ", "
        + Units.count((double) result.expanded())
        + " states, "
        + Units.duration(result.elapsed())
        + ")";
  }
}
