package dev.tierstar.command;

import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Progress;
import dev.tierstar.engine.config.MaxGap;
import dev.tierstar.engine.config.Stopping;
import dev.tierstar.engine.options.Units;
import dev.tierstar.engine.report.ProgressSnapshot;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options that say when a search may stop short of its proof, and whether that is a failure.
 */
public final class StopOptions {
  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description =
          "Work on the proof for up to 90s, 10m or 2h, and then write the best alignment.")
  private @Nullable String timeLimit;

  @Option(
      names = "--max-gap",
      paramLabel = "N|P%",
      description =
          "Stop once the alignment is proved within N of the optimum, or within P percent of its cost.")
  private @Nullable String maxGap;

  @Option(
      names = "--require-proof",
      description =
          "Go on to the proof. If that is cut short, write the alignment, but end with status 3.")
  private boolean requireProof;

  public Stopping stopping() {
    return new Stopping(
        timeLimit == null ? null : Units.parseDuration(timeLimit),
        maxGap == null ? MaxGap.NONE : MaxGap.parse(maxGap),
        false,
        requireProof || maxGap != null);
  }

  /** Returns what tells the user of a search without a limit that it has none. */
  Consumer<Progress> reminder() {
    return stopping().isNever() ? new Reminder(Console::note) : progress -> {};
  }

  /**
   * Returns the exit status of a run that wrote all its alignments. A signal has a status of its
   * own.
   */
  int status(boolean proved, Cancellation signal) {
    return proved || !requireProof || signal.isCancelled() ? 0 : Program.UNPROVED;
  }

  /** Tells the user of a long search that has no limit, once, that only its proof will end it. */
  private static final class Reminder implements Consumer<Progress> {
    /** Most proofs are over before this. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Consumer<String> notes;
    private boolean told;

    Reminder(Consumer<String> notes) {
      this.notes = notes;
    }

    /** It foretells nothing, since a gap can stand still until just before it closes. */
    @Override
    public void accept(Progress progress) {
      boolean endsByItself = progress instanceof ProgressSnapshot own && own.isCounted();
      if (!told
          && !endsByItself
          && ProgressLine.hasGap(progress)
          && progress.elapsed().compareTo(PATIENCE) >= 0) {
        told = true;
        notes.accept(
            "this run goes on until it has a proof. Ctrl-C writes the best alignment so far, and --time-limit or --max-gap would set an end");
      }
    }
  }
}
