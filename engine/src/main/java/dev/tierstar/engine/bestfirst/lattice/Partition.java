package dev.tierstar.engine.bestfirst.lattice;

/** Deals points into parts. */
public interface Partition {
  /** The partition with one part. */
  Partition WHOLE =
      new Partition() {
        @Override
        public int parts() {
          return 1;
        }

        @Override
        public int of(int[] point, long move) {
          return 0;
        }
      };

  int parts();

  /** Returns the part of the point that a move leads to; for move 0, of the point itself. */
  int of(int[] point, long move);
}
