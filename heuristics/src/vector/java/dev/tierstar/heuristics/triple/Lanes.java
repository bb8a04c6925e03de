package dev.tierstar.heuristics.triple;

import dev.tierstar.heuristics.pair.PairTable;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** The vectors that the kernels use: the processor's widest, up to what arrays are padded for. */
public final class Lanes {
  private static final VectorSpecies<Integer> SPECIES =
      IntVector.SPECIES_PREFERRED.length() <= PairTable.PADDING
          ? IntVector.SPECIES_PREFERRED
          : IntVector.SPECIES_512;
  public static final int LANES = SPECIES.length();

  private Lanes() {}

  /** Whether the processor has vectors wide enough to pay. */
  static boolean areWorthwhile() {
    return LANES >= 4;
  }

  public static IntVector load(int[] array, int at) {
    return IntVector.fromArray(SPECIES, array, at);
  }

  public static IntVector all(int value) {
    return IntVector.broadcast(SPECIES, value);
  }
}
