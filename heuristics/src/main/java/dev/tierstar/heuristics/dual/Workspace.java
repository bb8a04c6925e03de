package dev.tierstar.heuristics.dual;

import dev.tierstar.heuristics.dense.SuffixFill;
import dev.tierstar.heuristics.dense.SuffixTable;
import dev.tierstar.heuristics.graph.GraphFinder;
import dev.tierstar.heuristics.graph.MinMarginals;
import dev.tierstar.heuristics.graph.PathSums;
import dev.tierstar.heuristics.graph.ShortestPaths;
import dev.tierstar.heuristics.graph.Subgraphs;
import dev.tierstar.heuristics.graph.TripleGraph;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.triple.Triple;
import dev.tierstar.model.lattice.Band;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One thread's buffers, and the steps that take one triple from its costs to its graph. */
final class Workspace {
  private static final int CELL_WORK = 6;
  private static final int FACE_CELL_WORK = 8;
  private static final int WALK_WORK = 250;
  private static final int USUAL_ROUNDS = 10;

  final ShortestPaths paths = new ShortestPaths();
  final Subgraphs subgraphs = new Subgraphs();
  PathSums sums;

  private final Decomposition decomposition;
  private final SuffixTable table;
  private final SuffixFill fill;
  private final GraphFinder finder;
  private int[] graph = new int[0];
  private int[] byPlace = new int[0];
  private boolean lastWasQuick;
  private List<EventCosts> costs = List.of();

  Workspace(Decomposition decomposition) {
    this.decomposition = decomposition;
    this.sums = PathSums.of(decomposition.problem);
    this.table = new SuffixTable(decomposition.store, decomposition.room.pages());
    this.fill = new SuffixFill(table, decomposition.workers);
    this.finder = new GraphFinder(table, fill.faces(), decomposition.workers);
  }

  /** Returns a stored graph, which is good until the next is read. */
  TripleGraph read(long stored) {
    graph = decomposition.store.get(stored, graph);
    return new TripleGraph(graph);
  }

  /** Returns an array to use in any way, with an entry for each place of a graph. */
  int[] byPlace(TripleGraph of) {
    byPlace = byPlace.length < of.places() ? new int[of.places() * 5 / 4] : byPlace;
    return byPlace;
  }

  /** Takes a triple's copies of its pairs' costs. */
  void loadFaces(Copies copies, List<Band> bands) {
    costs =
        IntStream.range(0, Triple.FACES)
            .mapToObj(face -> decomposition.costs.get(copies.pair(face)))
            .toList();
    for (int face = 0; face < Triple.FACES; face++) {
      DualVariables duals = copies.duals(face);
      int copy = copies.number(face);
      Band band = bands.get(copies.pair(face));
      fill.faces().get(face).load(costs.get(face), band, planes -> duals.addTo(planes, band, copy));
      decomposition.worked((long) FACE_CELL_WORK * band.cells());
    }
  }

  /** As {@link SuffixFill#run}, for the faces last loaded. */
  int fill(long limit, long drop) {
    int optimum =
        fill.run(
            decomposition.unit * decomposition.problem.largestOpening(),
            (int) Math.min(limit, SuffixFill.UNLIMITED),
            (int) Math.min(drop, SuffixFill.UNLIMITED),
            decomposition.triples() * (lastWasQuick ? USUAL_ROUNDS : 1));
    lastWasQuick = drop < SuffixFill.UNLIMITED;
    decomposition.worked(CELL_WORK * fill.cells());
    return optimum;
  }

  /** As {@link GraphFinder#find}, in the table last filled, which is then spent. */
  Optional<GraphFinder.Found> walk(int optimum, long margin, GraphFinder.Keep keep) {
    Optional<GraphFinder.Found> found = finder.find(costs, optimum, capped(margin, optimum), keep);
    table.release();
    decomposition.worked(
        WALK_WORK
            * found.map(GraphFinder.Found::visited).orElse((long) decomposition.room.graphCells()));
    return found;
  }

  /**
   * As {@link MinMarginals#find}, in the table last filled, which is then spent. The buffers of the
   * steps make way for what the sink keeps.
   */
  void minMarginals(int optimum, long margin, MinMarginals.Sink sink) {
    sums = PathSums.of(decomposition.problem);
    graph = new int[0];
    long visited =
        MinMarginals.find(
            table, fill.faces(), optimum, capped(margin, optimum), decomposition.workers, sink);
    table.release();
    decomposition.worked(WALK_WORK * visited);
  }

  private static int capped(long margin, int optimum) {
    return (int) Math.min(margin, SuffixFill.UNLIMITED - (long) optimum);
  }
}
