package dev.tierstar.heuristics.fill;

import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.pair.PairTable;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vectors that the kernel uses: the processor's widest, up to what arrays are padded for. All
 * that takes or returns one is here, where the launcher has it inlined.
 */
final class Lanes {
  private static final VectorSpecies<Integer> SPECIES =
      IntVector.SPECIES_PREFERRED.length() <= PairTable.PADDING
          ? IntVector.SPECIES_PREFERRED
          : IntVector.SPECIES_512;
  static final int LANES = SPECIES.length();

  private Lanes() {}

  static IntVector load(int[] array, int at) {
    return IntVector.fromArray(SPECIES, array, at);
  }

  static IntVector all(int value) {
    return IntVector.broadcast(SPECIES, value);
  }

  /** Returns one state's bits of {@link Row#extras}. */
  static IntVector extra(int[] states, int at, IntVector least, int shift, int move) {
    return load(states, at)
        .sub(least)
        .lanewise(VectorOperators.ASHR, shift)
        .min(all(Row.MAX_STATE_EXTRA))
        .lanewise(VectorOperators.LSHL, Row.STATE_BITS * move);
  }

  /** Returns what a pair needs to finish with no gap open, from its costs by first move. */
  static IntVector rest(int[][] face, int cell) {
    return load(face[EventCosts.BOTH], cell)
        .min(load(face[EventCosts.FIRST], cell).add(load(face[EventCosts.OPEN_FIRST], cell)))
        .min(load(face[EventCosts.SECOND], cell).add(load(face[EventCosts.OPEN_SECOND], cell)));
  }

  /** Takes what the three pairs need off a state. */
  static void take(int[] states, int at, int a, IntVector b, IntVector c) {
    load(states, at).sub(b).sub(c).sub(all(a)).intoArray(states, at);
  }

  /** Returns one plane of {@link Row#cells}, from the costs by two moves. */
  static IntVector pack(IntVector low, IntVector high, IntVector least) {
    IntVector most = all(Row.MAX_MOVE_EXTRA);
    return low.sub(least)
        .min(most)
        .or(high.sub(least).min(most).lanewise(VectorOperators.LSHL, 16));
  }
}
