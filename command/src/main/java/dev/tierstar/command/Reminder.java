package dev.tierstar.command;

import dev.tierstar.engine.Progress;
import dev.tierstar.engine.report.ProgressSnapshot;
import java.time.Duration;
import java.util.function.Consumer;

/** Tells the user of a long search that has no limit, once, that only its proof will end it. */
final class Reminder implements Consumer<Progress> {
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
