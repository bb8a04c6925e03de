package dev.tierstar.engine.space;

import dev.tierstar.engine.Algorithm;
import java.time.Duration;
import java.util.List;

/** How the search of a space ended, and any path. Not for implementing: it may gain methods. */
public interface Solution {

  /** The ways in which a search ends. */
  enum Outcome {
    /** It found a path, and no other costs less. */
    OPTIMAL,
    /** It showed that no goal can be reached. */
    NO_PATH,
    /** Its time ran out, or it was cancelled. With a store, it can be carried on. */
    STOPPED
  }

  /** Returns how the search ended. */
  Outcome outcome();

  /** Returns the path's states, from the start to a goal; none if there is no path. */
  List<long[]> states();

  /** Returns the numbers of the moves between them. */
  List<Integer> moves();

  /** Returns the path's cost; {@link Long#MAX_VALUE} if there is none. */
  long cost();

  /** Returns a cost that, by proof, no path is below. */
  long lowerBound();

  /** Returns the algorithm that ran, never {@code AUTO}. */
  Algorithm algorithm();

  /** Returns the number of states expanded, those before a resume included. */
  long expanded();

  /** Returns how long this call took. */
  Duration elapsed();

  /** Returns all this and the store's figures as JSON, as {@code --report} writes it. */
  String report();
}
