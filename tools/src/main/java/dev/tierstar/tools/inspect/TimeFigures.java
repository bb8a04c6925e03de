package dev.tierstar.tools.inspect;

import dev.tierstar.engine.checkpoint.History;
import dev.tierstar.engine.status.Status;
import dev.tierstar.tools.plot.Axis;
import dev.tierstar.tools.plot.Figure;
import dev.tierstar.tools.plot.Plot;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/** The figures that have time across them, each over bands that mark the phases. */
final class TimeFigures {
  // Okabe and Ito's colours, which readers with any common colour blindness can tell apart.
  private static final List<String> COLOURS = List.of("#0072b2", "#d55e00", "#009e73");
  private static final List<String> DASHES = List.of("none", "6 3", "2 3");

  /** For the phases that took longest. The others are left white. */
  private static final List<String> TINTS =
      List.of("#d3e8f7", "#fbe3b3", "#ccebdf", "#f0d5e5", "#f7f3b5", "#dcdee1");

  private record Series(String name, ToLongFunction<History.Sample> value) {}

  private final StoredRun search;
  private final List<History.Sample> samples;
  private final Axis time;
  private final double timeUnit;
  private final List<String> longestPhases;

  /** The phase before the first sample. */
  private final String opening;

  /** The search must have a checkpoint. */
  TimeFigures(StoredRun search) {
    this.search = search;
    this.samples = search.samples();
    this.opening = search.firstPhase();
    double end = samples.get(samples.size() - 1).seconds();
    int power = end >= 7200 ? 2 : end >= 300 ? 1 : 0;
    this.timeUnit = Math.pow(60, power);
    this.time = Axis.between(List.of("seconds", "minutes", "hours").get(power), 0, end / timeUnit);

    Map<String, Double> spent = new LinkedHashMap<>();
    spent.put(opening, samples.get(0).seconds());
    for (int i = 1; i < samples.size(); i++) {
      spent.merge(
          samples.get(i - 1).activity(),
          samples.get(i).seconds() - samples.get(i - 1).seconds(),
          Double::sum);
    }
    spent.remove("");
    this.longestPhases =
        spent.entrySet().stream()
            .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
            .limit(TINTS.size())
            .map(Map.Entry::getKey)
            .toList();
  }

  Figure gap() {
    List<Series> gap = List.of(new Series("gap", History.Sample::gap));
    Plot plot = withPhases(plot(gap, Axis.logarithmic("gap", greatest(gap)), 1));
    return new Figure(
        plot,
        "The best alignment's cost less the proved lower bound, on a logarithmic scale, over the phases of the search. It is over when the gap is 0.");
  }

  /** For a search that has no cost to take a gap from. */
  Figure lowerBound() {
    long last =
        samples.stream()
            .mapToLong(History.Sample::lowerBound)
            .filter(bound -> bound != Status.NO_COST)
            .max()
            .orElse(0);
    List<Series> bound =
        List.of(new Series("lower bound", sample -> Math.min(last, sample.lowerBound())));
    return new Figure(
        withPhases(plot(bound, Axis.upTo("lower bound", (double) last), 1)),
        "The cost that no path is below, over the phases of the search.");
  }

  Figure tiers() {
    return bytes(
        "held",
        "Bytes of states and tables in each tier. What a checkpoint has written can be in RAM as well.",
        search.tiers().stream()
            .map(tier -> new Series(tier, sample -> sample.bytesIn(tier)))
            .toList());
  }

  Figure traffic() {
    return bytes(
        "in all",
        "Spill and reload traffic of the disk tiers, checkpoints included.",
        List.of(
            new Series("written", History.Sample::bytesWritten),
            new Series("read back", History.Sample::bytesRead)));
  }

  private Plot withPhases(Plot plot) {
    for (int i = 0; i < longestPhases.size(); i++) {
      plot.ramp(longestPhases.get(i), List.of(TINTS.get(i)));
    }
    return plot;
  }

  private Figure bytes(String what, String caption, List<Series> series) {
    long most = greatest(series);
    int power = most >= 1L << 31 ? 3 : most >= 1L << 21 ? 2 : 1;
    double unit = Math.scalb(1.0, 10 * power);
    String label = List.of("KiB ", "MiB ", "GiB ").get(power - 1) + what;
    return new Figure(plot(series, Axis.upTo(label, most / unit), unit), caption);
  }

  private Plot plot(List<Series> series, Axis up, double unit) {
    Plot plot = new Plot(time, up);
    double[] times = samples.stream().mapToDouble(sample -> sample.seconds() / timeUnit).toArray();
    band(plot, opening, 0, times[0]);
    for (int first = 0, next = 1; next < times.length; next++) {
      String phase = samples.get(first).activity();
      if (next == times.length - 1 || !samples.get(next).activity().equals(phase)) {
        band(plot, phase, times[first], times[next]);
        first = next;
      }
    }
    for (int i = 0; i < series.size(); i++) {
      double[] values =
          samples.stream()
              .mapToLong(series.get(i).value)
              .mapToDouble(value -> value / unit)
              .toArray();
      plot.line(
          series.get(i).name,
          COLOURS.get(i % COLOURS.size()),
          DASHES.get(i % DASHES.size()),
          2,
          times,
          values);
    }
    return plot;
  }

  private void band(Plot plot, String phase, double from, double to) {
    if (longestPhases.contains(phase)) {
      plot.band(from, to, TINTS.get(longestPhases.indexOf(phase)));
    }
  }

  private long greatest(List<Series> series) {
    return series.stream()
        .flatMapToLong(one -> samples.stream().mapToLong(one.value))
        .max()
        .orElse(0);
  }
}
