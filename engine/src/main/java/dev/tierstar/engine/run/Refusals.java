package dev.tierstar.engine.run;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.heuristics.order.OrderBounds;
import dev.tierstar.model.InputException;
import dev.tierstar.model.lattice.Problem;
import java.util.Optional;

/** Refuses what cannot take a problem that has blocks or no lattice, before any work is done. */
final class Refusals {
  private Refusals() {}

  /** Throws {@link InputException}, with the reason, if some settings name such a thing. */
  static void check(Problem problem, Settings settings) {
    Heuristic heuristic = settings.heuristic();
    if (problem.isPlain()) {
      return;
    } else if (!settings.algorithmName().equals(Catalog.SWEEP)) {
      throw refusal(
          "algorithm " + settings.algorithmName(), problem, "needs a lattice of single rows");
    } else if (heuristic == Heuristic.ORDER) {
      Optional<String> reason = OrderBounds.refusal(problem);
      if (reason.isPresent()) {
        throw refusal("the order bound", problem, reason.get());
      }
    } else if (heuristic != Heuristic.AUTO && heuristic != Heuristic.PAIRS) {
      throw refusal(
          "the " + heuristic + " bound", problem, "needs a table for triples of single rows");
    }
  }

  private static InputException refusal(String subject, Problem problem, String reason) {
    String input =
        problem.rows().size() > Problem.LATTICE
            ? "more than " + Problem.LATTICE + " sequences"
            : "a kept alignment";
    return new InputException(
        subject
            + " cannot take "
            + input
            + " here, since it "
            + reason
            + "; leave the choice to auto");
  }
}
