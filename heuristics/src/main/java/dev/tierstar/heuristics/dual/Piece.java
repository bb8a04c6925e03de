package dev.tierstar.heuristics.dual;

import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.Slabs;
import dev.tierstar.heuristics.graph.ShortestPaths;
import dev.tierstar.heuristics.graph.TripleGraph;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.triple.Triple;
import dev.tierstar.model.lattice.Stretch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A stretch of a problem that can be solved on its own, as a sparse graph for each triple. The
 * graphs hold every alignment of the stretch that costs no more than the ceiling.
 */
public final class Piece {
  private static final long FILTER_WORK = 200;

  private static final int STEPS = 10;

  private final Decomposition decomposition;
  private final Stretch stretch;
  private final Graphs graphs;
  private final Ascent ascent;
  private long lowerBound;
  private long ceiling;

  /** The table of its corridors, which only {@code inspect} reads. */
  private long corridors;

  Piece(
      Decomposition decomposition,
      Stretch stretch,
      Graphs graphs,
      Ascent ascent,
      long corridors,
      long lowerBound,
      long ceiling) {
    this.corridors = corridors;
    this.decomposition = decomposition;
    this.stretch = stretch;
    this.graphs = graphs;
    this.ascent = ascent;
    this.lowerBound = lowerBound;
    this.ceiling = ceiling;
  }

  public static Piece restore(Decomposition decomposition, SavedPiece saved) {
    return new Piece(
        decomposition,
        saved.stretch(),
        new Graphs(decomposition.store, saved.graphs().clone(), saved.cells().clone()),
        Ascent.restore(decomposition, saved.shares()),
        saved.shares().corridors(),
        saved.lowerBound(),
        saved.ceiling());
  }

  /** Puts what is not yet in the store there, and names it all. */
  public SavedPiece save() {
    return new SavedPiece(
        stretch, lowerBound, ceiling, graphs.tables(), graphs.sizes(), ascent.save(corridors));
  }

  public Stretch stretch() {
    return stretch;
  }

  /** Returns a cost that no alignment of the stretch is below. */
  public long lowerBound() {
    return lowerBound;
  }

  /** Notes that no alignment of the stretch costs less than this. */
  public void raise(long bound) {
    lowerBound = Math.max(lowerBound, bound);
  }

  public long ceiling() {
    return ceiling;
  }

  /** Returns the cells of all its graphs. */
  public long cells() {
    return graphs.cells();
  }

  public boolean isCold() {
    return ascent.isCold();
  }

  /** Returns the heap that its shares take. */
  public long bytes() {
    return ascent.bytes();
  }

  /** Moves the shares. The graphs lack no path that matters, so the steps can be many. */
  public void ascend() {
    ascent.round(graphs, STEPS);
  }

  /**
   * Lowers the ceiling to a cost, and removes each edge whose min-marginals show that no alignment
   * within that takes it. Returns nothing if no alignment is left; the piece is then spent.
   */
  public Optional<Survivors> filter(long cost) {
    ceiling = Math.min(ceiling, cost);
    List<Excesses> excesses = Excesses.ofEachPair(decomposition, ShortestPaths.NOWHERE / 2);
    int[] optima = new int[decomposition.triples()];
    decomposition.forEachTriple(
        (workspace, triple) -> {
          optima[triple] = solve(workspace, triple);
          Excesses.add(
              excesses,
              ascent.copies(triple),
              workspace.paths.graph(),
              workspace.paths.minMarginals());
        });
    raise(Math.min(ceiling + 1, decomposition.unscale(optima)));
    long gap = decomposition.gap(optima, ceiling);
    decomposition.worked(2 * FILTER_WORK * cells());
    AtomicBoolean empty = new AtomicBoolean(gap < 0);
    decomposition.forEachTriple(
        (workspace, triple) -> {
          if (!empty.get() && !prune(workspace, triple, excesses, gap)) {
            empty.set(true);
          }
        });
    if (empty.get()) {
      raise(ceiling + 1);
      return Optional.empty();
    }
    Survivors survivors = new Survivors(decomposition, ascent, excesses, gap);
    long wider = corridors;
    corridors = CorridorRows.put(decomposition, stretch.from(), survivors.corridors(stretch));
    decomposition.store.remove(wider);
    return Optional.of(survivors);
  }

