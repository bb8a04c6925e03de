package dev.tierstar.engine.options;

import dev.tierstar.engine.expand.Expander;
import dev.tierstar.engine.status.Status;
import dev.tierstar.model.InputException;
import java.util.Locale;

/**
 * What a search prunes by.
 *
 * @param cost the user's own bound, for {@link Source#GIVEN}
 */
public record UpperBound(Source source, long cost) {
  /** Where the bound comes from. */
  public enum Source {
    NONE,
    BEAM,
    DEEPENING,
    GIVEN
  }

  static UpperBound parse(String text) {
    if (text.matches("-?\\d{1,13}")) {
      return new UpperBound(Source.GIVEN, Long.parseLong(text));
    }
    if (!text.matches("(?i)none|beam|deepening")) {
      throw new InputException(
          "upper-bound is none, beam, deepening or a cost, not '" + text + "'");
    }
    return new UpperBound(Source.valueOf(text.toUpperCase(Locale.ROOT)), 0);
  }

  /** Whether this is the user's own bound, and no alignment is within it. */
  public boolean isRefuted(Status status) {
    return source == Source.GIVEN && status.lowerBound() > cost;
  }

  /** Whether a proof goes by the best alignment in hand. */
  public boolean needsAlignment(Status status) {
    return source == Source.BEAM || source == Source.DEEPENING || isRefuted(status);
  }

  /** Returns the greatest f that a proof is to keep. */
  public long limit(Status status) {
    return switch (source) {
      case NONE -> Expander.NO_LIMIT;
      case GIVEN -> isRefuted(status) ? status.cost() : cost;
      case BEAM, DEEPENING -> status.cost();
    };
  }

  @Override
  public String toString() {
    return source == Source.GIVEN ? Long.toString(cost) : Option.word(source);
  }

  /**
   * Returns what a subproblem is pruned by. A cost that the user gave is that of the whole problem.
   */
  public UpperBound ofSubproblem() {
    return source == Source.GIVEN ? new UpperBound(Source.BEAM, 0) : this;
  }
}
