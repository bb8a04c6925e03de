package dev.tierstar.heuristics.dual;

import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Stretch;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The events that a filter has left: those whose excess is within the gap. */
final class Survivors {
  private final Decomposition decomposition;
  private final Ascent ascent;
  private final List<Excesses> excesses;
  private final long gap;

  Survivors(Decomposition decomposition, Ascent ascent, List<Excesses> excesses, long gap) {
    this.decomposition = decomposition;
    this.ascent = ascent;
    this.excesses = excesses;
    this.gap = gap;
  }

  /**
   * Returns the columns that every alignment within the ceiling has, at the same point. They are
   * numbered along one such alignment of the filtered stretch.
   */
  BitSet certainColumns(Stretch stretch, long[] path) {
    int sequences = decomposition.problem.size();
    List<BitSet> uncertain = Stream.generate(BitSet::new).limit(sequences).toList();
    List<List<BitSet>> byPair = decomposition.byPair(pair -> excesses.get(pair).uncertain(gap));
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

  /** Returns each pair's corridor within a stretch, whose rows count from the stretch's start. */
  List<Band> corridors(Stretch stretch) {
    int[] from = stretch.from();
    int[] to = stretch.to();
    return decomposition.byPair(
        pair -> {
          int first = decomposition.costs.get(pair).first();
          int second = decomposition.costs.get(pair).second();
          return excesses.get(pair).corridor(from[first], from[second], to[first], to[second], gap);
        });
  }

  /**
   * Returns the bound of a stretch, which has its own copy of the shares of the events that are
   * left in it.
   */
  FilteredBound within(Stretch stretch, Graphs graphs, long ceiling) {
    Ascent own =
        new Ascent(decomposition, ascent.temperature(), pair -> sharesWithin(stretch, pair));
    return new FilteredBound(
        decomposition,
        stretch,
        graphs,
        own,
        CorridorRows.put(decomposition, stretch.from(), corridors(stretch)),
        ceiling);
  }

  private int[] sharesWithin(Stretch stretch, int pair) {
    EventCosts costs = decomposition.costs.get(pair);
    Shares all = ascent.shares.get(pair);
    return all.toTable(
        slot -> {
          int x = all.index.x(slot);
          int y = all.index.y(slot);
          return stretch.holds(costs.first(), x)
              && stretch.holds(costs.second(), y)
              && excesses.get(pair).of(EventCosts.NEITHER, x, y) <= gap;
        });
  }
}
