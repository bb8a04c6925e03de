package dev.tierstar.heuristics.fill;

/**
 * The three-way recurrence over one {@link Row}, as passes over its cells. Every move but 7 pays
 * two openings, and the moves that spare it one are its neighbours on the ring 1, 3, 2, 6, 4, 5.
 * Only move 4 stays in the row, so it gets a short scan between the passes.
 *
 * <p>The vector kernel needs an incubating module, and is slow until it is compiled, so there is a
 * plain one too. Both give the same results.
 */
public abstract class Kernel {

  Kernel() {}

  /**
   * Fills a row whose faces hold the costs of events. Its states are then costs of finishing.
   * Returns what {@link Row#scan} does.
   */
  public final int fillCosts(Row row) {
    withoutMove4(row);
    int best = row.scan();
    keepStates(row);
    if (row.affine) {
      packStates(row);
    }
    pad(row, Row.NOWHERE);
    return best;
  }

  /**
   * Fills a row whose faces hold their pairs' own costs of finishing, by first move. Its states are
   * then <em>gains</em>: how much dearer it is to finish as a triple than as three pairs.
   */
  public final void fillGains(Row row) {
    withoutMove4(row);
    pairRests(row);
    row.scanGains();
    keepStates(row);
    if (row.affine) {
      lessThePairs(row);
      packMoves(row);
    }
    pad(row, 0);
  }

  private void withoutMove4(Row row) {
    moves(row);
    if (row.affine) {
      rests(row);
    } else {
      cheapest(row);
    }
  }

  private void keepStates(Row row) {
    if (row.affine) {
      states(row);
    } else {
      onlyState(row);
    }
  }

  /** Gives q1 to q7, of which q4 still lacks the state that it leads to. */
  abstract void moves(Row row);

  /** Gives the costs of finishing without move 4: with no gap open, and after that move. */
  abstract void rests(Row row);

  /** The same without opening costs, where the two are one. */
  abstract void cheapest(Row row);

  /** Gives the six states that other rows read, and each cell's least cost. */
  abstract void states(Row row);

  /** Without opening costs, the scan has left a cell's only state. */
  abstract void onlyState(Row row);

  /** Packs how much dearer each state is than the least, into {@link Row#extras}. */
  abstract void packStates(Row row);

  /** Gives what faces xz and yz need with no gap open, and all three after move 4. */
  abstract void pairRests(Row row);

  /** Turns the six states into gains. */
  abstract void lessThePairs(Row row);

  /** Packs the cost by each first move into {@link Row#cells}. */
  abstract void packMoves(Row row);

  /** Puts a value in the pad after each state. */
  abstract void pad(Row row, int outside);
}
