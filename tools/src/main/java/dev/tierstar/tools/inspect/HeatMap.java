package dev.tierstar.tools.inspect;

import dev.tierstar.engine.config.Units;
import dev.tierstar.heuristics.dual.CorridorRows;
import dev.tierstar.heuristics.dual.SavedShares;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.text.Names;
import dev.tierstar.storage.record.Region;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A store's corridor and its closed and open states, on two sequences, with the best path over
 * them.
 */
final class HeatMap {
  private static final int MOST_BINS = 220;
  private static final List<String> BLUES =
      List.of("#deebf7", "#b3d3ea", "#7db8dc", "#3f8fc5", "#11579f");
  private static final List<String> ORANGES =
      List.of("#fdd0a2", "#fdae6b", "#fd8d3c", "#e6550d", "#a63603");

  private static final String GREEN = "#b8e0c2";

  private final StoredSearch search;
  private final int first;
  private final int second;
  private final int bin;
  private final long[][] closed;
  private final long[][] open;
  private final long[][] corridor;

  HeatMap(StoredSearch search, int first, int second) {
    this.search = search;
    this.first = first;
    this.second = second;
    this.bin =
        Math.max(search.problem.length(first), search.problem.length(second)) / MOST_BINS + 1;
    this.closed =
        new long[search.problem.length(first) / bin + 1][search.problem.length(second) / bin + 1];
    this.open = new long[closed.length][closed[0].length];
    this.corridor = new long[closed.length][closed[0].length];
    search.bound().ifPresent(bound -> bound.shares().forEach(this::markCorridor));
    for (Region region : search.regions()) {
      search.forEachClosed(region, point -> count(closed, point));
      search.forEachOpen(region, stored -> count(open, stored.state().point()));
    }
  }

  String svg(int height) {
    Plot plot = new Plot(axis(first, closed.length), axis(second, closed[0].length), height);
    paintCorridor(plot);
    paint(plot, "closed", closed, BLUES);
    paint(plot, "frontier", open, ORANGES);
    if (search.checkpoint != null) {
      Profile path = search.checkpoint.alignment(search.problem);
      plot.line("best path", "#1b1f24", "none", positions(path, first), positions(path, second));
    }
    return plot.svg("States by position in two sequences");
  }

  String caption() {
    return "Stored states, in squares of "
        + bin
        + " by "
        + bin
        + " positions, on a logarithmic scale; the frontier is drawn over the closed states."
        + (search.bound().isPresent()
            ? " Where it is still open, every optimal alignment keeps to the corridor."
            : "");
  }

  private void markCorridor(SavedShares shares) {
    CorridorRows.forEach(
        search.store.tables().get(shares.corridors(), new int[0]),
        EventCosts.index(Math.min(first, second), Math.max(first, second)),
        (x, from, to) -> {
          for (int y = from; y < to; y++) {
            corridor[(first < second ? x : y) / bin][(first < second ? y : x) / bin] = 1;
          }
        });
  }

  /** A corridor can cover the whole picture, so each column of it is one shape. */
  private void paintCorridor(Plot plot) {
    for (int x = 0; x < corridor.length; x++) {
      long[] column = corridor[x];
      IntSummaryStatistics ys =
          IntStream.range(0, column.length).filter(y -> column[y] > 0).summaryStatistics();
      if (ys.getCount() > 0) {
        plot.cell(
            x * (double) bin,
            ys.getMin() * (double) bin,
            (x + 1.0) * bin,
            (ys.getMax() + 1.0) * bin,
            GREEN);
      }
    }
    if (search.bound().isPresent()) {
      plot.ramp("corridor", List.of(GREEN));
    }
  }

  private void count(long[][] bins, int[] point) {
    bins[point[first] / bin][point[second] / bin]++;
  }

  private void paint(Plot plot, String name, long[][] bins, List<String> colours) {
    long most = Arrays.stream(bins).flatMapToLong(Arrays::stream).max().orElse(0);
    for (int x = 0; x < bins.length; x++) {
      for (int y = 0; y < bins[x].length; y++) {
        if (bins[x][y] > 0) {
          int shade =
              most == 1
                  ? colours.size() - 1
                  : (int) (colours.size() * Math.log((double) bins[x][y]) / Math.log(most + 0.5));
          plot.cell(
              x * (double) bin,
              y * (double) bin,
              (x + 1.0) * bin,
              (y + 1.0) * bin,
              colours.get(shade));
        }
      }
    }
    if (most > 0) {
      plot.ramp(name + ", 1 to " + Units.count((double) most), colours);
    }
  }

  private Plot.Axis axis(int sequence, int bins) {
    String name =
        Names.distinct(List.of(search.problem.sequences().get(sequence).name()), 30).get(0);
    return new Plot.Axis("position in " + name, 0, (double) bins * bin);
  }

  private static double[] positions(Profile path, int sequence) {
    int stride = path.columns() / 2000 + 1;
    double[] positions = new double[(path.columns() + stride - 1) / stride + 1];
    double position = 0;
    for (int column = 0; column < path.columns(); column++) {
      position += path.bit(column, sequence);
      positions[column / stride + 1] = position;
    }
    return positions;
  }
}
