package dev.tierstar.heuristics;

/**
 * One of a triple's three pairs, with all that filling the triple needs to know of it.
 *
 * @param openFirst by cell, the cost of opening a gap against the first sequence's residue
 */
@SuppressWarnings("ArrayRecordComponent")
record Face(PairTable table, int[] openFirst, int[] openSecond) {
  Corridor corridor() {
    return table.corridor;
  }

  int[] slack() {
    return table.slack(openFirst, openSecond);
  }

  /** Returns the opening that a pair's move pays at a cell after another. */
  int opening(int cell, int before, int move) {
    if (move == before) {
      return 0;
    }
    return move == PairCosts.FIRST
        ? openFirst[cell]
        : move == PairCosts.SECOND ? openSecond[cell] : 0;
  }

  /** Returns the least cost of finishing from a cell that a pair's move led to. */
  int rest(int cell, int before) {
    return Math.min(
        table.both[cell],
        Math.min(
            table.first[cell] + opening(cell, before, PairCosts.FIRST),
            table.second[cell] + opening(cell, before, PairCosts.SECOND)));
  }

  /** Returns the least cost of finishing from a cell by a pair's move, without its opening. */
  int by(int cell, int move) {
    return switch (move) {
      case PairCosts.NEITHER -> table.neither[cell];
      case PairCosts.FIRST -> table.first[cell];
      case PairCosts.SECOND -> table.second[cell];
      default -> table.both[cell];
    };
  }
}
