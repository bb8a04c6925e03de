package dev.tierstar.cluster;

/**
 * The layers between two checkpoints, once they are done. The component names are part of the
 * format.
 *
 * @param first the lap's first layer
 * @param end the layer after its last, where the next lap starts
 * @param limit the greatest f that it kept
 * @param expanded the states that it and all laps before it expanded
 * @param generated likewise, their successors
 */
record Lap(int first, int end, long limit, long expanded, long generated, Haul haul) {
  /** The number of the lap that holds nothing but the start. */
  static final int OPENING = -1;

  Lap then(int nextEnd, long nextLimit, Haul next) {
    return new Lap(
        end, nextEnd, nextLimit, expanded + next.expanded(), generated + next.generated(), next);
  }

  /** Every path within the limit crosses a live layer, so their least f bounds the optimum. */
  long lowerBound() {
    return haul.live().stream().mapToLong(Bale::leastF).reduce(limit + 1, Math::min);
  }
}
