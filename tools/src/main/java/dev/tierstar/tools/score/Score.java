package dev.tierstar.tools.score;

import dev.tierstar.engine.checkpoint.StoredCosts;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.library.Grouping;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.model.text.Names;
import dev.tierstar.tools.output.Html;
import dev.tierstar.tools.output.Printout;
import dev.tierstar.tools.output.Table;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What any alignment costs, pair by pair unless it is vast, and how it compares with a reference.
 */
public final class Score implements Printout {
  private record Pair(String first, String second, long cost) {}

  private final Alignment alignment;
  private final CostModel costs;
  private final boolean hasLibrary;
  private final long total;
  private final @Nullable Accuracy accuracy;
  private final List<Pair> pairs = new ArrayList<>();

  public Score(
      Alignment alignment,
      CostModel costs,
      @Nullable PairWeights library,
      @Nullable Accuracy accuracy) {
    this.hasLibrary = library != null;
    this.alignment = alignment;
    this.costs = costs;
    this.accuracy = accuracy;
    List<String> names = alignment.headers().stream().map(Names::of).toList();
    this.total = alignment.cost(costs) - (library == null ? 0 : library.weight(alignment));
    for (int first = 0; first < names.size() && names.size() <= Grouping.VAST; first++) {
      for (int second = first + 1; second < names.size(); second++) {
        pairs.add(
            new Pair(
                names.get(first),
                names.get(second),
                alignment.pairCost(costs, first, second)
                    - (library == null ? 0 : library.weight(alignment, first, second))));
      }
    }
  }

  @Override
  public String text() {
    Table byPair = new Table("first", "second", "cost");
    pairs.forEach(pair -> byPair.row(pair.first, pair.second, pair.cost));
    Table totals =
        new Table().row("costs", Html.describe(costs, hasLibrary)).row("total cost", total);
    if (accuracy != null) {
      totals.row("pair recall", Table.decimal(accuracy.pairRecall(), 4));
      totals.row("column score", Table.decimal(accuracy.columnScore(), 4));
    }
    return alignment.rows().size() > Grouping.VAST ? totals.toString() : byPair + "\n" + totals;
  }

  @Override
  public List<Object> jsonParts() {
    record Totals(
        long cost,
        int sequences,
        int columns,
        @Nullable Double pairRecall,
        @Nullable Double columnScore,
        StoredCosts costs,
        List<?> pairs) {}
    return List.of(
        new Totals(
            total,
            alignment.rows().size(),
            alignment.columns(),
            accuracy == null ? null : accuracy.pairRecall(),
            accuracy == null ? null : accuracy.columnScore(),
            StoredCosts.briefly(costs),
            pairs));
  }
}
