package dev.tierstar.command;

import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Progress;
import dev.tierstar.engine.options.Units;
import dev.tierstar.tools.batch.FileBatch;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Shows a batch's progress, warnings and failures, and keeps the worst status. */
final class BatchConsole implements FileBatch.Listener {
  private final Console console = new Console();
  private final long began = System.nanoTime();
  private final boolean quiet;
  private final StopOptions stop;
  private final Consumer<Progress> reminder;
  private final ProgressLine line = new ProgressLine();
  private int status;

  BatchConsole(boolean quiet, StopOptions stop) {
    this.reminder = stop.reminder();
    this.stop = stop;
    this.quiet = quiet;
  }

  /** Runs a batch until it ends or a signal comes, and returns the exit status. */
  int run(FileBatch.Plan plan, BiFunction<FileBatch, Cancellation, FileBatch.Tally> work) {
    Cancellation signal = Interrupts.watch();
    FileBatch.Tally tally = work.apply(new FileBatch(plan, this, signal), signal);
    Console.clearLiveLine();
    boolean endedByItself =
        tally.proved() < tally.written() && stop.stopping().isLeftOpen() && !signal.isCancelled();
    if (!quiet) {
      Console.line(
          describe(tally)
              + " in "
              + Units.duration(elapsed())
              + "; see "
              + plan.folder().resolve("summary.tsv")
              + (endedByItself ? "; --time-limit 10m lets the proofs go on" : ""));
    } else if (endedByItself) {
      Console.warning(describe(tally) + "; --time-limit 10m lets the proofs go on");
    }
    return status != 0 ? status : stop.status(tally.proved() == tally.written(), signal);
  }

  @Override
  public void warning(String message) {
    Console.warning(message);
  }

  @Override
  public String failed(Path input, RuntimeException cause) {
    String message = Program.explain(cause);
    Console.error(message.startsWith(input + ":") ? message : input + ": " + message);
    status = Math.max(status, Program.statusOf(cause));
    return message;
  }

  @Override
  public void advanced(FileBatch.Tally tally) {
    show(() -> describe(tally));
  }

  @Override
  public void searching(FileBatch.Tally tally, Path input, Progress progress) {
    if (!quiet) {
      reminder.accept(progress);
    }
    show(() -> describe(tally) + " | " + input.getFileName() + ": " + line.describe(progress));
  }

  private void show(Supplier<String> text) {
    if (!quiet) {
      console.show(elapsed(), text);
    }
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - began);
  }

  private static String describe(FileBatch.Tally tally) {
    return tally.written()
        + " of "
        + tally.families()
        + " families aligned ("
        + tally.proved()
        + " proved optimal"
        + (tally.kept() > 0 ? ", " + tally.kept() + " kept from before" : "")
        + ")"
        + (tally.failed() > 0 ? ", " + tally.failed() + " failed" : "");
  }
}
