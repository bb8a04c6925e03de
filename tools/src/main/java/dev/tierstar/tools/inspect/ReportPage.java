package dev.tierstar.tools.inspect;

import com.google.gson.JsonObject;
import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.status.Histogram;
import dev.tierstar.model.InputException;
import dev.tierstar.tools.output.Html;
import dev.tierstar.tools.plot.Axis;
import dev.tierstar.tools.plot.Figure;
import dev.tierstar.tools.plot.Plot;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A search as one page of figures, or as the numbers behind them. */
public final class ReportPage implements StoreView {
  private static final int F_BINS = 60;

  private final StoredRun run;

  // Only an alignment has these.
  private final @Nullable StoredSearch search;
  private final List<StoredSubproblem> subproblems;
  private final @Nullable HeatMap map;

  /** An alignment's maps are on the two sequences given, numbered from 1. */
  public ReportPage(StoredRun run, int first, int second) {
    this.run = run;
    this.search = run instanceof StoredSearch alignment ? alignment : null;
    this.subproblems = search == null ? List.of() : StoredSubproblem.of(search);
    this.map = search == null ? null : map(search, subproblems, first, second);
  }

  @Override
  public String shows() {
    return "These are the numbers behind the figures of the report.";
  }

  /** Returns the page. */
  @Override
  public String text() {
    StringBuilder html = new StringBuilder();
    Checkpoint checkpoint = search == null ? null : search.checkpoint;
    if (checkpoint != null) {
      html.append(Html.proof(checkpoint.cost(), checkpoint.lowerBound()));
    }
    html.append("<p>").append(Html.escape(run.moment())).append("</p>\n");
    html.append(Html.facts(run.facts())).append("<div class=\"figures\">\n");
    char letter = 'a';
    for (Figure figure : run.samples().isEmpty() ? List.<Figure>of() : figures()) {
      html.append(figure.html(letter++));
    }
    return Html.page(
        "Search in " + run.directory.toAbsolutePath().normalize().getFileName(),
        html.append("</div>\n"));
  }

  @Override
  public List<Object> jsonParts() {
    record Page(
        JsonObject summary,
        JsonObject history,
        @Nullable List<StoredSubproblem.Row> pieces,
        @Nullable Object map) {}
    return List.of(
        new Page(
            new Summary(run).json(),
            new HistoryView(run).json(),
            map == null ? null : StoredSubproblem.rows(subproblems),
            map == null ? null : map.asRecord()));
  }

  private static HeatMap map(
      StoredSearch search, List<StoredSubproblem> subproblems, int first, int second) {
    int count = search.problem.size();
    if (count == 1) {
      return new HeatMap(search, subproblems, 0, 0);
    } else if (first == second || Math.min(first, second) < 1 || Math.max(first, second) > count) {
      throw new InputException("--pair takes two different numbers from 1 to " + count);
    }
    return new HeatMap(search, subproblems, first - 1, second - 1);
  }

  private List<Figure> figures() {
    TimeFigures overTime = new TimeFigures(run);
    List<Figure> figures =
        new ArrayList<>(List.of(map == null ? overTime.lowerBound() : overTime.gap()));
    if (search != null && search.checkpoint != null && !subproblems.isEmpty()) {
      figures.add(openSubproblems(search.checkpoint.alignment(search.problem).columns()));
    }
    if (map != null) {
      figures.addAll(map.figures());
    }
    if (!run.expansions().isEmpty()) {
      figures.add(byF());
    }
    figures.add(overTime.tiers());
    figures.add(overTime.traffic());
    return figures;
  }

  private Figure openSubproblems(int columns) {
    Plot plot =
        new Plot(
            Axis.between("column of the best alignment", 0, columns),
            Axis.logarithmic(
                "gap", subproblems.stream().mapToLong(StoredSubproblem::gap).max().orElse(0)));
    subproblems.forEach(
        subproblem -> plot.band(subproblem.firstColumn() - 1, subproblem.lastColumn(), "#fbe3b3"));
    subproblems.forEach(
        subproblem ->
            plot.cell(
                subproblem.firstColumn() - 1,
                0,
                subproblem.lastColumn(),
                (double) subproblem.gap(),
                "#e69f00"));
    plot.ramp("open subproblem", List.of("#fbe3b3"));
    plot.ramp("its gap", List.of("#e69f00"));
    return new Figure(
        plot,
        "The subproblems that are still open, each with its gap. The columns outside them are settled.");
  }

  private Figure byF() {
    List<Histogram.Bin> bins = new Histogram(F_BINS).addAll(run.expansions()).bins();
    Plot plot =
        new Plot(
            Axis.between("f", (double) bins.get(0).from(), bins.get(bins.size() - 1).to() + 1.0),
            Axis.logarithmic(
                "states", bins.stream().mapToLong(Histogram.Bin::states).max().orElse(0)));
    bins.forEach(
        bin -> plot.cell((double) bin.from(), 0, bin.to() + 1.0, (double) bin.states(), "#3f8fc5"));
    return new Figure(
        plot,
        "The states that all exact searches of the run have expanded, by their f, on a logarithmic scale.");
  }
}
