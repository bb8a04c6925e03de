package dev.tierstar.command;

import dev.tierstar.engine.Aligner;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.Progress;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Stopping;
import dev.tierstar.engine.config.Units;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.model.InputException;
import dev.tierstar.tools.output.Edits;
import java.util.function.Consumer;
import java.util.function.Function;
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
  public Aligner.Builder applyTo(Aligner.Builder builder) {
    output.trace().ifPresent(builder::trace);
    return stop.applyTo(builder).listener(listener()).warnings(Console::warning);
  }

  public Observers observers() {
    return new Observers(listener(), Console::warning, output.trace().orElse(null));
  }

  private Consumer<Progress> listener() {
    if (output.isQuiet()) {
      return progress -> {};
    }
    return stop.reminder().andThen(new ProgressLine().shownOn(new Console()));
  }

  /**
   * Runs a search until it ends or a signal comes, writes its result, and returns the exit status.
   *
   * @param howToResume advice for a search that stops early, or empty
   */
  public int run(
      Sources sources,
      CertificateFile certificate,
      String howToResume,
      Function<Cancellation, Result> search) {
    Edits chosen = edits.edits();
    Consumer<Result> writer = output.prepare(sources, chosen, certificate);
    Cancellation signal = Interrupts.watch();
    Result found = search.apply(signal);
    Console.clearLiveLine();
    Result result = chosen.apply(found, Console::warning);
    writer.accept(result);
    String advice =
        howToResume.isEmpty() && SearchResult.endedByItself(result)
            ? howToGoOn(result)
            : howToResume;
    String summary = summary(result) + (result.optimal() || advice.isEmpty() ? "" : "; " + advice);
    if (!output.isQuiet()) {
      Console.line(summary);
    } else if (SearchResult.endedByItself(result)) {
      Console.warning(summary);
    }
    return stop.status(result.optimal(), signal);
  }

  /** Past a lattice, the pairs alone seldom prove anything. */
  private static String howToGoOn(Result result) {
    return result.heuristic() == Heuristic.ORDER || ((SearchResult) result).problem().isPlain()
        ? "to go on, add --time-limit 10m or --require-proof"
        : "to go on, add --time-limit 10m";
  }

  /** The algorithm is named only if it has expanded a state. */
  private static String summary(Result result) {
    if (result.expanded() == 0) {
      return SearchResult.verdict(result) + ", in " + Units.duration(result.elapsed());
    }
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