  /**
   * Returns the pieces of the stretches that this one divides into. Each must end at a state that
   * every alignment within the ceiling passes. This piece stays as it is.
   *
   * @param survivors what its last filter left
   * @param costs the cost of each stretch in one such alignment
   */
  public List<Piece> split(Survivors survivors, List<Stretch> stretches, long[] costs) {
    List<Piece> parts = new ArrayList<>();
    for (Stretch part : stretches) {
      // The other stretches cost no more than they do in that alignment.
      long cost = costs[parts.size()];
      parts.add(
          survivors.piece(part, new Graphs(decomposition), cost - (ceiling - lowerBound), cost));
    }
    int[][] optima = new int[parts.size()][decomposition.triples()];
    decomposition.forEachTriple(
        (workspace, triple) -> {
          TripleGraph whole = graphs.read(triple, workspace);
          for (int i = 0; i < parts.size(); i++) {
            optima[i][triple] = parts.get(i).takeFrom(whole, workspace, triple);
          }
        });
    for (int i = 0; i < parts.size(); i++) {
      parts.get(i).raise(decomposition.unscale(optima[i]));
    }
    decomposition.worked(FILTER_WORK * cells());
    return parts;
  }

  /**
   * Returns the bound for a search of the stretch, whose positions count from the stretch's start.
   */
  public Bound bound(Slabs slabs) {
    return ascent.bound(graphs, ceiling, slabs);
  }

  /** Removes all its tables from the store. */
  public void drop() {
    graphs.removeAll();
    ascent.dropSaved();
    decomposition.store.remove(corridors);
  }

  private int solve(Workspace workspace, int triple) {
    ascent.copies(triple).load(graphs.read(triple, workspace), workspace.paths);
    return workspace.paths.solve();
  }

  private boolean prune(Workspace workspace, int triple, List<Excesses> excesses, long gap) {
    solve(workspace, triple);
    TripleGraph graph = workspace.paths.graph();
    int[] own = workspace.paths.minMarginals();
    int[] surcharges = workspace.byPlace(graph);
    for (int site = 0; site < graph.sites(); site++) {
      Excesses ofPair = excesses.get(ascent.copies(triple).pair(graph.face(site)));
      for (int event = 0, place = EventCosts.EVENTS * site;
          event <= EventCosts.BOTH;
          event++, place++) {
        surcharges[place] = ofPair.surcharge(event, graph.x(site), graph.y(site), own[place]);
      }
    }
    Optional<TripleGraph> pruned =
        workspace.subgraphs.within(
            workspace.paths, surcharges, (int) Math.min(gap, ShortestPaths.NOWHERE / 2));
    pruned.ifPresent(left -> graphs.replace(triple, left));
    return pruned.isPresent();
  }

  /** Copies this piece's part of a larger piece's graph, and returns its optimum. */
  private int takeFrom(TripleGraph whole, Workspace workspace, int triple) {
    int[] sequences = decomposition.cover.triples.get(triple).sequences();
    // A column in which all three have gaps ends their gaps, as one with three residues does.
    int before = Bound.project(stretch.before(), sequences);
    TripleGraph part =
        workspace.subgraphs.between(
            whole,
            Arrays.stream(sequences).map(i -> stretch.from()[i]).toArray(),
            before == 0 ? Triple.ALL : before,
            Arrays.stream(sequences).map(i -> stretch.to()[i]).toArray());
    graphs.replace(triple, part);
    ascent.copies(triple).load(part, workspace.paths);
    return workspace.paths.solve();
  }
}
