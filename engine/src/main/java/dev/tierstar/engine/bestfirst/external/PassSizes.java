package dev.tierstar.engine.bestfirst.external;

import dev.tierstar.engine.expand.Expander;

/** How much each hashed pass takes on, going by what those before it did. */
final class PassSizes {
  /** A bound that expands less than one node for so many records does not repay reading them. */
  private static final int RECORDS_PER_EXPANSION = 4;

  /** A search that has needed more expansions than this for each state mostly walks in circles. */
  private static final int EXPANSIONS_PER_STATE = 4;

  private static final int LEAST_CREDIT = 2;
  private static final int MOST_CREDIT = 16;

  private long bound = Long.MIN_VALUE;
  private long expandedWithinBound;

  /** How far the bound goes beyond the least F. It stays 0 while the nodes multiply with each F. */
  private long step;

  private int credit = LEAST_CREDIT;
  private boolean multiply;

  private boolean wasteful;

  /** Those that the last pass began with. */
  private long records;

  /** The bound does not rise while any node within it waits. */
  long nextBound(long least) {
    if (least > bound) {
      boolean repaid = RECORDS_PER_EXPANSION * expandedWithinBound >= records;
      step = repaid ? step / 2 : Math.min(2 * step + 1, Expander.NO_LIMIT);
      bound = least + step;
      expandedWithinBound = 0;
    }
    return bound;
  }

  /** Returns the successors that may be expanded at once for each node from the store. */
  int credit() {
    return credit;
  }

  /** Whether the last pass was most of the work so far, so that it pays to end the next early. */
  boolean nodesMultiply() {
    return multiply && !wasteful;
  }

  /**
   * Takes the distinct states that a pass has merged, and the expansions that had gone into them.
   */
  void merged(long states, long expansions) {
    wasteful = expansions > EXPANSIONS_PER_STATE * states;
    credit = wasteful ? Math.max(LEAST_CREDIT, credit / 4) : Math.min(MOST_CREDIT, 2 * credit);
  }

  /** Takes the records that a pass began with, and its expansions. */
  void passed(long recordsBefore, long expansions) {
    records = recordsBefore;
    expandedWithinBound += expansions;
    multiply = expansions > 2 * recordsBefore;
  }
}
