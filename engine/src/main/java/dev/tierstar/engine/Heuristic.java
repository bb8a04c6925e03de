package dev.tierstar.engine;

import java.util.Locale;

/** The lower bounds that guide a search. A tighter one takes longer to build. */
public enum Heuristic {
  /** Starts with the cheapest, and builds better ones for as long as the search stays dearer. */
  AUTO,
  /** The optimal alignments of all pairs. */
  PAIRS,
  /** The optimal alignments of triples, tabled in a band. */
  TRIPLES,
  /** The optimal alignments of triples, exact everywhere and recomputed on demand. */
  OCTREE,
  /** {@link #TRIPLES}, after moving costs between them until they nearly agree. */
  SHARED,
  /** {@link #PAIRS}, after charging them for orders of three residues that no alignment has. */
  ORDER;

  /** Returns the name that the command line and the report use. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
