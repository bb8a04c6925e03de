package dev.tierstar.heuristics.graph;

import dev.tierstar.heuristics.dense.FaceCosts;
import dev.tierstar.heuristics.triple.Triple;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Copies part of a graph, without any cell that is on no whole path. One serves one thread. */
public final class Subgraphs {
  private static final int DROPPED = -1;

  private interface EdgeTest {
    boolean keeps(int cell, int move);
  }

  private final GraphWriter writer = new GraphWriter();
  private final int[] surchargeByMove = new int[8];

  /** By cell from the first: the moves that lead on to the last, and its number in the copy. */
  private byte[] moves = new byte[0];

  private int[] numbers = new int[0];
  private int[] places = new int[0];

  /**
   * Returns the edges whose excess, with the surcharges of their three events, is within a gap. The
   * result is good until the next call, and is empty if no path is left.
   *
   * @param paths must have found its min-marginals
   * @param surcharges by place, each at most {@link FaceCosts#MAX_TOTAL}
   */
  public Optional<TripleGraph> within(ShortestPaths paths, int[] surcharges, int gap) {
    TripleGraph graph = paths.graph();
    return copy(
        graph,
        0,
        graph.cells() - 1,
        graph.startMove(),
        (cell, move) -> {
          if (move == 1) {
            Moves.columns(
                surcharges,
                graph.place(cell, 0),
                graph.place(cell, 1),
                graph.place(cell, 2),
                surchargeByMove);
          }
          return paths.excess(cell, move) <= gap - surchargeByMove[move];
        });
  }

  /** Returns the whole paths of a graph that has one. */
  public TripleGraph withoutDeadEnds(TripleGraph graph) {
    return copy(graph, 0, graph.cells() - 1, graph.startMove(), (cell, move) -> true).orElseThrow();
  }

  /** Returns the paths between two cells of the graph, after a move into the first. */
  public TripleGraph between(TripleGraph graph, int[] from, int startMove, int[] to) {
    return copy(graph, cellAt(graph, from), cellAt(graph, to), startMove, (cell, move) -> true)
        .orElseThrow();
  }

  private Optional<TripleGraph> copy(
      TripleGraph graph, int first, int last, int startMove, EdgeTest test) {
    markMoves(graph, first, last, test);
    if (first < last && moves[0] == 0) {
      return Optional.empty();
    }
    places = places.length < graph.sites() ? new int[2 * graph.sites()] : places;
    Arrays.fill(places, 0, graph.sites(), DROPPED);
    Arrays.fill(numbers, 1, last - first + 1, DROPPED);
    numbers[0] = 0;
    writer.start(startMove);
    for (int layer = layerOf(graph, first); layer <= layerOf(graph, last); layer++) {
      writer.startLayer();
      for (int cell = Math.max(first, graph.firstCell(layer));
          cell < Math.min(last + 1, graph.firstCell(layer + 1));
          cell++) {
        if (numbers[cell - first] != DROPPED) {
          numbers[cell - first] =
              writer.addCell(place(graph, cell, 0), place(graph, cell, 1), place(graph, cell, 2));
          for (int rest = moves[cell - first] & 0xff; rest != 0; rest &= rest - 1) {
            numbers[(graph.next(cell, Integer.numberOfTrailingZeros(rest)) >> 3) - first] = 0;
          }
        }
      }
    }
    for (int cell = first; cell < last; cell++) {
      for (int rest = numbers[cell - first] == DROPPED ? 0 : moves[cell - first] & 0xff;
          rest != 0;
          rest &= rest - 1) {
        int move = Integer.numberOfTrailingZeros(rest);
        writer.addEdge(numbers[cell - first], move, numbers[(graph.next(cell, move) >> 3) - first]);
      }
    }
    return Optional.of(writer.finish());
  }

  private void markMoves(TripleGraph graph, int first, int last, EdgeTest test) {
    if (moves.length <= last - first) {
      moves = new byte[2 * (last - first + 1)];
      numbers = new int[moves.length];
    }
    moves[last - first] = 0;
    for (int cell = last - 1; cell >= first; cell--) {
      int kept = 0;
      for (int move = 1; move <= Triple.ALL; move++) {
        int target = graph.next(cell, move) >> 3;
        if (test.keeps(cell, move)
            && target > cell
            && (target == last || (target < last && moves[target - first] != 0))) {
          kept |= 1 << move;
        }
      }
      moves[cell - first] = (byte) kept;
    }
  }

  private int place(TripleGraph graph, int cell, int face) {
    int site = graph.site(cell, face);
    if (places[site] == DROPPED) {
      places[site] = writer.copySite(graph, site);
    }
    return places[site];
  }

  private static int layerOf(TripleGraph graph, int cell) {
    return graph.positionSum(cell) - graph.positionSum(0);
  }

  private static int cellAt(TripleGraph graph, int[] point) {
    int layer = point[0] + point[1] + point[2] - graph.positionSum(0);
    return IntStream.range(graph.firstCell(layer), graph.firstCell(layer + 1))
        .filter(cell -> graph.position(cell, 0) == point[0] && graph.position(cell, 1) == point[1])
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("the best alignment has been ruled out"));
  }
}
