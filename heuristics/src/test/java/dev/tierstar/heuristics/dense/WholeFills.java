package dev.tierstar.heuristics.dense;

import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.triple.Triple;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import java.util.List;

/** Fills of every cell of three sequences. */
public final class WholeFills {
  private WholeFills() {}

  /** Returns a fill whose faces have the true costs, in units of 1. */
  public static SuffixFill of(Problem problem, SuffixTable table) {
    SuffixFill fill = new SuffixFill(table, Workers.SERIAL);
    List<EventCosts> costs = EventCosts.of(problem, 1);
    for (int face = 0; face < Triple.FACES; face++) {
      Band whole = Band.whole(costs.get(face).rows(), costs.get(face).columns());
      fill.faces().get(face).load(costs.get(face), whole, planes -> {});
    }
    return fill;
  }
}
