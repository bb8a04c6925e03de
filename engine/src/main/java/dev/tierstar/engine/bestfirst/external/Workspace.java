package dev.tierstar.engine.bestfirst.external;

/** How a thread's bytes are divided in a hashed pass. The parts add up to the whole. */
record Workspace(long bytes) {
  /** For the nodes on their way to the store. */
  long runs() {
    return bytes / 2;
  }

  /** For the merge of an open list, which has all the runs that the last pass sent it. */
  long openCursor() {
    return bytes * 3 / 8;
  }

  /** A closed list is written in order, so it has few runs. */
  long closedCursor() {
    return bytes / 16;
  }

  long transpositions() {
    return bytes / 16;
  }
}
