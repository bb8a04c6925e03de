package dev.tierstar.heuristics.dual;

import static java.util.Objects.requireNonNull;

import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.PageCache;
import dev.tierstar.heuristics.Relaxation;
import dev.tierstar.heuristics.Witness;
import dev.tierstar.heuristics.graph.ShortestPaths;
import dev.tierstar.heuristics.graph.TripleGraph;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.triple.Triple;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.lattice.Stretch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The dual decomposition on a stretch of a problem, as a sparse graph for each triple. The graphs
 * hold every alignment of the stretch that costs no more than the cutoff.
 */
public final class ReducedBound implements Relaxation {
  private static final long FILTER_WORK = 200;
  private static final int STEPS = 10;

  private final Decomposition decomposition;
  private final Stretch stretch;
  private final Graphs graphs;
  private final Ascent ascent;
  private long cutoff;

  /** The table of its bands, which only {@code inspect} reads. */
  private long bands;

  /** What {@link #bound} leaves for a split that follows it. */
  private @Nullable Survivors survivors;

  ReducedBound(
      Decomposition decomposition,
      Stretch stretch,
      Graphs graphs,
      Ascent ascent,
      long bands,
      long cutoff) {
    this.bands = bands;
    this.decomposition = decomposition;
    this.stretch = stretch;
    this.graphs = graphs;
    this.ascent = ascent;
    this.cutoff = cutoff;
  }

  public static ReducedBound restore(Decomposition decomposition, SavedSubproblem saved) {
    return new ReducedBound(
        decomposition,
        saved.stretch(),
        new Graphs(decomposition.store, saved.graphs().clone(), saved.cells().clone()),
        Ascent.restore(decomposition, saved.duals()),
        saved.duals().bands(),
        saved.cutoff());
  }

  /** Puts what is not yet in the store there, and names it all beside the stretch's lower bound. */
  public SavedSubproblem save(long lowerBound) {
    return new SavedSubproblem(
        stretch, lowerBound, cutoff, graphs.tables(), graphs.sizes(), ascent.save(bands));
  }

  /**
   * Lowers the cutoff to the best alignment's cost, and removes each edge whose min-marginals show
   * that no alignment within the cutoff takes it.
   */
  @Override
  public Finding bound(Profile alignment) {
    long[] best = alignment.path();
    long cost = decomposition.problem.within(stretch).cost(best);
    cutoff = Math.min(cutoff, cost);
    survivors = null;
    List<EventMarginals> marginals =
        EventMarginals.ofEachPair(decomposition, ShortestPaths.NOWHERE / 2);
    int[] optima = new int[decomposition.triples()];
    decomposition.forEachTriple(
        (workspace, triple) -> {
          optima[triple] = solve(workspace, triple);
          EventMarginals.add(
              marginals,
              ascent.copies(triple),
              workspace.paths.graph(),
              workspace.paths.minMarginals());
        });
    long gap = decomposition.gap(optima, cutoff);
    decomposition.worked(2 * FILTER_WORK * graphs.cells());
    AtomicBoolean empty = new AtomicBoolean(gap < 0);
    decomposition.forEachTriple(
        (workspace, triple) -> {
          if (!empty.get() && !prune(workspace, triple, marginals, gap)) {
            empty.set(true);
          }
        });
    long lowerBound = empty.get() ? cutoff + 1 : decomposition.unscale(optima);
    long[] without = new long[best.length];
    Arrays.fill(without, lowerBound);
    if (!empty.get()) {
      Survivors left = new Survivors(decomposition, ascent, marginals, gap);
      long wider = bands;
      bands = BandRows.put(decomposition, stretch.from(), left.bands(stretch));
      decomposition.store.remove(wider);
      if (cost == cutoff) {
        left.certainColumns(stretch, best).stream().forEach(column -> without[column] = cost + 1);
      }
      survivors = left;
    }
    return new Finding(lowerBound, (double) lowerBound, without);
  }

  /** Moves the dual variables. The graphs lack no path that matters, so the steps can be many. */
  @Override
  public Optional<Hint> improve() {
    survivors = null;
    ascent.round(graphs, STEPS);
    return Optional.empty();
  }

  @Override
  public boolean isSettled() {
    return ascent.isCold();
  }

  @Override
  public long cutoff() {
    return cutoff;
  }

  /** The bound's positions count from the stretch's start. */
  @Override
  public Optional<Bound> tables(long unused, PageCache pages) {
    survivors = null;
    return Optional.of(ascent.bound(graphs, cutoff, pages).witnessedBy(boundWitness()));
  }

  @Override
  public List<Part> split(List<Problem> stretches, long[] costs) {
    Survivors left = requireNonNull(survivors);
    List<ReducedBound> parts = new ArrayList<>();
    for (Problem part : stretches) {
      parts.add(left.within(part.stretch(), new Graphs(decomposition), costs[parts.size()]));
    }
    int[][] optima = new int[parts.size()][decomposition.triples()];
    decomposition.forEachTriple(
        (workspace, triple) -> {
          TripleGraph whole = graphs.read(triple, workspace);
          for (int i = 0; i < parts.size(); i++) {
            optima[i][triple] = parts.get(i).takeFrom(whole, workspace, triple);
          }
        });
    decomposition.worked(FILTER_WORK * graphs.cells());
    return IntStream.range(0, parts.size())
        .mapToObj(i -> new Part(parts.get(i), decomposition.unscale(optima[i])))
        .toList();
  }

  @Override
  public Witness boundWitness() {
    return ascent.witnessed(new Witness(), triple -> Witness.NO_LIMIT);
  }

  /** The last fixing pass has left no detour at all around a certain column. */
  @Override
  public Witness splitWitness() {
    return new Witness().line(Witness.Word.UNIT, 1).line(Witness.Word.DEPTH, Integer.MAX_VALUE);
  }

  /** All stretches of one decomposition count their work together. */
  @Override
  public long work() {
    return decomposition.work();
  }

  @Override
  public long bytes() {
    return ascent.bytes();
  }

  @Override
  public void drop() {
    graphs.removeAll();
    ascent.dropSaved();
    decomposition.store.remove(bands);
  }

  private int solve(Workspace workspace, int triple) {
    ascent.copies(triple).load(graphs.read(triple, workspace), workspace.paths);
    return workspace.paths.solve();
  }

  private boolean prune(Workspace workspace, int triple, List<EventMarginals> marginals, long gap) {
    solve(workspace, triple);
    TripleGraph graph = workspace.paths.graph();
    int[] own = workspace.paths.minMarginals();
    int[] surcharges = workspace.byPlace(graph);
    for (int site = 0; site < graph.sites(); site++) {
      EventMarginals ofPair = marginals.get(ascent.copies(triple).pair(graph.face(site)));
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

  /** Copies this subproblem's part of a larger subproblem's graph, and returns its optimum. */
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
