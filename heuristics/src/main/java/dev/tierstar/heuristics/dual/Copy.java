package dev.tierstar.heuristics.dual;

/** One triple's copy of one pair's costs. */
record Copy(Shares shares, int number) {
  int cost(int event, int x, int y) {
    return shares.cost(number, event, x, y);
  }
}
