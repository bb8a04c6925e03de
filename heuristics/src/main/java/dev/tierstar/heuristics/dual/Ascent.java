package dev.tierstar.heuristics.dual;

import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.PageCache;
import dev.tierstar.heuristics.Witness;
import dev.tierstar.heuristics.graph.GraphTable;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.pair.PairWitnesses;
import dev.tierstar.heuristics.triple.Triples;
import dev.tierstar.model.lattice.Band;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;

/**
 * Moves cost between triples until they agree.
 *
 * <p>At a temperature, each triple counts all its paths, the cheaper the more. That makes the dual
 * smooth, so steps do not stall at its corners as subgradient steps do. A step goes a little of the
 * way to averaging the triples' soft min-marginals, and the temperature falls from round to round.
 */
final class Ascent implements Triples.Offsets {
  // Temperatures are in the decomposition's grain.
  private static final double HOTTEST = 1.0;
  private static final double COLDEST = 0.1;
  private static final double COOLING = 0.86;

  /** No cost that a path must pay is more than so many temperatures, or its weight would vanish. */
  private static final double STEEPEST = 600;

  /** All events of a detour move at once, so each may go only a small part of the way. */
  private static final double RATE = 0.011;

  private static final int CELL_WORK = 100;
  private static final int TABLE_CELL_WORK = 200;

  final List<DualVariables> duals;
  private final Decomposition decomposition;
  private double coldest;
  private double temperature;

  /** The tables that hold the present offsets, if they have been saved. */
  private long[] saved = new long[0];

  /** Starts from the true costs. */
  Ascent(Decomposition decomposition) {
    this(decomposition, HOTTEST, pair -> new int[1]);
  }

  /** Starts from the offsets of a cover that has only the first of the triples. */
  Ascent(Decomposition decomposition, Ascent smaller) {
    this(
        decomposition,
        HOTTEST,
        pair -> smaller.duals.get(pair).toTable(slot -> true, decomposition.cover.copies));
  }

  /** Starts from each pair's {@link DualVariables#toTable table}. */
  Ascent(Decomposition decomposition, double temperature, IntFunction<int[]> tables) {
    List<EventCosts> costs = decomposition.costs;
    this.decomposition = decomposition;
    this.duals =
        decomposition.byPair(
            pair -> new DualVariables(decomposition, costs.get(pair)).restore(tables.apply(pair)));
    int dearest =
        Math.max(
            decomposition.dearestOpening,
            costs.stream().mapToInt(EventCosts::column).max().orElseThrow());
    this.coldest =
        Math.max(COLDEST, decomposition.cover.copies / STEEPEST * dearest / decomposition.grain);
    this.temperature = Math.max(coldest, temperature);
  }

  static Ascent restore(Decomposition decomposition, SavedDuals from) {
    Ascent ascent =
        new Ascent(
            decomposition,
            from.temperature(),
            pair -> decomposition.store.get(from.offsets()[pair], new int[0]));
    ascent.saved = from.offsets();
    return ascent;
  }

  Copies copies(int triple) {
    return new Copies(decomposition.cover, triple, duals);
  }

  @Override
  public void addTo(int[][] planes, Band band, int triple, int face) {
    copies(triple).duals(face).addTo(planes, band, copies(triple).number(face));
  }

  @Override
  public void addTo(Witness witness) {
    duals.forEach(pair -> pair.addTo(witness));
  }

  /** Adds the triples to a witness, each with a limit, and then their dual variables. */
  Witness witnessed(Witness witness, IntToLongFunction limits) {
    witness.add(PairWitnesses.of(decomposition.costs, 1).toArray());
    for (int triple = 0; triple < decomposition.triples(); triple++) {
      witness.triple(
          decomposition.cover.triples.get(triple).sequences(), limits.applyAsLong(triple));
    }
    addTo(witness);
    return witness;
  }

  double temperature() {
    return temperature;
  }

  /**
   * Tells from the temperature how many rounds there have been; once it is cold, too many to tell.
   */
  int rounds() {
    return isCold()
        ? Integer.MAX_VALUE
        : (int) Math.round(Math.log(temperature / HOTTEST) / Math.log(COOLING));
  }

  boolean isCold() {
    return temperature <= coldest;
  }

  /**
   * Takes some steps on the triples' graphs, settles the offsets, and cools. If it is so cold that
   * the path sums come near the end of their range, it warms instead, for good.
   */
  void round(Graphs graphs, int steps) {
    double inFixedPoint = temperature * decomposition.grain;
    AtomicBoolean strained = new AtomicBoolean();
    for (int step = 0; step < steps; step++) {
      decomposition.forEachTriple(
          (workspace, triple) -> {
            copies(triple).measureUses(graphs.read(triple, workspace), inFixedPoint, workspace);
            strained.compareAndSet(false, workspace.sums.wereStrained());
          });
      boolean hasRoom = bytes() < decomposition.room.duals();
      decomposition.workers.forEach(
          duals.size(), pair -> duals.get(pair).step((float) (RATE * inFixedPoint), hasRoom));
      decomposition.worked(CELL_WORK * graphs.cells());
    }
    dropSaved();
    decomposition.workers.forEach(duals.size(), pair -> duals.get(pair).settle());
    coldest = strained.get() ? temperature / COOLING : coldest;
    temperature = Math.max(coldest, COOLING * temperature);
  }

  /** Returns the bound on the alignments that some graphs hold. */
  Bound bound(Graphs graphs, long cutoff, PageCache pages) {
    Bound.Weighted[] terms = new Bound.Weighted[decomposition.triples()];
    decomposition.forEachTriple(
        (workspace, triple) -> {
          copies(triple).load(graphs.read(triple, workspace), workspace.paths);
          terms[triple] =
              new Bound.Weighted(
                  new GraphTable(decomposition.cover.triples.get(triple), workspace.paths, pages),
                  1);
        });
    decomposition.worked(TABLE_CELL_WORK * graphs.cells());
    return new Bound(
        List.of(terms), decomposition.unit, decomposition.scale, cutoff, pages.bytes());
  }

  /** Puts the offsets in the store, unless they are there. */
  SavedDuals save(long bands) {
    if (saved.length == 0) {
      saved =
          duals.stream()
              .map(pair -> pair.toTable(slot -> true))
              .mapToLong(table -> decomposition.store.put(table, table.length))
              .toArray();
    }
    return new SavedDuals(temperature, saved, bands, bytes());
  }

  void dropSaved() {
    Arrays.stream(saved).forEach(decomposition.store::remove);
    saved = new long[0];
  }

  long bytes() {
    return duals.stream().mapToLong(DualVariables::bytes).sum();
  }
}
