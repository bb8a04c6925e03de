package dev.tierstar.engine.search;

import dev.tierstar.engine.expand.State;
import dev.tierstar.storage.record.Region;

/**
 * One state of a store.
 *
 * @param f for an open state, a bound on the cost of any alignment through it
 * @param record the record that it was read from
 */
@SuppressWarnings("ArrayRecordComponent")
public record StoredState(Region region, State state, long f, long[] record) {
  /** Shows the move as a digit for each sequence, the first on the left: 1 if it advanced. */
  public String move() {
    StringBuilder digits = new StringBuilder();
    for (int sequence = 0; sequence < state.point().length; sequence++) {
      digits.append(state.move() >>> sequence & 1);
    }
    return digits.toString();
  }
}
