package dev.tierstar.engine.bestfirst;

import dev.tierstar.engine.expand.Expander;
import dev.tierstar.engine.search.Options;
import java.util.Map;
import java.util.Set;

/** The option that says how partial an expansion is. */
final class Cutoff {
  /** The cutoff with which every expansion is complete. */
  static final long NONE = Expander.NO_LIMIT;

  static final Set<String> OPTIONS = Set.of("upper-bound=none", "cutoff");

  // PE2A*'s published cutoff, and the cost of a gap of one residue there.
  private static final long PUBLISHED = 100;
  private static final long PUBLISHED_GAP = 113;

  private static final int DEFAULT = -1;

  private final long given;

  Cutoff(Options options) {
    this.given =
        options.text("cutoff", "").equalsIgnoreCase("none")
            ? NONE
            : options.number("cutoff", DEFAULT, 0, Integer.MAX_VALUE);
  }

  long of(long typicalCost) {
    return given == DEFAULT ? PUBLISHED * typicalCost / PUBLISHED_GAP : given;
  }

  Map<String, String> asSetting(long typicalCost) {
    return Map.of("cutoff", given == NONE ? "none" : Long.toString(of(typicalCost)));
  }
}
