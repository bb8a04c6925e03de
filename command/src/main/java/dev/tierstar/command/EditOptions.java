package dev.tierstar.command;

import dev.tierstar.model.InputException;
import dev.tierstar.tools.output.Edits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that change an alignment once it has been found. */
public final class EditOptions {
  @Option(
      names = "--trim",
      paramLabel = "CONFIDENCE",
      description = "Write only the columns of at least this confidence, from 0 to 1.")
  private @Nullable Double trim;

  @Option(
      names = "--left-align",
      description =
          "Move each gap in a repeat to the repeat's left end, as variant callers expect.")
  private boolean leftAlign;

  public Edits edits() {
    return new Edits(leftAlign, trim);
  }

  /** Throws {@link InputException} if these need what some costs will not give. */
  public void check(Costs costs) {
    if (edits().trim() != null && !costs.giveConfidence()) {
      throw new InputException(
          "--trim needs a confidence, which only the accurate preset gives, without a --library");
    }
  }
}
