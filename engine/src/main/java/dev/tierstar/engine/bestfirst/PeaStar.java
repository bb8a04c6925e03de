package dev.tierstar.engine.bestfirst;

import dev.tierstar.engine.options.Options;
import java.util.Map;
import java.util.Set;

/**
 * Partial-expansion A* (Yoshizumi, Miura and Ishida 2000). It is A*, but an expansion stores only
 * the successors within a cutoff of the node's F, and the node stays open for the others.
 */
public class PeaStar extends AStar {
  private final ExpansionCutoff cutoff;

  public PeaStar(Options options) {
    this.cutoff = new ExpansionCutoff(options);
  }

  @Override
  long cutoff(long typicalCost) {
    return cutoff.of(typicalCost);
  }

  @Override
  public Set<String> takes() {
    return ExpansionCutoff.OPTIONS;
  }

  @Override
  public Map<String, String> settings(long typicalCost) {
    return cutoff.asSetting(typicalCost);
  }
}
