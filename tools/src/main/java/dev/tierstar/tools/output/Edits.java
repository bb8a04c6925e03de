package dev.tierstar.tools.output;

import dev.tierstar.engine.report.Layout;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.engine.report.Selection;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.text.Names;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What is done to an alignment before it is written. */
public record Edits(boolean leftAlign, Selection selection) {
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
    result = result.selecting(selection);
    if (!selection.isAll()) {
      warnOfLosses(result.layout(), warnings);
    }
    return result;
  }

  /** Returns those that are asked for, by their names. */
  public Map<String, String> asOptions() {
    Map<String, String> options =
        new TreeMap<>(leftAlign ? Map.of("left-align", "true") : Map.of());
    selection.byName().forEach((name, least) -> options.put(name, Double.toString(least)));
    return options;
  }

  /** Says what a selection has kept. */
  public static String summary(Layout layout) {
    String columns = "kept " + layout.columnsKept() + " of " + layout.columns() + " columns";
    return layout.selection().mask() == null
        ? columns
        : columns + ", and masked " + layout.residuesMasked() + " of their residues";
  }

  /** Warns if a selection could not be made, or has left little. */
  public static void warnOfLosses(Layout layout, Consumer<String> warnings) {
    Selection selection = layout.selection();
    if (selection.needsConfidence() && !layout.isRated()) {
      warnings.accept(
          "nothing was trimmed or masked, since only the accurate preset's weights give a confidence");
    }
    if (layout.columnsKept() == layout.columns()) {
      return;
    }
    String advice =
        selection.byName().keySet().stream()
            .filter(name -> !name.equals("mask"))
            .collect(Collectors.joining(" or --", "; a lower --", " keeps more"));
    Alignment kept = layout.alignment();
    List<String> empty =
        IntStream.range(0, kept.rows().size())
            .filter(row -> Columns.isEmpty(kept.rows().get(row)))
            .mapToObj(row -> Names.quoted(Names.of(kept.headers().get(row))))
            .toList();
    if (kept.columns() == 0) {
      warnings.accept("trimming left no column" + advice);
      return;
    } else if (2 * kept.columns() < layout.columns()) {
      warnings.accept("trimming left under half of the columns" + advice);
    }
    if (!empty.isEmpty()) {
      warnings.accept("trimming left no residue of " + Names.some(empty) + advice);
    }
  }
}
