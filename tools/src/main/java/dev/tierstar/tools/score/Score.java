package dev.tierstar.tools.score;

import static java.util.Objects.requireNonNull;

import dev.tierstar.engine.checkpoint.StoredCosts;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.model.text.Names;
import dev.tierstar.tools.output.Html;
import dev.tierstar.tools.output.Printout;
import dev.tierstar.tools.output.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is to be said of any alignment.
 *
 * @param cost null if it was not priced
 * @param agreement null without a reference
 */
public record Score(Alignment alignment, @Nullable Cost cost, @Nullable Agreement agreement)
    implements Printout {
  /** What two rows add to the cost. */
  public record Pair(String first, String second, long cost) {}

  /** What it costs, in all and for any pairs that are listed. */
  public record Cost(long total, CostModel costs, boolean hasLibrary, List<Pair> pairs) {
    /** Prices an alignment that has no row or column of gaps alone. */
    public static Cost of(
        Alignment alignment, CostModel costs, @Nullable PairWeights library, boolean byPair) {
      List<String> names = alignment.headers().stream().map(Names::of).toList();
      List<Pair> pairs = new ArrayList<>();
      for (int first = 0; byPair && first < names.size(); first++) {
        for (int second = first + 1; second < names.size(); second++) {
          long weight = library == null ? 0 : library.weight(alignment, first, second);
          pairs.add(
              new Pair(
                  names.get(first),
                  names.get(second),
                  alignment.pairCost(costs, first, second) - weight));
        }
      }
      long total = alignment.cost(costs) - (library == null ? 0 : library.weight(alignment));
      return new Cost(total, costs, library != null, pairs);
    }
  }

  @Override
  public String text() {
    Table totals = new Table();
    totals().forEach(totals::row);
    return Stream.concat(Stream.of(totals), details().stream())
        .map(Table::toString)
        .collect(Collectors.joining("\n"));
  }

  @Override
  public List<Object> jsonParts() {
    record Size(int sequences, int columns) {}
    record Priced(long cost, StoredCosts costs, List<?> pairs) {}
    record Worst(List<Agreement.Row> worstRows, List<Agreement.Stretch> worstStretches) {}
    List<Object> parts =
        new ArrayList<>(List.of(new Size(alignment.rows().size(), alignment.columns())));
    if (agreement != null) {
      parts.add(agreement.accuracy());
      parts.add(new Worst(agreement.worstRows(), agreement.worstStretches()));
    }
    if (cost != null) {
      parts.add(new Priced(cost.total, StoredCosts.briefly(cost.costs), cost.pairs));
    }
    return parts;
  }

  /** Writes a page that draws where it agrees with its reference, which it must have. */
  public void draw(Alphabet alphabet, Appendable out) throws IOException {
    String lead =
        details().stream()
            .map(
                table ->
                    "<pre>"
                        + table
                            .toString()
                            .lines()
                            .map(Html::escape)
                            .collect(Collectors.joining("\n"))
                        + "</pre>\n")
            .collect(Collectors.joining("", Html.facts(totals()), ""));
    requireNonNull(agreement).page(alignment, alphabet).write(lead, out);
  }

  private Map<String, String> totals() {
    Map<String, String> totals = new LinkedHashMap<>();
    if (agreement != null) {
      totals.put("pair recall", Table.decimal(agreement.accuracy().pairRecall(), 4));
      totals.put("pair precision", Table.decimal(agreement.accuracy().pairPrecision(), 4));
      totals.put("column score", Table.decimal(agreement.accuracy().columnScore(), 4));
    }
    if (cost != null) {
      totals.put("total cost", Long.toString(cost.total));
      totals.put("costs", Html.describe(cost.costs, cost.hasLibrary));
    }
    return totals;
  }

  private List<Table> details() {
    List<Table> tables = new ArrayList<>();
    List<Agreement.Row> worstRows = agreement == null ? List.of() : agreement.worstRows();
    if (!worstRows.isEmpty()) {
      Table rows = new Table("rows that disagree most", "pair recall", "pairs lost");
      worstRows.forEach(
          row -> rows.row(row.name(), Table.decimal(row.pairRecall(), 4), row.pairsLost()));
      tables.add(rows);
    }
    List<Agreement.Stretch> worstStretches =
        agreement == null ? List.of() : agreement.worstStretches();
    if (!worstStretches.isEmpty()) {
      Table stretches = new Table("columns that disagree most", "pair recall", "pairs lost");
      for (Agreement.Stretch each : worstStretches) {
        stretches.row(
            each.first() + "-" + each.last(),
            Table.decimal(each.pairRecall(), 4),
            each.pairsLost());
      }
      tables.add(stretches);
    }
    if (cost != null && !cost.pairs.isEmpty()) {
      Table pairs = new Table("first", "second", "cost");
      cost.pairs.forEach(pair -> pairs.row(pair.first, pair.second, pair.cost));
      tables.add(pairs);
    }
    return tables;
  }
}
