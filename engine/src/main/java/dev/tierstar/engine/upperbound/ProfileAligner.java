package dev.tierstar.engine.upperbound;

import static dev.tierstar.model.lattice.Profile.BOTH;
import static dev.tierstar.model.lattice.Profile.FIRST;
import static dev.tierstar.model.lattice.Profile.SECOND;

import dev.tierstar.model.blocks.Gaps;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Clade;
import dev.tierstar.model.lattice.PairCosts;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.LibraryCosts;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;

/**
 * Aligns two profiles within a band, keeping the columns of each intact.
 *
 * <p>A column's cost depends only on the column before it, so three states a cell make this exact
 * for the true costs, the openings within each profile included. A state is the step that reached
 * the cell. Where gaps cost nothing to open, one state does. Costs are in halves.
 */
final class ProfileAligner {
  /** Rough nanoseconds. */
  static final int CELL_WORK = 40;

  private static final long UNREACHED = Long.MAX_VALUE / 16;

  private final Gaps down;
  private final Gaps across;
  private final Band band;
  private final PairCosts.ColumnCosts pairings;
  private final boolean opens;

  private final int gapGap;

  /** By cell: two bits for each step into it, naming the step that it best follows. */
  private final byte[] choices;

  /** The pairings of the column in hand. */
  private final long[] paired;

  /** The costs of a row's cells, after a blank one: four for each by state, or else one. */
  private long[] row;

  private long[] above;

  private ProfileAligner(
      Problem problem, Gaps.Prices prices, Clade first, Clade second, Band band) {
    this.down = new Gaps(problem.shape(first), prices);
    this.across = new Gaps(problem.shape(second), prices);
    this.band = band;
    this.pairings = problem.between(first, second);
    this.opens = problem.largestOpening() > 0;
    this.gapGap = problem.costs().gapGap();
    this.choices = new byte[band.cells()];
    this.paired = new long[second.columns()];
    this.row = new long[(opens ? 4 : 1) * (second.columns() + 2)];
    this.above = new long[row.length];
    Arrays.fill(row, UNREACHED);
    Arrays.fill(above, UNREACHED);
  }

  /** Returns the cheapest join of two profiles within a band. The first is best the smaller. */
  static Profile align(Problem problem, Profile first, Profile second, Band band, Workers workers) {
    Gaps.Prices prices = Gaps.Prices.inHalves(problem.costs());
    return first.join(
        second, steps(problem, prices, Clade.of(first), Clade.of(second), () -> band, workers));
  }

  /**
   * Returns the steps of such a join, at any prices for gaps. Where those are free, it needs no
   * band.
   */
  static byte[] steps(
      Problem problem,
      Gaps.Prices prices,
      Clade first,
      Clade second,
      Supplier<Band> band,
      Workers workers) {
    workers.poll();
    return LibraryCosts.chainsOf(problem)
        .filter(library -> !library.hasCopies())
        .map(library -> ChainJoin.steps(library.matrices(), first, second))
        .orElseGet(
            () -> new ProfileAligner(problem, prices, first, second, band.get()).solve(workers));
  }

  /** Takes some rows out of a profile, and aligns them with the rest again near where they were. */
  static Profile realign(Problem problem, Profile whole, BitSet part, int margin, Workers workers) {
    BitSet rest = whole.rows();
    rest.andNot(part);
    if (rest.cardinality() > part.cardinality()) {
      return realign(problem, whole, rest, margin, workers);
    }
    Profile first = whole.only(rest);
    Band band = JoinBands.along(whole.stepsWith(part), first.columns(), margin);
    return align(problem, first, whole.only(part), band, workers);
  }

  private byte[] solve(Workers workers) {
    int stride = opens ? 4 : 1;
    for (int i = 0; i < band.rows(); i++) {
      workers.poll();
      long[] spent = above;
      above = row;
      row = spent;
      // Ranges only move right, so all beyond this one is still unreached.
      Arrays.fill(row, stride * band.from(i), stride * (band.from(i) + 1), UNREACHED);
      if (i == 0) {
        fillFirstRow();
        continue;
      }
      pairings.row(i - 1, Math.max(0, band.from(i) - 1), band.to(i) - 1, paired);
      if (opens) {
        fillAffine(i);
      } else {
        fillLinear(i);
      }
    }
    return walkBack();
  }

  private void fillFirstRow() {
    long cost = 0;
    row[opens ? 4 + BOTH : 1] = cost;
    for (int j = 1; j < band.to(0); j++) {
      cost +=
          alone(across, j - 1, down, 0)
              - across.keptResidues[j - 1] * (across.keptOpening[j - 1] + down.openingOfAll[0]);
      row[opens ? 4 * (j + 1) + SECOND : j + 1] = cost;
      choices[j] = (byte) (SECOND << (opens ? 2 * SECOND : 0));
    }
  }

