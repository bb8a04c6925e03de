package dev.tierstar.engine;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Library;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** An alignment, and what is proved about it. Not for implementing: it may gain methods. */
public interface Result {
  /** Returns the best alignment found, with rows in the input's order. */
  Alignment alignment();

  /** Returns the costs that it was found under. */
  CostModel costs();

  /** Returns the library whose weights were taken off those costs, if there was one. */
  Optional<Library> library();

  /**
   * Returns each column's confidence, from 0 to 1, under the {@code accurate} preset; otherwise
   * none.
   */
  List<Double> confidence();

  /** Returns the same for each residue, by row and column. A gap has NaN. */
  List<List<Double>> residueConfidence();

  /**
   * Returns the columns, counted from 0, that are proved to be in every optimal alignment. Only the
   * {@code shared} and {@code order} bounds prove any, and a column that is not among them may be
   * so too.
   */
  BitSet certainColumns();

  /** Returns the proof of its lower bound, if the aligner was built to {@code certify}. */
  Optional<Certificate> certificate();

  /** Returns its cost. */
  long cost();

  /** Returns a cost that, by proof, no alignment is below. */
  long lowerBound();

  /** Whether the alignment is proved optimal. It is, unless the search was stopped early. */
  default boolean optimal() {
    return lowerBound() == cost();
  }

  /** Returns the algorithm that ran, never {@code AUTO}. */
  Algorithm algorithm();

  /** Returns the bound that it ran with, never {@code AUTO}. */
  Heuristic heuristic();

  /** Returns the number of states expanded, those before a resume included. */
  long expanded();

  /** Returns how long this call took. */
  Duration elapsed();

  /** Returns all this and the store's figures as JSON, as {@code --report} writes it. */
  String report();
}
