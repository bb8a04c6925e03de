package dev.tierstar.heuristics.pair;

import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Workers;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cells of one pair that lie on a path within some slack of its optimum.
 *
 * <p>That takes the cost to each cell and from it, and the two scans run in opposite directions.
 * The forward one is replayed from marks, a strip at a time, so memory follows the band's width and
 * not its area. Several slacks are tried at once, so that one pass finds the widest that fits.
 */
final class PairBandFinder {
  /** The slack that a band honours, and the cells that the slack asked for would have taken. */
  record Found(@Nullable Band band, long slack, long wantedCells) {}

  private static final int LEVELS = 12;
  private static final double NARROWING = 0.6;
  private static final int STRIP_CELLS = 1 << 19;
  private static final int MARKS_PER_SPLIT = 6;

  private final Workers workers;
  private final DiagonalScan forward;
  private final DiagonalScan backward;
  private final int rows;
  private final int lastColumn;
  private final int stripRows;
  private final int[] strip;
  private final long[] slacks;
  private final long base;
  private final int[][] from;
  private final int[][] to;

  private PairBandFinder(
      EventCosts costs, PairOptimum optimum, long slack, long maxCells, Workers workers) {
    int margin = optimum.marginFor(optimum.lowerBound() + slack);
    this.workers = workers;
    this.forward = new DiagonalScan(costs, margin, false);
    this.backward = new DiagonalScan(costs, margin, true);
    this.rows = costs.rows();
    this.lastColumn = costs.columns() - 1;
    this.stripRows = Math.min(rows, Math.max(MARKS_PER_SPLIT, STRIP_CELLS / forward.widestRow()));
    this.strip = new int[stripRows * forward.widestRow()];
    // A gap that runs through a cell is opened by both scans.
    this.base = optimum.lowerBound() + (long) costs.unit() * costs.problem().largestOpening();
    boolean surelyFits = (long) rows * forward.widestRow() <= maxCells;
    this.slacks = new long[surelyFits ? 1 : LEVELS];
    Arrays.setAll(
        slacks, level -> level == LEVELS - 1 ? 0 : (long) (slack * Math.pow(NARROWING, level)));
    this.from = new int[slacks.length][rows];
    this.to = new int[slacks.length][rows];
  }

  /** Returns the band for this slack, or for the largest smaller one that fits, if any does. */
  static Found find(
      EventCosts costs, PairOptimum optimum, long slack, long maxCells, Workers workers) {
    PairBandFinder finder = new PairBandFinder(costs, optimum, slack, maxCells, workers);
    finder.forward.advance();
    finder.meet(0, finder.rows);
    long wanted = finder.band(0).area();
    for (int level = 0; level < finder.slacks.length; level++) {
      Band band = finder.band(level);
      if (band.area() <= maxCells) {
        return new Found(band, finder.slacks[level], wanted);
      }
    }
    return new Found(null, 0, wanted);
  }

  /** Joins the two scans on some rows, last first. The forward scan stands at {@code first}. */
  private void meet(int first, int end) {
    if (end - first > stripRows) {
      int step = Math.max(stripRows, (end - first + MARKS_PER_SPLIT - 1) / MARKS_PER_SPLIT);
      Deque<DiagonalScan.Mark> marks = new ArrayDeque<>(List.of(forward.mark()));
      for (int x = first + 1; marks.element().row() + step < end; x++) {
        workers.poll();
        forward.advance();
        if ((x - first) % step == 0) {
          marks.push(forward.mark());
        }
      }
      for (DiagonalScan.Mark mark : marks) {
        forward.returnTo(mark);
        meet(mark.row(), Math.min(end, mark.row() + step));
      }
      return;
    }
    int width = forward.widestRow();
    for (int x = first; x < end; x++) {
      if (x > first) {
        forward.advance();
      }
      System.arraycopy(
          forward.best(),
          forward.from(x),
          strip,
          (x - first) * width,
          forward.to(x) - forward.from(x));
    }
    workers.poll();
    for (int x = end - 1; x >= first; x--) {
      backward.advance();
      trim(x, (x - first) * width - forward.from(x));
    }
  }

  /** An optimal path crosses every row, so each of these loops ends on it at the latest. */
  private void trim(int x, int origin) {
    int[] rest = backward.best();
    int low = forward.from(x);
    int high = forward.to(x) - 1;
    for (int level = 0; level < slacks.length; level++) {
      long limit = base + slacks[level];
      while ((long) strip[origin + low] + rest[lastColumn - low] > limit) {
        low++;
      }
      while ((long) strip[origin + high] + rest[lastColumn - high] > limit) {
        high--;
      }
      from[level][x] = low;
      to[level][x] = high + 1;
    }
  }

  private Band band(int level) {
    return Band.monotone(from[level], to[level]);
  }
}
