package dev.tierstar.tools.score;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonParseException;
import dev.tierstar.engine.checkpoint.Json;
import dev.tierstar.engine.report.Layout;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.text.Lines;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One row of an alignment, as its whole sequence and the column of each residue.
 *
 * @param row its number there
 * @param columns -1 for a residue that was trimmed or masked
 */
@SuppressWarnings("ArrayRecordComponent")
public record Placed(int row, Sequence sequence, int[] columns) {
  /** The fields of a report that say what was left out of an alignment. */
  private record Losses(
      @Nullable Integer columnsKept,
      @Nullable List<Layout.Run> leftOut,
      @Nullable List<Layout.Run> masked) {}

  /** Returns the rows that have residues. */
  public static List<Placed> of(Alignment alignment) {
    return of(alignment, List.of(), List.of());
  }

  /**
   * The same for a trimmed or masked one. Throws {@link InputException} unless it is the report's.
   */
  public static List<Placed> of(Alignment alignment, Path report) {
    try (Lines lines = Lines.open(report)) {
      StringBuilder text = new StringBuilder();
      for (String line = lines.next(); line != null; line = lines.next()) {
        text.append(line).append('\n');
      }
      Losses losses = Json.GSON.fromJson(text.toString(), Losses.class);
      if (losses == null || losses.columnsKept == null) {
        throw new JsonParseException("it has no columnsKept");
      } else if (losses.columnsKept != alignment.columns()) {
        throw new InputException(
            report
                + " is of an alignment with "
                + losses.columnsKept
                + " columns, and this has "
                + alignment.columns());
      }
      List<Layout.Run> leftOut = requireNonNullElse(losses.leftOut, List.of());
      List<Layout.Run> masked = requireNonNullElse(losses.masked, List.of());
      int[] lengths =
          alignment.rows().stream().mapToInt(row -> row.replace("-", "").length()).toArray();
      if (!fit(leftOut, lengths, 1) || !fit(masked, lengths, 0)) {
        throw new InputException(report + " is of an alignment with other rows");
      }
      return of(alignment, leftOut, masked);
    } catch (JsonParseException e) {
      throw new InputException(report + " is not a report of align, batch or edit");
    }
  }

  /**
   * Whether each row's runs are in order and within its length, to which each adds so many times.
   */
  private static boolean fit(List<Layout.Run> runs, int[] lengths, int times) {
    int[] reached = new int[lengths.length];
    for (Layout.Run run : runs) {
      int row = run == null ? -1 : run.row() - 1;
      if (row < 0 || row >= lengths.length || run.residues() == null) {
        return false;
      }
      lengths[row] += times * run.residues().length();
      if (run.first() <= reached[row]
          || run.last() > lengths[row]
          || run.last() - run.first() + 1 != run.residues().length()) {
        return false;
      }
      reached[row] = run.last();
    }
    return true;
  }

  private static List<Placed> of(
      Alignment alignment, List<Layout.Run> leftOut, List<Layout.Run> masked) {
    Map<Integer, List<Layout.Run>> dropped = byRow(leftOut);
    Map<Integer, List<Layout.Run>> hidden = byRow(masked);
    List<Placed> all = new ArrayList<>();
    for (int row = 0; row < alignment.rows().size(); row++) {
      String cells = alignment.rows().get(row);
      StringBuilder residues = new StringBuilder(cells.replace("-", ""));
      BitSet gone = new BitSet();
      for (Layout.Run run : dropped.getOrDefault(row + 1, List.of())) {
        residues.insert(run.first() - 1, run.residues());
        gone.set(run.first() - 1, run.last());
      }
      int[] columns = new int[residues.length()];
      int[] written = Columns.ofResidues(cells);
      for (int x = 0, next = 0; x < columns.length; x++) {
        columns[x] = gone.get(x) ? -1 : written[next++];
      }
      for (Layout.Run run : hidden.getOrDefault(row + 1, List.of())) {
        residues.replace(run.first() - 1, run.last(), run.residues());
        Arrays.fill(columns, run.first() - 1, run.last(), -1);
      }
      if (columns.length > 0) {
        all.add(
            new Placed(
                row, new Sequence(alignment.headers().get(row), residues.toString()), columns));
      }
    }
    return all;
  }

  private static Map<Integer, List<Layout.Run>> byRow(List<Layout.Run> runs) {
    return runs.stream().collect(Collectors.groupingBy(Layout.Run::row));
  }
}
