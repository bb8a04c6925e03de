package dev.tierstar.command;

import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.Progress;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.options.Units;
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
  public void check(Costs costs) {
    edits.check(costs);
  }

  public void note(String message) {
    if (!output.isQuiet()) {
      Console.note(message);
    }
  }

  /** Returns a request with the limits and those who hear of the run, and some other settings. */
  public Request request(Options options, Consumer<Request.Draft> settings) {
    return Request.of(
        options,
        settings.andThen(
            draft -> {
              draft.stopping = stop.stopping();
              draft.observers =
                  new Observers(listener(), Console::warning, output.trace().orElse(null));
            }));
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
      Function<Cancellation, SearchResult> search) {
    Edits chosen = edits.edits();
    Consumer<SearchResult> writer = output.prepare(sources, chosen, certificate);
    Cancellation signal = Interrupts.watch();
    SearchResult found = search.apply(signal);
    Console.clearLiveLine();
    SearchResult result = chosen.apply(found, Console::warning);
    writer.accept(result);
    String advice =
        howToResume.isEmpty() && result.endedByItself() ? howToGoOn(result) : howToResume;
    String summary = summary(result) + (result.optimal() || advice.isEmpty() ? "" : "; " + advice);
    if (!output.isQuiet()) {
      if (!chosen.selection().isAll()) {
        Console.line(Edits.summary(result.layout()));
      }
      Console.line(summary);
    } else if (result.endedByItself()) {
      Console.warning(summary);
    }
    return stop.status(result.optimal(), signal);
  }

  /** Past a lattice, the pairs alone seldom prove anything. */
  private static String howToGoOn(SearchResult result) {
    return result.heuristic() == Heuristic.ORDER || result.problem().isPlain()
        ? "to go on, add --time-limit 10m or --require-proof"
        : "to go on, add --time-limit 10m";
  }

  /** The algorithm is named only if it has expanded a state. */
  private static String summary(SearchResult result) {
    if (result.expanded() == 0) {
      return result.verdict() + ", in " + Units.duration(result.elapsed());
    }
    return result.verdict()
        + " ("
        + result.algorithm()
        + (result.status().isExternal() ? " in external form, " : ", ")
        + result.heuristic()
        + ", "
        + Units.count((double) result.expanded())
        + " states, "
        + Units.duration(result.elapsed())
        + ")";
  }
}
