package dev.tierstar.tools.output;

import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.InputException;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What is done to a result before it is written.
 *
 * @param trim the confidence that a column needs, if any is left out
 */
public record Edits(boolean leftAlign, @Nullable Double trim) {
  /** Throws {@link InputException} unless the confidence lies from 0 to 1. */
  public Edits {
    if (trim != null && !(trim >= 0 && trim <= 1)) {
      throw new InputException("--trim takes a confidence from 0 to 1, not " + trim);
    }
  }

  public SearchResult apply(SearchResult found, Consumer<String> warnings) {
    SearchResult result = found;
    if (leftAlign && result.descriptor().kept().isEmpty()) {
      result = result.leftAligned();
    } else if (leftAlign) {
      warnings.accept("no gap was moved left, since that would not keep the columns");
    }
    if (found.optimal() && !result.optimal()) {
      warnings.accept(
          "left-aligning raised the cost from the proved optimum, "
              + found.cost()
              + ", to "
              + result.cost());
    }
    if (trim == null) {
      return result;
    } else if (result.confidence().isEmpty()) {
      warnings.accept(
          "nothing was trimmed, since only the accurate preset's weights give a confidence");
      return result;
    }
    SearchResult trimmed = result.trimmed(trim);
    warnOfEmptyRows(trimmed.alignment(), warnings);
    return trimmed;
  }

  /** Returns those that are asked for, by their names. */
  public Map<String, String> asOptions() {
    Map<String, String> options =
        new TreeMap<>(leftAlign ? Map.of("left-align", "true") : Map.of());
    Optional.ofNullable(trim).ifPresent(least -> options.put("trim", Double.toString(least)));
    return options;
  }

  private static void warnOfEmptyRows(Alignment trimmed, Consumer<String> warnings) {
    List<String> empty =
        IntStream.range(0, trimmed.rows().size())
            .filter(row -> Columns.isEmpty(trimmed.rows().get(row)))
            .mapToObj(row -> Names.quoted(Names.of(trimmed.headers().get(row))))
            .toList();
    if (!empty.isEmpty()) {
      warnings.accept(
          (trimmed.columns() == 0
                  ? "trimming left no column"
                  : "trimming left no residue of " + Names.some(empty))
              + "; a lower --trim keeps more");
    }
  }
}
