package dev.tierstar.command;

import dev.tierstar.engine.Aligner;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Progress;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Stopping;
import dev.tierstar.engine.config.Units;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.model.InputException;
import dev.tierstar.tools.output.Edits;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;

/** What every command that searches has: limits, progress, and somewhere for the result. */
public final class RunOptions {
  @Mixin private OutputOptions output;

  @Mixin private StopOptions stop;

  @Mixin private EditOptions edits;

  /** Throws {@link InputException} if the edits need what these costs will not give. */
  public void check(CostOptions costs) {
    edits.check(costs);
  }

  public void note(String message) {
    if (!output.isQuiet()) {
      Console.note(message);
    }
  }

  public Stopping stopping() {
    return stop.stopping();
  }

  /** Gives a builder the limits, and those who hear of the run. */
  public Aligner.Builder applyTo(Aligner.Builder builder, List<String> hints) {
    output.trace().ifPresent(builder::trace);
    return stop.applyTo(builder).listener(listener(hints)).warnings(Console::warning);
  }

  /** {@code hints} say what would help, beside a limit, if the proof looks far off. */
  public Observers observers(List<String> hints) {
    return new Observers(listener(hints), Console::warning, output.trace().orElse(null));
  }

  private Consumer<Progress> listener(List<String> hints) {
    if (output.isQuiet()) {
      return progress -> {};
    }
    return stop.outlook(hints).andThen(new ProgressLine().shownOn(new Console()));
  }

  /**
   * Runs a search until it ends or a signal comes, writes its result, and returns the exit status.
   *
   * @param howToResume advice for a search that stops early, or empty
   */
  public int run(
      @Nullable Path input,
      List<Path> costFiles,
      CertificateFile certificate,
      String howToResume,
      Function<Cancellation, Result> search) {
    Consumer<Result> writer = output.prepare(input, costFiles, certificate);
    Cancellation signal = Interrupts.watch();
    Edits chosen = edits.edits();
    Result found = search.apply(signal);
    Console.clearLiveLine();
    Result result = chosen.apply(found, Console::warning);
    writer.accept(result);
    if (!output.isQuiet()) {
      Console.line(
          summary(result) + (result.optimal() || howToResume.isEmpty() ? "" : "; " + howToResume));
    }
    return stop.status(result.optimal(), signal);
  }

  private static String summary(Result result) {
    return SearchResult.verdict(result)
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
