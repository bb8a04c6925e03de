package dev.tierstar.heuristics.triple;

/**
 * The inner loop of the three-way fill. The vector kernel needs an incubating module, and is slow
 * until it is compiled, so there is a scalar one too. Both give the same results.
 */
public interface RowKernel {

  /** Writes a row's cells and gains. The gains just beyond the row must be left zero. */
  void fill(Row row);
}
