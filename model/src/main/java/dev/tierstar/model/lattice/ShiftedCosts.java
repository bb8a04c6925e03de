package dev.tierstar.model.lattice;

import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Pair costs whose positions count from a point. */
final class ShiftedCosts implements PairCosts {
  private final PairCosts whole;
  private final int[] origin;

  ShiftedCosts(PairCosts whole, int[] origin) {
    this.whole = whole;
    this.origin = origin;
  }

  @Override
  public int cost(int first, int x, int second, int y) {
    return whole.cost(first, origin[first] + x, second, origin[second] + y);
  }

  @Override
  public void row(int first, int x, int second, int from, int to, int[] costs, int at) {
    whole.row(
        first, origin[first] + x, second, origin[second] + from, origin[second] + to, costs, at);
  }

  @Override
  public Range priced(int first, int x, int second) {
    Range range = whole.priced(first, origin[first] + x, second);
    return new Range(range.from() - origin[second], range.to() - origin[second]);
  }

  @Override
  public long column(BitSet rows, IntUnaryOperator position) {
    return whole.column(rows, row -> origin[row] + position.applyAsInt(row));
  }

  @Override
  public int least() {
    return whole.least();
  }

  @Override
  public int largest() {
    return whole.largest();
  }

  @Override
  public int reducedCost() {
    return whole.reducedCost();
  }

  @Override
  public ColumnCosts between(Clade first, Clade second, int[] within) {
    return whole.between(
        first, second, IntStream.range(0, origin.length).map(i -> origin[i] + within[i]).toArray());
  }
}
