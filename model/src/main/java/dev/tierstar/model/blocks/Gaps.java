package dev.tierstar.model.blocks;

import dev.tierstar.model.CostModel;

/**
 * What the gaps of some aligned rows charge each residue that comes to share a column with them. A
 * gap that is put at a {@linkplain Shape place} is in all the rows.
 *
 * <p>A residue opens a gap in every gapped row, but for those pairs in which it had a residue and
 * the row a gap in the column before. So a column of r residues whose gaps charge o to open pays r
 * o, less the same product over the residues and gaps that are <em>kept</em> from the column
 * before.
 */
public final class Gaps {
  /** What one residue pays against a gap in one row. */
  public record Prices(int open, int extend, int endOpen, int endExtend) {
    static Prices of(CostModel costs) {
      return new Prices(
          costs.gapOpen(), costs.gapExtend(), costs.endGapOpen(), costs.endGapExtend());
    }

    public static Prices inHalves(CostModel costs) {
      return new Prices(
          2 * costs.gapOpen(),
          2 * costs.gapExtend(),
          2 * costs.endGapOpen(),
          2 * costs.endGapExtend());
    }

    /** Returns these prices with end gaps that extend for no more than half of what others do. */
    public Prices withCheapEnds() {
      return new Prices(open, extend, endOpen, Math.min(endExtend, extend / 2));
    }

    long opening(int gaps, int endGaps) {
      return (long) open * (gaps - endGaps) + (long) endOpen * endGaps;
    }

    long extension(int gaps, int endGaps) {
      return (long) extend * (gaps - endGaps) + (long) endExtend * endGaps;
    }
  }

  public final int rows;

  // By column.
  public final int[] residues;
  public final int[] keptResidues;
  public final long[] keptOpening;

  /** By column: the charge for opening and extending together. */
  public final long[] charge;

  /** By place: the opening charge of the column before it. */
  public final long[] openingBefore;

  // By place, for a gap in all the rows.
  public final long[] openingOfAll;
  public final long[] chargeOfAll;

  public Gaps(Shape shape, Prices prices) {
    int columns = shape.residues().length;
    int[] begun = shape.begun();
    int[] unfinished = shape.unfinished();
    this.rows = shape.rows();
    this.residues = shape.residues();
    this.keptResidues = shape.kept();
    this.keptOpening = new long[columns];
    this.charge = new long[columns];
    this.openingBefore = new long[columns + 1];
    this.openingOfAll = new long[columns + 1];
    this.chargeOfAll = new long[columns + 1];
    for (int place = 0; place <= columns; place++) {
      int atEnds = 2 * rows - begun[place] - unfinished[place];
      openingOfAll[place] = prices.opening(rows, atEnds);
      chargeOfAll[place] = openingOfAll[place] + prices.extension(rows, atEnds);
    }
    for (int column = 0; column < columns; column++) {
      int gaps = rows - residues[column];
      int leading = rows - begun[column + 1];
      int endGaps = leading + rows - unfinished[column];
      openingBefore[column + 1] = prices.opening(gaps, endGaps);
      charge[column] = openingBefore[column + 1] + prices.extension(gaps, endGaps);
      if (column > 0) {
        keptOpening[column] =
            prices.opening(
                gaps - residues[column - 1] + keptResidues[column],
                leading + rows - unfinished[column - 1]);
      }
    }
  }

  // Each of the following is about a column at a place. It is the next of these rows' own if they
  // move, and else one of gaps alone. They moved in the column before it, or did not.

  public int residues(int place, boolean moves) {
    return moves ? residues[place] : 0;
  }

  public long extension(int place, boolean moves) {
    return (moves ? charge[place] : chargeOfAll[place]) - opening(place, moves);
  }

  public long opening(int place, boolean moves) {
    return moves ? openingBefore[place + 1] : openingOfAll[place];
  }

  public int keptResidues(int place, boolean moves, boolean moved) {
    return moves && moved ? keptResidues[place] : 0;
  }

  public long keptOpening(int place, boolean moves, boolean moved) {
    return !moved ? opening(place, moves) : moves ? keptOpening[place] : openingBefore[place];
  }

  /** Returns what the rows pay among themselves to open the gaps that an inserted column ended. */
  public long reopening(int place, boolean moves, boolean moved) {
    return moves && !moved ? keptResidues[place] * keptOpening[place] : 0;
  }

  /** Returns the pairs of these rows that have two gaps only because a column is inserted. */
  public long insertedPairs(boolean moves) {
    return moves ? 0 : pairs(rows);
  }

  /** Returns what the rows pay for their gaps as an alignment of their own. */
  long alone(int gapGap) {
    long total = 0;
    for (int column = 0; column < residues.length; column++) {
      total +=
          residues[column] * charge[column]
              - keptResidues[column] * keptOpening[column]
              + gapGap * pairs(rows - residues[column]);
    }
    return total;
  }

  static long pairs(long rows) {
    return rows * (rows - 1) / 2;
  }
}