  private void fillLinear(int i) {
    long[] here = row;
    long[] last = above;
    int origin = band.origin(i);
    for (int j = band.from(i), end = band.to(i); j < end; j++) {
      long best = tagged(last[j + 1] + alone(down, i - 1, across, j), FIRST);
      if (j > 0) {
        best = least(best, tagged(last[j] + together(i - 1, j - 1), BOTH));
        best = least(best, tagged(here[j] + alone(across, j - 1, down, i), SECOND));
      }
      here[j + 1] = best >> 2;
      choices[origin + j] = (byte) step(best);
    }
  }

  private void fillAffine(int i) {
    long[] here = row;
    long[] last = above;
    int origin = band.origin(i);
    long keptDown = down.keptResidues[i - 1];
    long keptOpenDown = down.keptOpening[i - 1];
    long openDown = down.openingBefore[i];
    long openAllDown = down.openingOfAll[i];
    for (int j = band.from(i), end = band.to(i); j < end; j++) {
      int at = 4 * (j + 1);
      long byFirst =
          cheapest(
              last,
              at,
              keptDown * (keptOpenDown + across.openingBefore[j]),
              keptDown * (keptOpenDown + across.openingOfAll[j]),
              0);
      here[at + FIRST] = (byFirst >> 2) + alone(down, i - 1, across, j);
      int choice = step(byFirst) << (2 * FIRST);
      if (j > 0) {
        long keptAcross = across.keptResidues[j - 1];
        long keptOpenAcross = across.keptOpening[j - 1];
        long afterSecond = keptAcross * (keptOpenAcross + openDown);
        long byBoth =
            cheapest(
                last,
                at - 4,
                (keptDown + keptAcross) * (keptOpenDown + keptOpenAcross),
                keptDown * (keptOpenDown + across.openingBefore[j]),
                afterSecond);
        long bySecond =
            cheapest(here, at - 4, afterSecond, 0, keptAcross * (keptOpenAcross + openAllDown));
        here[at + BOTH] = (byBoth >> 2) + together(i - 1, j - 1);
        here[at + SECOND] = (bySecond >> 2) + alone(across, j - 1, down, i);
        choice |= step(byBoth) << (2 * BOTH) | step(bySecond) << (2 * SECOND);
      } else {
        here[at + BOTH] = UNREACHED;
        here[at + SECOND] = UNREACHED;
      }
      choices[origin + j] = (byte) choice;
    }
  }

  /** Returns the cost of two columns as one, as if it opened all its gaps. */
  private long together(int i, int j) {
    int residues = down.residues[i] + across.residues[j];
    return 2 * paired[j] + residues * (down.charge[i] + across.charge[j]) + gapPairs(residues);
  }

  /** The same, for one profile's column against a gap in all rows of the other. */
  private long alone(Gaps own, int column, Gaps other, int place) {
    int residues = own.residues[column];
    return residues * (own.charge[column] + other.chargeOfAll[place]) + gapPairs(residues);
  }

  /** Returns what the pairs of gaps cost in a column that has so many residues. */
  private long gapPairs(int residues) {
    long gaps = (long) down.rows + across.rows - residues;
    return gaps * (gaps - 1) * gapGap;
  }

  /** Returns the least of a cell's states, each less the openings that it saves the next step. */
  private static long cheapest(
      long[] costs, int at, long afterBoth, long afterFirst, long afterSecond) {
    return least(
        tagged(costs[at + BOTH] - afterBoth, BOTH),
        least(
            tagged(costs[at + FIRST] - afterFirst, FIRST),
            tagged(costs[at + SECOND] - afterSecond, SECOND)));
  }

  /** Which of two costs is less is a coin toss, so this does without a branch. */
  private static long least(long a, long b) {
    long difference = a - b;
    return b + (difference & (difference >> 63));
  }

  /** Of equal costs, that of a step in both profiles is the least. */
  private static long tagged(long cost, int step) {
    return cost << 2 | (BOTH - step);
  }

  private static int step(long tagged) {
    return BOTH - (int) (tagged & 3);
  }

  private byte[] walkBack() {
    int i = band.rows() - 1;
    int j = paired.length;
    byte[] steps = new byte[i + j];
    int start = steps.length;
    for (int step = opens ? step(cheapest(row, 4 * (j + 1), 0, 0, 0)) : 0; i + j > 0; ) {
      int choice = choices[band.origin(i) + j];
      step = opens ? step : choice;
      steps[--start] = (byte) step;
      i -= (step & FIRST) == 0 ? 0 : 1;
      j -= (step & SECOND) == 0 ? 0 : 1;
      step = (choice >> (2 * step)) & 3;
    }
    return Arrays.copyOfRange(steps, start, steps.length);
  }
}
