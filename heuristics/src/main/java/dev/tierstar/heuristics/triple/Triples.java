package dev.tierstar.heuristics.triple;

import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.PageCache;
import dev.tierstar.heuristics.Witness;
import dev.tierstar.heuristics.fill.ThreeWayFill;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.pair.PairBands;
import dev.tierstar.heuristics.pair.PairTable;
import dev.tierstar.heuristics.pair.PairWitnesses;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A bound with a banded table for each triple: {@code triples}, or that after dual ascent. Closing
 * it removes what went to the store.
 */
public final class Triples implements AutoCloseable {
  // Work is counted in rough nanoseconds, so that callers can weigh it against searching.
  private static final int CELL_WORK = 4;
  private static final int PAIR_CELL_WORK = 12;

  /** A triple that is being filled holds each face's opening costs and slack, and its gains. */
  private static final int FILLING_BYTES = Triple.FACES * 4 * Integer.BYTES;

  /** The triples in hand share this part of the heap, so the bands do not depend on the threads. */
  private static final int FILLING_PART = 6;

  private final PairBands bands;
  private final Problem problem;
  private final Cover cover;
  private final List<PairTable> pairTables;
  private final @Nullable Offsets offsets;
  private final Workers workers;
  private final AtomicLong work = new AtomicLong();
  private final AtomicLong largestWanted = new AtomicLong();
  private final AtomicLong heapBytes = new AtomicLong();
  private final AtomicBoolean narrowed = new AtomicBoolean();
  private final Queue<PageCache> spilled = new ConcurrentLinkedQueue<>();
  private final TableSpace space;
  private final long pairBytes;

  /** By triple: the cost up to which its band is meant to hold its paths. */
  private final long[] limits;

  private final Bound bound;

  /** What is added to the true costs in each triple. Over the triples it must cancel out. */
  public interface Offsets {
    /** Adds to the {@link EventCosts#planes} of one face. */
    void addTo(int[][] planes, Band pairBand, int triple, int face);

    /** Adds them all to a witness. */
    void addTo(Witness witness);
  }

  /**
   * Fills triples under the true costs.
   *
   * @param path the best alignment known. Each band is made deep enough to hold it, with a margin.
   */
  public Triples(PairBands bands, long[] path, TableSpace space, Workers workers) {
    this(
        bands,
        Cover.nearlyEven(bands.problem.size(), Cover.defaultCopies(bands.problem.size())),
        null,
        path,
        space,
        workers);
  }

  /**
   * With offsets, the cover must hold each pair equally often, and each triple has its own pairs.
   */
  public Triples(
      PairBands bands,
      Cover cover,
      @Nullable Offsets offsets,
      long[] path,
      TableSpace space,
      Workers workers) {
    this.bands = bands;
    this.problem = bands.problem;
    this.cover = cover;
    this.offsets = offsets;
    this.pairTables = offsets == null ? bands.tables(workers) : List.of();
    this.workers = workers;
    this.space = space;
    this.pairBytes = (offsets == null ? 1 : cover.copies) * bands.tableBytes();
    long filling = Math.max(fillingBytes(bands), space.heap() / FILLING_PART);

    this.limits = new long[cover.triples.size()];
    TripleTable[] tables = new TripleTable[cover.triples.size()];
    long each = Math.max(0, space.heap() - pairBytes - filling) / Math.max(1, tables.length);
    workers.forEach(
        tables.length,
        (int) Math.min(tables.length, filling / fillingBytes(bands)),
        triple -> tables[triple] = fill(triple, path, each));
    this.bound =
        new Bound(
                cover.terms(List.of(tables), pairTables),
                bands.unit,
                bands.unit * cover.copies,
                bands.cutoff(),
                pairBytes + heapBytes.get())
            .witnessedBy(witness());
  }

  private Witness witness() {
    Witness witness = PairWitnesses.inBands(problem, bands.costs);
    for (int triple = 0; triple < limits.length; triple++) {
      witness.triple(cover.triples.get(triple).sequences(), limits[triple]);
    }
    if (offsets != null) {
      offsets.addTo(witness);
    }
    return witness;
  }

  /** Whether triples can be built at all in this much room. */
  public static boolean fit(PairBands bands, long bytes) {
    return bands.problem.size() >= 3 && bands.fit() && overhead(bands, 1) < bytes * 0.9;
  }

  /** Returns about how much work the tables will be, in rough nanoseconds. */
  public static long expectedWork(PairBands bands) {
    return (long) (2 * CELL_WORK * expectedCells(bands))
        + (long) PAIR_CELL_WORK * Cover.defaultCopies(bands.problem.size()) * bands.cells();
  }

  /** Returns about how much heap the tables will take. */
  public static long expectedBytes(PairBands bands) {
    return (long) (Integer.BYTES * TripleTable.intsPerCell(bands.problem) * expectedCells(bands));
  }

