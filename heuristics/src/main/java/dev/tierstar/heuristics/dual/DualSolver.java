package dev.tierstar.heuristics.dual;

import dev.tierstar.heuristics.Estimate;
import dev.tierstar.heuristics.Witness;
import dev.tierstar.heuristics.dense.SuffixFill;
import dev.tierstar.heuristics.graph.GraphFinder;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.pair.PairBands;
import dev.tierstar.heuristics.pair.PairWitnesses;
import dev.tierstar.heuristics.triple.TableSpace;
import dev.tierstar.heuristics.triple.Triples;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.library.PairMatrices;
import dev.tierstar.model.library.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The dual rounds on a whole problem.
 *
 * <p>A round fills each triple in turn and keeps only its <em>core</em>, a sparse graph of its
 * near-optimal paths. Steps on the cores move the dual variables. Paths outside a core may profit
 * from that unseen, so the steps are few, and the next round finds the cores again.
 */
public final class DualSolver {
  private static final int STEPS = 4;

  // In typical gaps: how far above its optimum a core reaches, and the first drop of a quick fill.
  private static final double CORE_MARGIN = 3;
  private static final double FIRST_DROP = 8;

  /** What a triple's drop is multiplied by when its quick fill turns out to have missed a path. */
  private static final double DEEPER = 1.7;

  private final Decomposition decomposition;
  private final Ascent ascent;
  private final Graphs cores;
  private final List<Band> bands;
  private final long bandTable;

  // By triple: the cost of the best path that the last fill found, its drop, and its core's
  // crowding.
  private final int[] optima;
  private final double[] drops;
  private final double[] crowding;

  private DualSolver(Decomposition decomposition, List<Band> bands, long bandTable, Ascent ascent) {
    this.decomposition = decomposition;
    this.bands = bands;
    this.bandTable = bandTable;
    this.ascent = ascent;
    this.cores = new Graphs(decomposition);
    this.optima = new int[decomposition.triples()];
    this.drops = new double[optima.length];
    this.crowding = new double[optima.length];
    Arrays.fill(drops, FIRST_DROP * decomposition.typicalGap());
  }

  /** Starts from the true costs. The bands must hold every optimal alignment. */
  public static DualSolver start(Decomposition decomposition, List<Band> bands) {
    long table = BandRows.put(decomposition, decomposition.problem.stretch().from(), bands);
    return new DualSolver(decomposition, bands, table, new Ascent(decomposition));
  }

  /**
   * As {@link #start}, from these dual variables. The cover must start with this one's triples, and
   * the others get the true costs.
   */
  public DualSolver extendedTo(Decomposition larger, List<Band> narrower) {
    long table = BandRows.put(larger, larger.problem.stretch().from(), narrower);
    return new DualSolver(larger, narrower, table, new Ascent(larger, ascent));
  }

  /** Goes on from saved dual variables, whose bands have been read. */
  public static DualSolver restore(
      Decomposition decomposition, List<Band> bands, SavedDuals saved) {
    return new DualSolver(
        decomposition, bands, saved.bands(), Ascent.restore(decomposition, saved));
  }

  /**
   * Finds the cores under the present dual variables, and returns the lower bound that they prove.
   */
  public long solve() {
    return findCores(true);
  }

  /**
   * Returns the witness of the last {@link #solve}, or of the bound of a fixing pass that has
   * failed.
   */
  public Witness witness() {
    return witness(-1);
  }

  /** Returns that of the last fixing pass, whose first pass went so deep. */
  public Witness witness(int depth) {
    return ascent.witnessed(
        PairWitnesses.bands(decomposition.problem), triple -> (long) optima[triple] + depth);
  }

  /** Finds the cores by quicker fills, which may miss better paths. */
  public Estimate estimate() {
    return new Estimate(findCores(false));
  }

  private long findCores(boolean exact) {
    decomposition.forEachTriple((workspace, triple) -> findCore(workspace, triple, exact));
    return decomposition.unscale(optima);
  }

  public Decomposition decomposition() {
    return decomposition;
  }

  /** Moves the dual variables, guided by the cores last found. */
  public void ascend() {
    ascent.round(cores, STEPS);
  }

  /** Removes the cores from the store. */
  public void dropCores() {
    cores.removeAll();
  }

  /** Returns about how many rounds the dual variables have had, before a resume too. */
  public int rounds() {
    return ascent.rounds();
  }

  /** Whether the temperature can fall no further. */
  public boolean isCold() {
    return ascent.isCold();
  }

