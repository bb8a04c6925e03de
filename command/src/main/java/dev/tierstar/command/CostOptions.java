package dev.tierstar.command;

import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.SubstitutionMatrix;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a cost model. */
public final class CostOptions {
  @Option(
      names = "--preset",
      paramLabel = "NAME",
      completionCandidates = Presets.class,
      description = "${COMPLETION-CANDIDATES}. Default: protein or dna, by the letters.")
  private @Nullable String preset;

  @Option(
      names = "--matrix",
      paramLabel = "NAME|FILE",
      description =
          "Scores in place of the preset's: BLOSUM30 to BLOSUM90, PAM10 to PAM500, NUC44, or a file in NCBI's format.")
  private @Nullable String matrix;

  @Option(names = "--gap-open", paramLabel = "N", description = "Cost of starting a gap.")
  private @Nullable Integer gapOpen;

  @Option(names = "--gap-extend", paramLabel = "N", description = "Cost of each column of a gap.")
  private @Nullable Integer gapExtend;

  @Option(
      names = "--end-gap-open",
      paramLabel = "N",
      description = "The same as --gap-open, at a row's ends.")
  private @Nullable Integer endGapOpen;

  @Option(
      names = "--end-gap-extend",
      paramLabel = "N",
      description = "The same as --gap-extend, at a row's ends.")
  private @Nullable Integer endGapExtend;

  @Option(names = "--gap-gap", paramLabel = "N", description = "Cost of two gaps in a column.")
  private @Nullable Integer gapGap;

  public CostModel costs(List<Sequence> sequences) {
    CostModel base = preset == null ? CostModel.suiting(sequences) : CostModel.preset(preset);
    return new CostModel(
        matrix == null ? base.matrix() : matrix(matrix),
        Objects.requireNonNullElse(gapOpen, base.gapOpen()),
        Objects.requireNonNullElse(gapExtend, base.gapExtend()),
        Objects.requireNonNullElse(endGapOpen, base.endGapOpen()),
        Objects.requireNonNullElse(endGapExtend, base.endGapExtend()),
        Objects.requireNonNullElse(gapGap, base.gapGap()));
  }

  private static SubstitutionMatrix matrix(String name) {
    Optional<SubstitutionMatrix> builtIn = SubstitutionMatrix.named(name);
    if (builtIn.isEmpty() && !Files.exists(Path.of(name))) {
      throw new InputException(
          "'"
              + name
              + "' is neither a file nor a built-in matrix: BLOSUM30 to BLOSUM90 by fives, BLOSUM62, PAM10 to PAM500 by tens, PAM250-1978, NUC44");
    }
    return builtIn.orElseGet(() -> SubstitutionMatrix.read(Path.of(name)));
  }

  static final class Presets implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return CostModel.PRESETS.iterator();
    }
  }
}
