package dev.tierstar.heuristics.pair;

import dev.tierstar.heuristics.Bound;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import java.util.ArrayList;
import java.util.List;

/** For each pair, the cells that an alignment under the cutoff can pass. Tables cover no others. */
public final class PairBands {
  private static final int ROW_BYTES = 3 * Integer.BYTES;

  /** A table that is being filled also holds its two planes of opening costs. */
  private static final int FILLING_BYTES = 2 * Integer.BYTES;

  public final Problem problem;
  public final int unit;
  public final List<EventCosts> costs;
  private final List<Band> bands;
  private final long cutoff;
  private final long wantedBytes;
  private final long room;

  PairBands(
      Problem problem,
      int unit,
      List<EventCosts> costs,
      List<Band> bands,
      long cutoff,
      long wantedBytes,
      long room) {
    this.room = room;
    this.problem = problem;
    this.unit = unit;
    this.costs = costs;
    this.bands = bands;
    this.cutoff = cutoff;
    this.wantedBytes = wantedBytes;
  }

  /** Returns bands that are known to hold every alignment up to a cutoff. */
  public static PairBands of(List<EventCosts> costs, List<Band> bands, long cutoff) {
    return new PairBands(
        costs.get(0).problem(), costs.get(0).unit(), costs, bands, cutoff, 0, Long.MAX_VALUE);
  }

  /** Whether there was room for even the narrowest bands. If not, no bound can be built. */
  public boolean fit() {
    return bands.size() == costs.size();
  }

  /** Returns the cost up to which alignments are covered. */
  public long cutoff() {
    return cutoff;
  }

  /** Returns the room with which the cutoff would have been the upper bound asked for. */
  public long wantedBytes() {
    return wantedBytes;
  }

  /** Returns the number of cells of all pairs. */
  public long cells() {
    return bands.stream().mapToLong(Band::cells).sum();
  }

  /** Returns the sum of the optimal pairwise suffix costs. */
  public Bound pairBound(Workers workers) {
    List<Bound.Weighted> terms = new ArrayList<>();
    for (PairTable table : tables(workers)) {
      terms.add(new Bound.Weighted(table, 1));
    }
    return new Bound(terms, unit, unit, cutoff, tableBytes())
        .witnessedBy(PairWitnesses.inBands(problem, costs));
  }

  public List<PairTable> tables(Workers workers) {
    PairTable[] tables = new PairTable[costs.size()];
    long atOnce = (room - tableBytes()) / ((long) FILLING_BYTES * largest() + 1);
    workers.forEach(
        tables.length,
        (int) Math.max(1, Math.min(tables.length, atOnce)),
        pair ->
            tables[pair] =
                new PairTable(
                    costs.get(pair), get(pair), costs.get(pair).planes(get(pair)), workers));
    return List.of(tables);
  }

  /** Returns the bands by pair. */
  public List<Band> all() {
    return bands;
  }

  public Band get(int pair) {
    return bands.get(pair);
  }

  /** Returns the heap that one table for each pair takes. */
  public long tableBytes() {
    return cells() * PairTable.CELL_BYTES + ROW_BYTES * bands.stream().mapToLong(Band::rows).sum();
  }

  public int largest() {
    return bands.stream().mapToInt(Band::cells).max().orElse(0);
  }

  static long cellsWithin(long bytes, long rows, int pairs) {
    return (long) (Math.max(0, bytes - ROW_BYTES * rows) / bytesPerCell(pairs));
  }

  static long bytesFor(long cells, long rows, int pairs) {
    return (long) (cells * bytesPerCell(pairs)) + ROW_BYTES * rows;
  }

  /** There is always room to fill one table, so the bands do not depend on the threads. */
  private static double bytesPerCell(int pairs) {
    return PairTable.CELL_BYTES + FILLING_BYTES / (double) Math.max(1, pairs);
  }
}
