package dev.tierstar.engine.search;

/** Where an exact search says what it has shown. Any thread may call. */
public interface Findings {

  /** For a beam, an estimate or a measurement, which show nothing. */
  Findings NONE =
      new Findings() {
        @Override
        public void noneBelow(long cost) {}

        @Override
        public void optimum(long[] path, long cost) {}
      };

  /** Says that no alignment costs less than this. */
  void noneBelow(long cost);

  /** Gives an optimal alignment, and the cost that the search found for it. */
  void optimum(long[] path, long cost);
}
