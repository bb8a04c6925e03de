package dev.tierstar.heuristics.pair;

import dev.tierstar.heuristics.Witness;
import dev.tierstar.heuristics.Witness.Word;
import dev.tierstar.model.lattice.Problem;
import java.util.List;

/** Says, in the lines of a {@link Witness}, what the pairs are charged. */
public final class PairWitnesses {
  private PairWitnesses() {}

  /** Returns the true costs, as the pairs' own bound has them. */
  public static Witness of(Problem problem) {
    return problem.isPlain()
        ? of(EventCosts.of(problem, EventCosts.unit(problem)), 1)
        : new Witness().line(Word.UNIT, 1);
  }

  /**
   * Returns the unit of a multiple of some costs, and how they deal out what pairs of gaps cost.
   */
  public static Witness of(List<EventCosts> costs, int times) {
    Witness witness =
        new Witness().line(Word.UNIT, times * (costs.isEmpty() ? 1 : costs.get(0).unit()));
    for (EventCosts pair : costs) {
      long left = (long) times * (pair.column() - pair.unit() * pair.problem().costs().gapGap());
      while (left != 0) {
        int part = (int) Math.max(-Integer.MAX_VALUE, Math.min(Integer.MAX_VALUE, left));
        witness.line(Word.DEAL, pair.first(), pair.second(), part);
        left -= part;
      }
    }
    return witness;
  }

  /** Returns the fixing pass that leaves each pair its band. */
  public static Witness bands(Problem problem) {
    return of(problem).line(Word.THEN);
  }

  /** Returns that fixing pass, and then some costs. */
  public static Witness inBands(Problem problem, List<EventCosts> costs) {
    return bands(problem).add(of(costs, 1).toArray());
  }
}
