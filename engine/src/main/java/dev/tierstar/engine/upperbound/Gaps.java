package dev.tierstar.engine.upperbound;

import dev.tierstar.model.CostModel;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;

/**
 * What the gaps of a profile charge each residue that comes to share a column with them. A
 * <em>place</em> lies between two columns, and place 0 before the first; a gap put there is in all
 * the rows.
 *
 * <p>A residue opens a gap in every gapped row, but for those pairs in which it had a residue and
 * the row a gap in the column before. So a column of r residues whose gaps charge o to open pays r
 * o, less the same product over the residues and gaps that are <em>kept</em> from the column
 * before.
 */
final class Gaps {
  /** What one residue pays against a gap in one row, in halves of a cost. */
  record Prices(int open, int extend, int endOpen, int endExtend) {
    static Prices exact(CostModel costs) {
      return new Prices(
          2 * costs.gapOpen(),
          2 * costs.gapExtend(),
          2 * costs.endGapOpen(),
          2 * costs.endGapExtend());
    }

    /** Returns these prices with end gaps that extend for no more than half of what others do. */
    Prices withCheapEnds() {
      return new Prices(open, extend, endOpen, Math.min(endExtend, extend / 2));
    }

    long opening(int gaps, int endGaps) {
      return (long) open * (gaps - endGaps) + (long) endOpen * endGaps;
    }

    long extension(int gaps, int endGaps) {
      return (long) extend * (gaps - endGaps) + (long) endExtend * endGaps;
    }
  }

  final int rows;

  // By column.
  final int[] residues;
  final int[] keptResidues;
  final long[] keptOpening;

  /** By column: the charge for opening and extending together. */
  final long[] charge;

  /** By place: the opening charge of the column before it. */
  final long[] openingBefore;

  // By place, for a gap in all the rows.
  final long[] openingOfAll;
  final long[] chargeOfAll;

  Gaps(Problem problem, Profile profile, Prices prices) {
    int columns = profile.columns();
    int[] begun = profile.rowsWithin(true, row -> !problem.isEnd(row, 0));
    int[] unfinished = profile.rowsWithin(false, row -> !problem.isEnd(row, problem.length(row)));
    this.rows = begun[columns];
    this.residues = new int[columns];
    this.keptResidues = new int[columns];
    this.keptOpening = new long[columns];
    this.charge = new long[columns];
    this.openingBefore = new long[columns + 1];
    this.openingOfAll = new long[columns + 1];
    this.chargeOfAll = new long[columns + 1];
    for (int place = 0; place <= columns; place++) {
      int atEnds = 2 * rows - begun[place] - unfinished[columns - place];
      openingOfAll[place] = prices.opening(rows, atEnds);
      chargeOfAll[place] = openingOfAll[place] + prices.extension(rows, atEnds);
    }
    for (int column = 0; column < columns; column++) {
      residues[column] = profile.residuesIn(column);
      int gaps = rows - residues[column];
      int leading = rows - begun[column + 1];
      int endGaps = leading + rows - unfinished[columns - column];
      openingBefore[column + 1] = prices.opening(gaps, endGaps);
      charge[column] = openingBefore[column + 1] + prices.extension(gaps, endGaps);
      if (column > 0) {
        keptResidues[column] = profile.inBoth(column - 1, column);
        keptOpening[column] =
            prices.opening(
                gaps - residues[column - 1] + keptResidues[column],
                leading + rows - unfinished[columns - column + 1]);
      }
    }
  }
}
