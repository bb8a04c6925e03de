package dev.tierstar.heuristics.dual;

import static java.util.Objects.requireNonNull;

import dev.tierstar.heuristics.dense.FaceCosts;
import dev.tierstar.heuristics.dense.SuffixFill;
import dev.tierstar.heuristics.graph.GraphFinder;
import dev.tierstar.heuristics.graph.TripleGraph;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Stretch;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Takes a whole problem from suffix tables to sparse graphs that hold every alignment within a
 * cutoff. All its figures are whole numbers, and it keeps ties.
 *
 * <p>Such an alignment exceeds the triples' optima by no more than the <em>gap</em> in all, but one
 * triple could have the whole gap, and a graph that deep would be huge. So a first pass goes only a
 * little deeper than a triple's even part of the gap, and sums min-marginals. That narrows the
 * bands so much that a second pass can go the whole depth.
 */
public final class ReducedCostFixing {
  /** How deep the first pass goes, in even parts of the gap. */
  static final double DEPTH = 1.25;

  /** How a fixing pass ended. */
  public enum Outcome {
    /** The subproblem holds every alignment within the cutoff. */
    REDUCED,
    /** No alignment is within the cutoff. */
    EXHAUSTED,
    /** The cores had missed better paths, and the true gap is too wide for the first pass. */
    MISJUDGED,
    /** There was no room for the events of the first pass, or for the cells of a graph. */
    TOO_LARGE
  }

  /**
   * What a fixing pass found.
   *
   * @param lowerBound a cost that no alignment is below
   * @param depth how far above each triple's optimum the first pass went
   * @param subproblem the whole problem, with dual variables of its own, if it was reduced
   */
  public record Result(
      Outcome outcome, long lowerBound, int depth, Optional<ReducedBound> subproblem) {}

  private final Decomposition decomposition;
  private final Ascent ascent;
  private final List<Band> bands;
  private final long cutoff;

  /** By triple: the cost of some path at first, and then of the best. */
  private final int[] optima;

  private final int depth;
  private final List<EventMarginals> marginals;
  private final AtomicLong events = new AtomicLong();
  private final Graphs graphs;
  private final AtomicReference<Outcome> outcome = new AtomicReference<>(Outcome.REDUCED);

  ReducedCostFixing(
      Decomposition decomposition, Ascent ascent, List<Band> bands, int[] optima, long cutoff) {
    this.decomposition = decomposition;
    this.ascent = ascent;
    this.bands = bands;
    this.optima = optima;
    this.cutoff = cutoff;
    double evenPart =
        Math.max(0, decomposition.gap(optima, cutoff)) / (double) decomposition.cover.copies;
    this.depth =
        (int) Math.min(SuffixFill.UNLIMITED, DEPTH * evenPart + decomposition.typicalGap() / 3.0);
    this.marginals = EventMarginals.ofEachPair(decomposition, depth + 1);
    this.graphs = new Graphs(decomposition);
  }

  Result run() {
    decomposition.forEachTriple(this::sumMinMarginals);
    long lowerBound = Math.min(cutoff + 1, decomposition.unscale(optima));
    long gap = decomposition.gap(optima, cutoff);
    if (!eventsFit()) {
      return new Result(Outcome.TOO_LARGE, lowerBound, depth, Optional.empty());
    } else if (gap > (long) depth * decomposition.cover.copies) {
      return new Result(Outcome.MISJUDGED, lowerBound, depth, Optional.empty());
    }
    Survivors survivors = new Survivors(decomposition, ascent, marginals, gap);
    Stretch whole = decomposition.problem.stretch();
    List<Band> narrowed = survivors.bands(whole);
    decomposition.forEachTriple(
        (workspace, triple) -> {
          if (outcome.get() == Outcome.REDUCED) {
            outcome.compareAndSet(Outcome.REDUCED, findGraph(workspace, triple, narrowed, gap));
          }
        });
    Outcome ended = requireNonNull(outcome.get());
    if (ended != Outcome.REDUCED) {
      graphs.removeAll();
      return new Result(
          ended, ended == Outcome.EXHAUSTED ? cutoff + 1 : lowerBound, depth, Optional.empty());
    }
    return new Result(
        Outcome.REDUCED, lowerBound, depth, Optional.of(survivors.within(whole, graphs, cutoff)));
  }

  private void sumMinMarginals(Workspace workspace, int triple) {
    Copies copies = ascent.copies(triple);
    workspace.loadFaces(copies, bands);
    optima[triple] = workspace.fill((long) optima[triple] + depth, SuffixFill.UNLIMITED);
    workspace.minMarginals(
        optima[triple],
        depth,
        (face, x, y, event, marginal) -> {
          if (eventsFit() && marginals.get(copies.pair(face)).add(event, x, y, marginal)) {
            events.incrementAndGet();
          }
        });
  }

  private boolean eventsFit() {
    return events.get() <= decomposition.room.events();
  }

  private Outcome findGraph(Workspace workspace, int triple, List<Band> narrowed, long gap) {
    Copies copies = ascent.copies(triple);
    workspace.loadFaces(copies, narrowed);
    workspace.fill(optima[triple] + gap, SuffixFill.UNLIMITED);
    GraphFinder.Surcharges surcharges =
        (face, x, y, event) -> {
          EventMarginals ofPair = marginals.get(copies.pair(face));
          return ofPair.of(event, x, y) > gap
              ? FaceCosts.MAX_TOTAL
              : ofPair.surcharge(event, x, y, Integer.MAX_VALUE);
        };
    Optional<TripleGraph> graph =
        workspace
            .walk(
                optima[triple],
                gap,
                GraphFinder.Keep.all(decomposition.room.graphCells(), surcharges))
            .map(GraphFinder.Found::graph);
    if (graph.isEmpty() || !graph.get().reachesGoal()) {
      return graph.isEmpty() ? Outcome.TOO_LARGE : Outcome.EXHAUSTED;
    }
    graphs.replace(triple, workspace.subgraphs.withoutDeadEnds(graph.get()));
    return Outcome.REDUCED;
  }
}
