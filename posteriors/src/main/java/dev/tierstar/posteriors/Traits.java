package dev.tierstar.posteriors;

import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.library.SparseMatrix;

/**
 * What a round knows of a pair before it looks at the residues. The first of each list of traits is
 * 1, and every parameter of the pair's model is linear in them.
 *
 * @param votes the probabilities that the first round gave its pairings; none in that round
 * @param ends by {@link #end}: the traits of one sequence's overhang beyond the other
 */
@SuppressWarnings("ArrayRecordComponent")
record Traits(Band band, SparseMatrix votes, double[] pair, double[][] ends) {
  static final int ENDS = 4;

  static int end(boolean head, boolean ofFirst) {
    return (head ? 0 : 2) + (ofFirst ? 0 : 1);
  }
}
