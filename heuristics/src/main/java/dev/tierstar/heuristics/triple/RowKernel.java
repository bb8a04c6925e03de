package dev.tierstar.heuristics.triple;

/** The inner loop of the three-way fill. All kernels give the same results. */
public interface RowKernel {

  /** Writes a row's cells and gains. The gains just beyond the row must be left zero. */
  void fill(Row row);
}
