package dev.tierstar.heuristics.dense;

/** The three-way recurrence over one row. Each method returns what {@link SuffixRow#scan} did. */
interface SuffixKernel {
  /** Fills six states, each followed by its pad, and the row's least costs and extras. */
  int fillAffine(SuffixRow row);

  /** Without opening costs a cell has one state. Fills that with its pad, and the least costs. */
  int fillLinear(SuffixRow row);
}
