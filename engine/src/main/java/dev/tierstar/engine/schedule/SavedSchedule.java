package dev.tierstar.engine.schedule;

import dev.tierstar.engine.checkpoint.SavedBound;
import dev.tierstar.engine.proof.SavedProof;
import dev.tierstar.model.lattice.Stretch;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The schedule's part of a checkpoint.
 *
 * @param effort what it is prepared to spend on its next step
 * @param committed whether the algorithm has been started with the intent to finish
 * @param stretch the subproblem that the algorithm was last given, or null for the whole problem
 */
public record SavedSchedule(
    long effort,
    boolean committed,
    @Nullable Stretch stretch,
    @Nullable SavedBound dual,
    @Nullable SavedProof order) {

  Set<Long> tables() {
    return dual != null ? dual.tables() : order != null ? order.tables() : Set.of();
  }
}