  private static double expectedCells(PairBands bands) {
    int sequences = bands.problem.size();
    double rows = bands.costs.stream().mapToInt(EventCosts::rows).average().orElse(1);
    double width = bands.cells() / (rows * Math.max(1, bands.costs.size()));
    // A band is as wide as all pairs' slack allows, and a band only as its own three's does.
    double cells = rows * width * width / (sequences == 3 ? 4 : 9);
    return cells * Cover.defaultCopies(sequences) * bands.costs.size() / Triple.FACES;
  }

  public Bound bound() {
    return bound;
  }

  /** Returns the work that the tables took, in rough nanoseconds of one core. */
  public long work() {
    return work.get();
  }

  public boolean isNarrowed() {
    return narrowed.get();
  }

  @Override
  public void close() {
    spilled.forEach(PageCache::close);
  }

  /** Returns the heap in which every band would have been whole, and in RAM. */
  public long wantedBytes() {
    long tables = pairBytes + cover.triples.size() * largestWanted.get();
    return tables + Math.max(fillingBytes(bands), tables / (FILLING_PART - 1));
  }

  private TripleTable fill(int number, long[] path, long room) {
    Triple triple = cover.triples.get(number);
    List<Face> faces = new ArrayList<>();
    long depth = (long) bands.unit * problem.typicalGap();
    for (int face = 0; face < Triple.FACES; face++) {
      int pair = triple.pair(face);
      EventCosts costs = bands.costs.get(pair);
      Band pairBand = bands.get(pair);
      int[][] planes = costs.planes(pairBand);
      if (offsets != null) {
        offsets.addTo(planes, pairBand, number, face);
      }
      depth += cost(triple.project(path), face, costs, pairBand, planes);
      faces.add(
          offsets == null
              ? Face.of(pairTables.get(pair), planes)
              : Face.of(costs, pairBand, planes, workers));
      depth -= faces.get(face).table().optimum();
      work.addAndGet((long) PAIR_CELL_WORK * bands.get(pair).cells());
    }
    limits[number] = depth + faces.stream().mapToLong(face -> face.table().optimum()).sum();
    TripleBandFinder finder = new TripleBandFinder(faces, workers);
    TripleBand wanted = finder.find(depth);
    largestWanted.accumulateAndGet(cellBytes(wanted) + wanted.indexBytes(), Math::max);
    TripleBand band = finder.narrow(wanted, depth, tried -> fitting(tried, room));
    narrowed.compareAndSet(false, band.cells() < wanted.cells());
    work.addAndGet(CELL_WORK * band.cells());
    TripleTable.Filling filling =
        new TripleTable.Filling(
            ThreeWayFill.KERNELS.choose(
                band.cells(), band.cells() * (cover.triples.size() - number - 1L)),
            pagesFor(band, room),
            workers);
    return problem.largestOpening() == 0
        ? new LinearTable(triple, faces, band, filling)
        : new AffineTable(triple, faces, band, filling);
  }

  /** Returns the part of a band that fits. Its index stays in RAM, and leaves half for tiles. */
  private double fitting(TripleBand band, long room) {
    double cells = (double) cellBytes(band);
    double inRam = room / (cells + band.indexBytes());
    double spilling =
        Math.min(
            space.spill() * (room - band.indexBytes()) / cells, room / 2.0 / band.indexBytes());
    return Math.min(Integer.BYTES * (TripleTable.MAX_INTS / cells), Math.max(inRam, spilling));
  }

  private @Nullable PageCache pagesFor(TripleBand band, long room) {
    boolean fits = band.cells() == 0 || cellBytes(band) + band.indexBytes() <= room;
    heapBytes.addAndGet(fits ? cellBytes(band) + band.indexBytes() : room);
    if (fits) {
      return null;
    }
    PageCache pages = new PageCache(space.store(), room - band.indexBytes());
    spilled.add(pages);
    return pages;
  }

  private long cellBytes(TripleBand band) {
    return band.cells() * Integer.BYTES * TripleTable.intsPerCell(problem);
  }

  /** Returns what one face of a triple's path costs. Outside the band, the true costs count. */
  private static long cost(byte[] path, int face, EventCosts costs, Band pairBand, int[][] planes) {
    long cost = 0;
    int x = 0;
    int y = 0;
    int before = EventCosts.BOTH;
    for (byte step : path) {
      int move = Triple.faceMove(step, face);
      int cell = pairBand.cell(x, y);
      boolean opens = move != before && (move == EventCosts.FIRST || move == EventCosts.SECOND);
      for (int event :
          opens
              ? new int[] {move, EventCosts.OPEN_FIRST - EventCosts.FIRST + move}
              : new int[] {move}) {
        cost += cell == Band.OUTSIDE ? costs.cost(event, x, y) : planes[event][cell];
      }
      x += move & 1;
      y += move >> 1;
      before = move;
    }
    return cost;
  }

  /** Returns the heap that is needed before any cell of a triple, with so many tables to a pair. */
  public static long overhead(PairBands bands, int copies) {
    return copies * bands.tableBytes() + fillingBytes(bands);
  }

  private static long fillingBytes(PairBands bands) {
    return (long) (FILLING_BYTES + PairTable.CELL_BYTES) * bands.largest();
  }
}
