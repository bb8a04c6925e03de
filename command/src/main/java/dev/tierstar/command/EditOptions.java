package dev.tierstar.command;

import dev.tierstar.engine.report.Selection;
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
      names = "--occupancy",
      paramLabel = "SHARE",
      description =
          "Write only the columns in which at least this share of the rows have a residue.")
  private @Nullable Double occupancy;

  @Option(
      names = "--mask",
      paramLabel = "CONFIDENCE",
      description = "Write each residue of less confidence as X or N.")
  private @Nullable Double mask;

  @Option(
      names = "--left-align",
      description =
          "Move each gap in a repeat to the repeat's left end, as variant callers expect.")
  private boolean leftAlign;

  public Edits edits() {
    return new Edits(leftAlign, new Selection(trim, occupancy, mask));
  }

  /** Throws {@link InputException} if these need what some costs will not give. */
  public void check(Costs costs) {
    if (edits().selection().needsConfidence() && !costs.giveConfidence()) {
      throw new InputException(
          (trim != null ? "--trim" : "--mask")
              + " needs a confidence, which only the accurate preset gives, without a --library");
    }
  }
}
