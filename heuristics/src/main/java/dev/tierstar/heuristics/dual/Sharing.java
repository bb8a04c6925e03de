package dev.tierstar.heuristics.dual;

import dev.tierstar.heuristics.Estimate;
import dev.tierstar.heuristics.Witness;
import dev.tierstar.heuristics.dense.SuffixFill;
import dev.tierstar.heuristics.graph.GraphFinder;
import dev.tierstar.heuristics.pair.Corridors;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.pair.PairWitnesses;
import dev.tierstar.heuristics.triple.TableSpace;
import dev.tierstar.heuristics.triple.Triples;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.library.PairMatrices;
import dev.tierstar.model.library.Shelf;
import dev.tierstar.model.library.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The rounds of sharing on a whole problem.
 *
 * <p>A round fills each triple in turn and keeps only its <em>core</em>, a sparse graph of its
 * near-optimal paths. Steps on the cores move the shares. Paths outside a core may profit from that
 * unseen, so the steps are few, and the next round finds the cores again.
 */
public final class Sharing {
  private static final int STEPS = 4;

  // In typical gaps: how far above its optimum a core reaches, and the first drop of a quick fill.
  private static final double CORE_MARGIN = 3;
  private static final double FIRST_DROP = 8;

  /** What a triple's drop is multiplied by when its quick fill turns out to have missed a path. */
  private static final double DEEPER = 1.7;

  private final Decomposition decomposition;
  private final Ascent ascent;
  private final Graphs cores;
  private final List<Band> corridors;
  private final long corridorTable;

  // By triple: the cost of the best path that the last fill found, its drop, and its core's
  // crowding.
  private final int[] optima;
  private final double[] drops;
  private final double[] crowding;

  private Sharing(
      Decomposition decomposition, List<Band> corridors, long corridorTable, Ascent ascent) {
    this.decomposition = decomposition;
    this.corridors = corridors;
    this.corridorTable = corridorTable;
    this.ascent = ascent;
    this.cores = new Graphs(decomposition);
    this.optima = new int[decomposition.triples()];
    this.drops = new double[optima.length];
    this.crowding = new double[optima.length];
    Arrays.fill(drops, FIRST_DROP * decomposition.typicalGap());
  }

  /** Starts from the true costs. The corridors must hold every optimal alignment. */
  public static Sharing start(Decomposition decomposition, List<Band> corridors) {
    long table = CorridorRows.put(decomposition, decomposition.problem.stretch().from(), corridors);
    return new Sharing(decomposition, corridors, table, new Ascent(decomposition));
  }

  /**
   * As {@link #start}, from these shares. The cover must start with this one's triples, and the
   * others get the true costs.
   */
  public Sharing extendedTo(Decomposition larger, List<Band> narrower) {
    long table = CorridorRows.put(larger, larger.problem.stretch().from(), narrower);
    return new Sharing(larger, narrower, table, new Ascent(larger, ascent));
  }

  /** Goes on from saved shares, whose corridors have been read. */
  public static Sharing restore(
      Decomposition decomposition, List<Band> corridors, SavedShares saved) {
    return new Sharing(
        decomposition, corridors, saved.corridors(), Ascent.restore(decomposition, saved));
  }

  /** Finds the cores under the present shares, and returns the lower bound that they prove. */
  public long solve() {
    return findCores(true);
  }

  /**
   * Returns the witness of the last {@link #solve}, or of the bound of a filter that has failed.
   */
  public Witness witness() {
    return witness(-1);
  }

  /** Returns that of the last filter, whose first pass went so deep. */
  public Witness witness(int depth) {
    return ascent.witnessed(
        PairWitnesses.corridors(decomposition.problem), triple -> (long) optima[triple] + depth);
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

  /** Moves the shares, guided by the cores last found. */
  public void ascend() {
    ascent.round(cores, STEPS);
  }

  /** Removes the cores from the store. */
  public void dropCores() {
    cores.removeAll();
  }

  /** Returns about how many rounds the shares have had, before a resume too. */
  public int rounds() {
    return ascent.rounds();
  }

  /** Whether the temperature can fall no further. */
  public boolean isCold() {
    return ascent.isCold();
  }

  /**
   * Returns about the widest gap at which a filter would walk so many cells to a triple's layer.
   */
  public double gapFilteredAt(double width) {
    double layers = 3.0 * decomposition.problem.lastLayer() / decomposition.problem.size();
    double depth = Math.sqrt(width * layers / Arrays.stream(crowding).average().orElseThrow());
    return depth / Filter.DEPTH / decomposition.unit;
  }

  /**
   * Filters under the present shares, for which the cores must just have been found. If the threads
   * lack room for that, fewer go on.
   */
  public Filter.Result filter(long ceiling) {
    int[] quick = optima.clone();
    Filter.Result result = filterInTheRoom(ceiling);
    IntStream.range(0, quick.length).forEach(triple -> noteMiss(triple, quick[triple]));
    return result;
  }

  /**
   * Returns the corridors, which hold every alignment that costs no more than the best one known.
   */
  public Corridors corridors(long cost) {
    return Corridors.of(decomposition.costs, corridors, cost);
  }

  /** Fills a banded table for every triple under the present shares. */
  public Triples bandedTables(long[] path, TableSpace space) {
    return new Triples(
        corridors(decomposition.problem.cost(path)),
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
        Shelf.HEAP,
        decomposition.workers,
        (first, second) -> pairings(first, second, most));
  }

  /** Puts the shares in the store, unless they are there. */
  public SavedShares save() {
    return ascent.save(corridorTable);
  }

  /** Returns the heap that the shares take. */
  public long bytes() {
    return ascent.bytes();
  }

  /** Removes all its tables from the store. */
  public void drop() {
    cores.removeAll();
    ascent.dropSaved();
    decomposition.store.remove(corridorTable);
  }

  private Filter.Result filterInTheRoom(long ceiling) {
    SharingMemory room = decomposition.room;
    Filter.Result result = new Filter(decomposition, ascent, corridors, optima, ceiling).run();
    Optional<SharingMemory> fewer = room.withFewerThreads();
    if (result.outcome() == Filter.Outcome.TOO_LARGE && fewer.isPresent()) {
      decomposition.divide(fewer.get());
      result = filterInTheRoom(ceiling);
      decomposition.divide(result.piece().isPresent() ? decomposition.room : room);
    }
    return result;
  }

  private void findCore(Workspace workspace, int triple, boolean exact) {
    workspace.loadFaces(ascent.copies(triple), corridors);
    long margin = (long) (CORE_MARGIN * decomposition.typicalGap());
    int layers =
        Arrays.stream(decomposition.cover.triples.get(triple).sequences())
                .map(decomposition.problem::length)
                .sum()
            + 1;
    int width =
        Math.max(1, Math.min(SharingMemory.FULL_WIDTH, decomposition.room.graphCells() / layers));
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
    Shares shares = ascent.shares.get(EventCosts.index(first, second));
    EventIndex index = shares.index;
    SparseMatrix.Builder weights =
        new SparseMatrix.Builder(
            decomposition.problem.length(first), decomposition.problem.length(second));
    for (int slot = 0; slot < index.size(); slot++) {
      int weight =
          index.kind(slot) == EventCosts.BOTH
              ? Math.round(most * Math.min(1, shares.meanUse(slot)))
              : 0;
      if (weight > 0) {
        weights.add(index.x(slot), index.y(slot), weight);
      }
    }
    return weights.build();
  }
}
