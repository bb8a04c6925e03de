package dev.tierstar.cluster;

import com.google.gson.annotations.SerializedName;

/**
 * The layers between two checkpoints, once they are done. The component names are part of the
 * format.
 *
 * @param first the epoch's first layer
 * @param end the layer after its last, where the next epoch starts
 * @param limit the greatest f that it kept
 * @param expanded the states that it and all epochs before it expanded
 * @param generated likewise, their successors
 */
record Epoch(
    int first,
    int end,
    long limit,
    long expanded,
    long generated,
    @SerializedName("haul") ExpansionOutput output) {
  /** The number of the epoch that holds nothing but the start. */
  static final int OPENING = -1;

  Epoch then(int nextEnd, long nextLimit, ExpansionOutput next) {
    return new Epoch(
        end, nextEnd, nextLimit, expanded + next.expanded(), generated + next.generated(), next);
  }

  /** Every path within the limit crosses a live layer, so their least f bounds the optimum. */
  long lowerBound() {
    return output.live().stream().mapToLong(LayerFile::leastF).reduce(limit + 1, Math::min);
  }
}
