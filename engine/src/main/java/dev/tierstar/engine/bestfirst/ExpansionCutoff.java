package dev.tierstar.engine.bestfirst;

import dev.tierstar.engine.expand.Expander;
import dev.tierstar.engine.options.Option;
import dev.tierstar.engine.options.Options;
import java.util.Map;
import java.util.Set;

/** The option that says how partial an expansion is. */
final class ExpansionCutoff {
  /** The cutoff with which every expansion is complete. */
  static final long NONE = Expander.NO_LIMIT;

  static final Set<String> OPTIONS = Set.of("upper-bound=none", "cutoff");

  // PE2A*'s published cutoff, and the cost of a gap of one residue there.
  private static final long PUBLISHED = 100;
  private static final long PUBLISHED_GAP = 113;

  private static final long DEFAULT = -1;

  private final long given;

  ExpansionCutoff(Options options) {
    this.given =
        options
            .find(Option.CUTOFF)
            .map(value -> value.isPresent() ? value.getAsInt() : NONE)
            .orElse(DEFAULT);
  }

  long of(long typicalCost) {
    return given == DEFAULT ? PUBLISHED * typicalCost / PUBLISHED_GAP : given;
  }

  Map<String, String> asSetting(long typicalCost) {
    return Map.of("cutoff", given == NONE ? "none" : Long.toString(of(typicalCost)));
  }
}
