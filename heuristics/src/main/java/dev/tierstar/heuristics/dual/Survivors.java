package dev.tierstar.heuristics.dual;

import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Stretch;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The events that a fixing pass has left: those whose excess is within the gap. */
final class Survivors {
  private final Decomposition decomposition;
  private final Ascent ascent;
  private final List<EventMarginals> marginals;
  private final long gap;

  Survivors(Decomposition decomposition, Ascent ascent, List<EventMarginals> marginals, long gap) {
    this.decomposition = decomposition;
    this.ascent = ascent;
    this.marginals = marginals;
    this.gap = gap;
  }

  /**
   * Returns the columns that every alignment within the cutoff has, at the same point. They are
   * numbered along one such alignment of the reduced stretch.
   */
  BitSet certainColumns(Stretch stretch, long[] path) {
    int sequences = decomposition.problem.size();
    List<BitSet> uncertain = Stream.generate(BitSet::new).limit(sequences).toList();
    List<List<BitSet>> byPair = decomposition.byPair(pair -> marginals.get(pair).uncertain(gap));
    for (int pair = 0; pair < byPair.size(); pair++) {
      EventCosts costs = decomposition.costs.get(pair);
      uncertain.get(costs.first()).or(byPair.get(pair).get(0));
      uncertain.get(costs.second()).or(byPair.get(pair).get(1));
    }
    BitSet certain = new BitSet();
    int[] point = stretch.from().clone();
    for (int column = 0; column < path.length; column++) {
      // One residue's place against every other sequence fixes the column's point and its move.
      long move = path[column];
      certain.set(
          column,
          IntStream.range(0, sequences)
              .anyMatch(i -> (move >>> i & 1) != 0 && !uncertain.get(i).get(point[i])));
      Problem.advance(point, move, 1);
    }
    return certain;
  }

  /** Returns each pair's band within a stretch, whose rows count from the stretch's start. */
  List<Band> bands(Stretch stretch) {
    int[] from = stretch.from();
    int[] to = stretch.to();
    return decomposition.byPair(
        pair -> {
          int first = decomposition.costs.get(pair).first();
          int second = decomposition.costs.get(pair).second();
          return marginals.get(pair).band(from[first], from[second], to[first], to[second], gap);
        });
  }

  /**
   * Returns the bound of a stretch, which has its own copy of the dual variables of the events that
   * are left in it.
   */
  ReducedBound within(Stretch stretch, Graphs graphs, long cutoff) {
    Ascent own =
        new Ascent(decomposition, ascent.temperature(), pair -> dualsWithin(stretch, pair));
    return new ReducedBound(
        decomposition,
        stretch,
        graphs,
        own,
        BandRows.put(decomposition, stretch.from(), bands(stretch)),
        cutoff);
  }

  private int[] dualsWithin(Stretch stretch, int pair) {
    EventCosts costs = decomposition.costs.get(pair);
    DualVariables all = ascent.duals.get(pair);
    return all.toTable(
        slot -> {
          int x = all.index.x(slot);
          int y = all.index.y(slot);
          return stretch.holds(costs.first(), x)
              && stretch.holds(costs.second(), y)
              && marginals.get(pair).of(EventCosts.NEITHER, x, y) <= gap;
        });
  }
}
