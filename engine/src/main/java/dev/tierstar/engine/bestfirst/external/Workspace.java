package dev.tierstar.engine.bestfirst.external;

/** How a thread's bytes are divided in a hashed pass. The parts add up to the whole. */
record Workspace(long bytes) {
  /** For the nodes on their way to the store. */
  long runs() {
    return bytes / 2;
  }

  /** For the merge of an open list, which has all the runs that the last pass sent it. */
  long openCursor() {
    return bytes * 3 / 16;
  }

  /** A closed list is written in order, so it has few runs. */
  long closedCursor() {
    return bytes / 32;
  }

  long deepest() {
    return bytes / 4;
  }

  long transpositions() {
    return bytes / 32;
  }
}
