package dev.tierstar.heuristics;

/** The inner loop of the three-way fill. All kernels give the same results. */
interface RowKernel {
  /** Ints after the end of each array's data, which a kernel may read and overwrite with junk. */
  int PADDING = 16;

  /** Writes a row's cells and gains. The gains just beyond the row must be left zero. */
  void fill(Row row);
}
