package dev.tierstar.engine.space.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** A path through a space, priced again move by move. */
public record CheckedPath(List<long[]> states, List<Integer> moves, long cost) {

  /**
   * Takes the cheapest move between each two states. Throws unless those cost what the search
   * found.
   */
  public static CheckedPath of(CheckedSpace space, List<long[]> states, long cost) {
    MoveList list = new MoveList(space.words());
    List<Integer> moves = new ArrayList<>();
    long left = 0;
    for (int i = states.size() - 1; i >= 0; i--) {
      long[] state = states.get(i);
      if (i + 1 < states.size()) {
        space.successors(state, list);
        int cheapest =
            list.leadingTo(states.get(i + 1))
                .boxed()
                .min(Comparator.comparingLong(list::cost))
                .orElseThrow(
                    () ->
                        CheckedSpace.fault(
                            "a move from " + space.print(state) + " is no longer given"));
        moves.add(list.number(cheapest));
        left += list.cost(cheapest);
      }
      if (space.heuristic(state) > left) {
        throw CheckedSpace.fault(
            "the heuristic overestimates at "
                + space.print(state)
                + ", from which a goal costs "
                + left);
      }
    }
    if (left != cost) {
      throw CheckedSpace.fault(
          "the path found for "
              + cost
              + " costs "
              + left
              + "; the heuristic overestimates, or the moves have changed");
    }
    Collections.reverse(moves);
    return new CheckedPath(states, List.copyOf(moves), cost);
  }
}