  /**
   * Returns about the widest gap at which a fixing pass would walk so many cells to a triple's
   * layer.
   */
  public double gapReducedAt(double width) {
    double layers = 3.0 * decomposition.problem.lastLayer() / decomposition.problem.size();
    double depth = Math.sqrt(width * layers / Arrays.stream(crowding).average().orElseThrow());
    return depth / ReducedCostFixing.DEPTH / decomposition.unit;
  }

  /**
   * Reduces under the present dual variables, for which the cores must just have been found. If the
   * threads lack room for that, fewer go on.
   */
  public ReducedCostFixing.Result fix(long cutoff) {
    int[] quick = optima.clone();
    ReducedCostFixing.Result result = fixInTheRoom(cutoff);
    IntStream.range(0, quick.length).forEach(triple -> noteMiss(triple, quick[triple]));
    return result;
  }

  /** Returns the bands, which hold every alignment that costs no more than the best one known. */
  public PairBands bands(long cost) {
    return PairBands.of(decomposition.costs, bands, cost);
  }

  /** Fills a banded table for every triple under the present dual variables. */
  public Triples bandedTables(long[] path, TableSpace space) {
    return new Triples(
        bands(decomposition.problem.cost(path)),
        decomposition.cover,
        ascent,
        path,
        space,
        decomposition.workers);
  }

  /**
   * Returns how often the triples' paths had each pairing in the last step, from 0 to {@code most}.
   */
  public PairMatrices pairings(int most) {
    return PairMatrices.of(
        decomposition.problem.size(),
        ArrayStore.HEAP,
        decomposition.workers,
        (first, second) -> pairings(first, second, most));
  }

  /** Puts the dual variables in the store, unless they are there. */
  public SavedDuals save() {
    return ascent.save(bandTable);
  }

  /** Returns the heap that the dual variables take. */
  public long bytes() {
    return ascent.bytes();
  }

  /** Removes all its tables from the store. */
  public void drop() {
    cores.removeAll();
    ascent.dropSaved();
    decomposition.store.remove(bandTable);
  }

  private ReducedCostFixing.Result fixInTheRoom(long cutoff) {
    DualMemory room = decomposition.room;
    ReducedCostFixing.Result result =
        new ReducedCostFixing(decomposition, ascent, bands, optima, cutoff).run();
    Optional<DualMemory> fewer = room.withFewerThreads();
    if (result.outcome() == ReducedCostFixing.Outcome.TOO_LARGE && fewer.isPresent()) {
      decomposition.divide(fewer.get());
      result = fixInTheRoom(cutoff);
      decomposition.divide(result.subproblem().isPresent() ? decomposition.room : room);
    }
    return result;
  }

  private void findCore(Workspace workspace, int triple, boolean exact) {
    workspace.loadFaces(ascent.copies(triple), bands);
    long margin = (long) (CORE_MARGIN * decomposition.typicalGap());
    int layers =
        Arrays.stream(decomposition.cover.triples.get(triple).sequences())
                .map(decomposition.problem::length)
                .sum()
            + 1;
    int width =
        Math.max(1, Math.min(DualMemory.FULL_WIDTH, decomposition.room.graphCells() / layers));
    // A walk can lose its way where the drop or the width cuts the best paths; both then grow.
    for (; ; drops[triple] *= DEEPER) {
      int quick = workspace.fill(SuffixFill.UNLIMITED, (long) drops[triple]);
      if (quick != SuffixFill.NO_PATH) {
        optima[triple] = exact ? workspace.fill(quick + margin, SuffixFill.UNLIMITED) : quick;
        noteMiss(triple, quick);
        GraphFinder.Found core =
            workspace.walk(optima[triple], margin, GraphFinder.Keep.best(width)).orElseThrow();
        if (core.graph().reachesGoal()) {
          cores.replace(triple, core.graph());
          crowding[triple] = core.crowding();
          return;
        }
        width += width / 4 + 1;
      }
    }
  }

  private void noteMiss(int triple, int quick) {
    drops[triple] *= optima[triple] < quick - decomposition.grain ? DEEPER : 1;
  }

  private SparseMatrix pairings(int first, int second, int most) {
    DualVariables duals = ascent.duals.get(EventCosts.index(first, second));
    EventIndex index = duals.index;
    SparseMatrix.Builder weights =
        new SparseMatrix.Builder(
            decomposition.problem.length(first), decomposition.problem.length(second));
    for (int slot = 0; slot < index.size(); slot++) {
      int weight =
          index.kind(slot) == EventCosts.BOTH
              ? Math.round(most * Math.min(1, duals.meanUse(slot)))
              : 0;
      if (weight > 0) {
        weights.add(index.x(slot), index.y(slot), weight);
      }
    }
    return weights.build();
  }
}
