package dev.tierstar.engine.bestfirst;

import dev.tierstar.engine.bestfirst.graph.Search;
import dev.tierstar.engine.options.Options;

/** PE2A* (Hatem and Ruml 2013): PEA* that is in the external form from its root on. */
public final class Pe2aStar extends PeaStar {
  public Pe2aStar(Options options) {
    super(options);
  }

  @Override
  boolean searchInRam(Search search, OpenClosedTable table) {
    return false;
  }
}
