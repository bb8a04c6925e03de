package dev.tierstar.tools.inspect;

import dev.tierstar.engine.options.Units;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.text.Names;
import dev.tierstar.storage.record.Region;
import dev.tierstar.tools.plot.Axis;
import dev.tierstar.tools.plot.Figure;
import dev.tierstar.tools.plot.Plot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** A store's band and its open and closed states, on two sequences, with the best path. */
final class HeatMap {
  private static final int MOST_BINS = 220;
  private static final List<String> BLUES =
      List.of("#b3d3ea", "#7db8dc", "#3f8fc5", "#11579f", "#08306b");
  private static final List<String> ORANGES =
      List.of("#fdd0a2", "#fdae6b", "#fd8d3c", "#e6550d", "#a63603");
  private static final List<String> GREEN = List.of("#8fd3a2");

  private final StoredSearch search;
  private final int first;
  private final int second;
  private final int bin;
  private final long[][] closed;
  private final long[][] open;

  /** Has a 1 for each bin that the band touches. */
  private final long[][] band;

  private final String bandMeaning;

  HeatMap(StoredSearch search, List<StoredSubproblem> subproblems, int first, int second) {
    this.search = search;
    this.first = first;
    this.second = second;
    this.bin =
        Math.max(search.problem.length(first), search.problem.length(second)) / MOST_BINS + 1;
    this.closed =
        new long[search.problem.length(first) / bin + 1][search.problem.length(second) / bin + 1];
    this.open = new long[closed.length][closed[0].length];
    this.band = new long[closed.length][closed[0].length];
    int[][] pairs =
        first == second
            ? new int[0][]
            : new int[][] {{Math.min(first, second), Math.max(first, second)}};
    this.bandMeaning =
        new StoredBands(search, subproblems, pairs, (pair, x, from, to) -> mark(x, from, to))
            .meaning();
    for (Region region : search.regions()) {
      search.forEachClosed(region, point -> count(closed, point));
      search.forEachWaiting(region, stored -> count(open, stored.state().point()));
    }
  }

  /** Returns the map of the band, and one for each list that has states. */
  List<Figure> figures() {
    List<Figure> figures = new ArrayList<>();
    figures.add(
        most(band) == 0
            ? new Figure(
                plot("", band, GREEN), "The best alignment's path through two of the sequences.")
            : new Figure(
                plot("band", band, GREEN),
                "The band of two sequences, " + squares() + ". " + bandMeaning));
    String scale =
        ", " + squares() + " and on a logarithmic scale, of " + search.searcher().orElse("") + ".";
    if (most(open) > 0) {
      figures.add(
          new Figure(
              plot("frontier, 1 to " + Units.count((double) most(open)), open, ORANGES),
              "The open states" + scale));
    }
    if (most(closed) > 0) {
      figures.add(
          new Figure(
              plot("closed, 1 to " + Units.count((double) most(closed)), closed, BLUES),
              "The closed states" + scale));
    }
    return figures;
  }

  /** Each square that is not empty is its least position in each sequence, and its count. */
  Record asRecord() {
    record Maps(
        int first,
        int second,
        int square,
        List<long[]> corridor,
        List<long[]> open,
        List<long[]> closed) {}
    return new Maps(first + 1, second + 1, bin, filled(band), filled(open), filled(closed));
  }

  private List<long[]> filled(long[][] bins) {
    List<long[]> squares = new ArrayList<>();
    for (int x = 0; x < bins.length; x++) {
      for (int y = 0; y < bins[x].length; y++) {
        if (bins[x][y] > 0) {
          squares.add(new long[] {(long) x * bin, (long) y * bin, bins[x][y]});
        }
      }
    }
    return squares;
  }

  private String squares() {
    return "in squares of " + bin + " by " + bin + " positions";
  }

  private void mark(int x, int from, int to) {
    for (int y = from / bin; from < to && y <= (to - 1) / bin; y++) {
      band[first < second ? x / bin : y][first < second ? y : x / bin] = 1;
    }
  }

  private void count(long[][] bins, int[] point) {
    bins[point[first] / bin][point[second] / bin]++;
  }

  /**
   * Squares of one shade that lie above each other are one shape, since they can fill the picture.
   */
  private Plot plot(String name, long[][] bins, List<String> colours) {
    Plot plot = new Plot(axis(first, bins.length), axis(second, bins[0].length));
    double scale = colours.size() / Math.log(most(bins) + 0.5);
    for (int x = 0; x < bins.length; x++) {
      int[] shades =
          LongStream.of(bins[x])
              .mapToInt(count -> count == 0 ? -1 : (int) (scale * Math.log((double) count)))
              .toArray();
      for (int from = 0, to = 1; from < shades.length; to++) {
        if (to == shades.length || shades[to] != shades[from]) {
          if (shades[from] >= 0) {
            plot.cell(
                (double) x * bin,
                (double) from * bin,
                (x + 1.0) * bin,
                (double) to * bin,
                colours.get(shades[from]));
          }
          from = to;
        }
      }
    }
    if (most(bins) > 0) {
      plot.ramp(name, colours);
    }
    if (search.checkpoint != null) {
      Profile path = search.checkpoint.alignment(search.problem);
      plot.line(
          "best path", "#1b1f24", "none", 0.6, positions(path, first), positions(path, second));
    }
    return plot;
  }

  private Axis axis(int sequence, int bins) {
    String name =
        Names.distinct(List.of(search.problem.sequences().get(sequence).name()), 30).get(0);
    return Axis.between("position in " + name, 0, (double) bins * bin);
  }

  private static long most(long[][] bins) {
    return Arrays.stream(bins).flatMapToLong(Arrays::stream).max().orElse(0);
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
