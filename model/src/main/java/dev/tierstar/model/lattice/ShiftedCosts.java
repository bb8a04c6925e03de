package dev.tierstar.model.lattice;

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
  public int least() {
    return whole.least();
  }

  @Override
  public int largest() {
    return whole.largest();
  }

  @Override
  public int detour() {
    return whole.detour();
  }
}
