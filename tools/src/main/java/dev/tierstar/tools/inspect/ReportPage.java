package dev.tierstar.tools.inspect;

import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.checkpoint.History;
import dev.tierstar.model.InputException;
import dev.tierstar.tools.output.Html;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;

/** A search as one page of figures. */
public final class ReportPage {
  // Okabe and Ito's colours, which readers with any common colour blindness can tell apart.
  private static final List<String> COLOURS = List.of("#0072b2", "#d55e00", "#009e73");
  private static final List<String> DASHES = List.of("none", "6 3", "2 3");
  private static final int HEIGHT = 330;

  private record Series(String name, ToLongFunction<History.Sample> value) {}

  private final List<History.Sample> history;
  private final StringBuilder html = new StringBuilder();
  private char letter = 'a';

  private ReportPage(List<History.Sample> history) {
    this.history = history;
  }

  /** The heat map is on the two sequences given, numbered from 1. */
  public static String of(StoredSearch search, int first, int second) {
    int count = search.problem.size();
    if (count > 1
        && (first == second || Math.min(first, second) < 1 || Math.max(first, second) > count)) {
      throw new InputException("--pair takes two different numbers from 1 to " + count);
    }
    Checkpoint checkpoint = search.checkpoint;
    ReportPage page = new ReportPage(checkpoint == null ? List.of() : checkpoint.samples());
    if (checkpoint != null) {
      page.html.append(Html.proof(checkpoint.cost(), checkpoint.lowerBound()));
    }
    page.html.append(Html.facts(new Summary(search).facts())).append("<div class=\"figures\">\n");
    page.bounds();
    HeatMap map =
        count == 1 ? new HeatMap(search, 0, 0) : new HeatMap(search, first - 1, second - 1);
    page.figure(map.svg(HEIGHT), map.caption());
    page.bytes(
        "held",
        "Bytes of states and tables in each tier. What a checkpoint has written can be in RAM as well.",
        search.tiers().stream()
            .map(tier -> new Series(tier, sample -> sample.bytesIn(tier)))
            .toList());
    page.bytes(
        "in all",
        "Spill and reload traffic of the disk tiers, checkpoints included.",
        List.of(
            new Series("written", History.Sample::bytesWritten),
            new Series("read back", History.Sample::bytesRead)));
    return Html.page(
        "Search in " + search.directory.toAbsolutePath().normalize().getFileName(),
        page.html.append("</div>\n"));
  }

  /** The first samples' bounds are trivial ones, far off the scale of all that follows. */
  private void bounds() {
    List<History.Sample> shown = history;
    if (!history.isEmpty()) {
      long reference =
          Math.max(
              1,
              history.stream()
                  .mapToLong(ReportPage::gap)
                  .filter(gap -> gap > 0)
                  .skip(history.size() / 8)
                  .findFirst()
                  .orElse(gap(history.get(0))));
      shown = history.stream().dropWhile(sample -> gap(sample) > 4 * reference).toList();
    }
    List<Series> series =
        List.of(
            new Series("best alignment", History.Sample::cost),
            new Series("proved lower bound", History.Sample::lowerBound));
    LongSummaryStatistics range = values(shown, series).summaryStatistics();
    Plot.Axis costs =
        shown.isEmpty()
            ? new Plot.Axis("cost", 0, 1)
            : Plot.Axis.around("cost", (double) range.getMin(), range.getMax() + 1.0);
    figure(
        plot(shown, series, costs, 1).svg("Bounds over time"),
        "The bounds on the optimum. The search is over when they meet.");
  }

  private void bytes(String what, String caption, List<Series> series) {
    long most = values(history, series).max().orElse(0);
    int power = most >= 1L << 31 ? 3 : most >= 1L << 21 ? 2 : 1;
    double unit = Math.scalb(1.0, 10 * power);
    String label = List.of("KiB ", "MiB ", "GiB ").get(power - 1) + what;
    figure(
        plot(history, series, Plot.Axis.around(label, 0, most / unit), unit).svg(caption), caption);
  }

  private Plot plot(List<History.Sample> samples, List<Series> series, Plot.Axis up, double unit) {
    double end = history.isEmpty() ? 0 : history.get(history.size() - 1).seconds();
    int power = end >= 7200 ? 2 : end >= 300 ? 1 : 0;
    double timeUnit = Math.pow(60, power);
    Plot plot =
        new Plot(
            new Plot.Axis(List.of("seconds", "minutes", "hours").get(power), 0, end / timeUnit),
            up,
            HEIGHT);
    double[] times = samples.stream().mapToDouble(sample -> sample.seconds() / timeUnit).toArray();
    for (int i = 0; i < series.size(); i++) {
      double[] values =
          samples.stream()
              .mapToLong(series.get(i).value)
              .mapToDouble(value -> value / unit)
              .toArray();
      plot.line(series.get(i).name, COLOURS.get(i), DASHES.get(i), times, values);
    }
    return plot;
  }

  private void figure(String svg, String caption) {
    html.append("<figure>")
        .append(svg)
        .append("<figcaption><b>")
        .append(letter++)
        .append("</b> ")
        .append(Html.escape(caption))
        .append("</figcaption></figure>\n");
  }

  private static LongStream values(List<History.Sample> samples, List<Series> series) {
    return series.stream().flatMapToLong(one -> samples.stream().mapToLong(one.value));
  }

  private static long gap(History.Sample sample) {
    return sample.cost() - sample.lowerBound();
  }
}
