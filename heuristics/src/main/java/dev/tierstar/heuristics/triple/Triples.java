package dev.tierstar.heuristics.triple;

import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.Slabs;
import dev.tierstar.heuristics.Witness;
import dev.tierstar.heuristics.fill.Kernels;
import dev.tierstar.heuristics.pair.Corridors;
import dev.tierstar.heuristics.pair.EventCosts;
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
 * A bound with a banded table for each triple: {@code triples}, or that after sharing. Closing it
 * removes what went to the store.
 */
public final class Triples implements AutoCloseable {
  // Work is counted in rough nanoseconds, so that callers can weigh it against searching.
  private static final int CELL_WORK = 4;
  private static final int PAIR_CELL_WORK = 12;

  /** A triple that is being filled holds each face's opening costs and slack, and its gains. */
  private static final int FILLING_BYTES = Triple.FACES * 4 * Integer.BYTES;

  /** The triples in hand share this part of the heap, so the bands do not depend on the threads. */
  private static final int FILLING_PART = 6;

  private final Corridors corridors;
  private final Problem problem;
  private final Cover cover;
  private final List<PairTable> pairTables;
  private final @Nullable Offsets offsets;
  private final Workers workers;
  private final AtomicLong work = new AtomicLong();
  private final AtomicLong largestWanted = new AtomicLong();
  private final AtomicLong heapBytes = new AtomicLong();
  private final AtomicBoolean narrowed = new AtomicBoolean();
  private final Queue<Slabs> spilled = new ConcurrentLinkedQueue<>();
  private final TableSpace space;
  private final long pairBytes;

  /** By triple: the cost up to which its band is meant to hold its paths. */
  private final long[] limits;

  private final Bound bound;

  /** What is added to the true costs in each triple. Over the triples it must cancel out. */
  public interface Offsets {
    /** Adds to the {@link EventCosts#planes} of one face. */
    void addTo(int[][] planes, Band corridor, int triple, int face);

    /** Adds them all to a witness. */
    void addTo(Witness witness);
  }

  /**
   * Fills triples under the true costs.
   *
   * @param path the best alignment known. Each band is made deep enough to hold it, with a margin.
   */
  public Triples(Corridors corridors, long[] path, TableSpace space, Workers workers) {
    this(
        corridors,
        Cover.nearlyEven(corridors.problem.size(), Cover.defaultCopies(corridors.problem.size())),
        null,
        path,
        space,
        workers);
  }

  /**
   * With offsets, the cover must hold each pair equally often, and each triple has its own pairs.
   */
  public Triples(
      Corridors corridors,
      Cover cover,
      @Nullable Offsets offsets,
      long[] path,
      TableSpace space,
      Workers workers) {
    this.corridors = corridors;
    this.problem = corridors.problem;
    this.cover = cover;
    this.offsets = offsets;
    this.pairTables = offsets == null ? corridors.tables(workers) : List.of();
    this.workers = workers;
    this.space = space;
    this.pairBytes = (offsets == null ? 1 : cover.copies) * corridors.tableBytes();
    long filling = Math.max(fillingBytes(corridors), space.heap() / FILLING_PART);

    this.limits = new long[cover.triples.size()];
    TripleTable[] tables = new TripleTable[cover.triples.size()];
    long each = Math.max(0, space.heap() - pairBytes - filling) / Math.max(1, tables.length);
    workers.forEach(
        tables.length,
        (int) Math.min(tables.length, filling / fillingBytes(corridors)),
        triple -> tables[triple] = fill(triple, path, each));
    this.bound =
        new Bound(
                cover.terms(List.of(tables), pairTables),
                corridors.unit,
                corridors.unit * cover.copies,
                corridors.ceiling(),
                pairBytes + heapBytes.get())
            .witnessedBy(witness());
  }

  private Witness witness() {
    Witness witness = PairWitnesses.inCorridors(problem, corridors.costs);
    for (int triple = 0; triple < limits.length; triple++) {
      witness.triple(cover.triples.get(triple).sequences(), limits[triple]);
    }
    if (offsets != null) {
      offsets.addTo(witness);
    }
    return witness;
  }

  /** Whether triples can be built at all in this much room. */
  public static boolean fit(Corridors corridors, long bytes) {
    return corridors.problem.size() >= 3 && corridors.fit() && overhead(corridors, 1) < bytes * 0.9;
  }

  /** Returns about how much work the tables will be, in rough nanoseconds. */
  public static long expectedWork(Corridors corridors) {
    return (long) (2 * CELL_WORK * expectedCells(corridors))
        + (long) PAIR_CELL_WORK * Cover.defaultCopies(corridors.problem.size()) * corridors.cells();
  }

  /** Returns about how much heap the tables will take. */
  public static long expectedBytes(Corridors corridors) {
    return (long)
        (Integer.BYTES * TripleTable.intsPerCell(corridors.problem) * expectedCells(corridors));
  }

  private static double expectedCells(Corridors corridors) {
    int sequences = corridors.problem.size();
    double rows = corridors.costs.stream().mapToInt(EventCosts::rows).average().orElse(1);
    double width = corridors.cells() / (rows * Math.max(1, corridors.costs.size()));
    // A corridor is as wide as all pairs' slack allows, and a band only as its own three's does.
    double cells = rows * width * width / (sequences == 3 ? 4 : 9);
    return cells * Cover.defaultCopies(sequences) * corridors.costs.size() / Triple.FACES;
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
    spilled.forEach(Slabs::close);
  }

  /** Returns the heap in which every band would have been whole, and in RAM. */
  public long wantedBytes() {
    long tables = pairBytes + cover.triples.size() * largestWanted.get();
    return tables + Math.max(fillingBytes(corridors), tables / (FILLING_PART - 1));
  }

  private TripleTable fill(int number, long[] path, long room) {
    Triple triple = cover.triples.get(number);
    List<Face> faces = new ArrayList<>();
    long depth = (long) corridors.unit * problem.typicalGap();
    for (int face = 0; face < Triple.FACES; face++) {
      int pair = triple.pair(face);
      EventCosts costs = corridors.costs.get(pair);
      Band corridor = corridors.get(pair);
      int[][] planes = costs.planes(corridor);
      if (offsets != null) {
        offsets.addTo(planes, corridor, number, face);
      }
      depth += cost(triple.project(path), face, costs, corridor, planes);
      faces.add(
          offsets == null
              ? Face.of(pairTables.get(pair), planes)
              : Face.of(costs, corridor, planes, workers));
      depth -= faces.get(face).table().optimum();
      work.addAndGet((long) PAIR_CELL_WORK * corridors.get(pair).cells());
    }
    limits[number] = depth + faces.stream().mapToLong(face -> face.table().optimum()).sum();
    BandFinder finder = new BandFinder(faces, workers);
    TripleBand wanted = finder.find(depth);
    largestWanted.accumulateAndGet(cellBytes(wanted) + wanted.indexBytes(), Math::max);
    TripleBand band = finder.narrow(wanted, depth, tried -> fitting(tried, room));
    narrowed.compareAndSet(false, band.cells() < wanted.cells());
    work.addAndGet(CELL_WORK * band.cells());
    TripleTable.Filling filling =
        new TripleTable.Filling(
            Kernels.choose(band.cells(), cover.triples.size() - number),
            slabsFor(band, room),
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

  private @Nullable Slabs slabsFor(TripleBand band, long room) {
    boolean fits = band.cells() == 0 || cellBytes(band) + band.indexBytes() <= room;
    heapBytes.addAndGet(fits ? cellBytes(band) + band.indexBytes() : room);
    if (fits) {
      return null;
    }
    Slabs slabs = new Slabs(space.store(), room - band.indexBytes());
    spilled.add(slabs);
    return slabs;
  }

  private long cellBytes(TripleBand band) {
    return band.cells() * Integer.BYTES * TripleTable.intsPerCell(problem);
  }

  /** Returns what one face of a triple's path costs. Outside the corridor, the true costs count. */
  private static long cost(byte[] path, int face, EventCosts costs, Band corridor, int[][] planes) {
    long cost = 0;
    int x = 0;
    int y = 0;
    int before = EventCosts.BOTH;
    for (byte step : path) {
      int move = Triple.faceMove(step, face);
      int cell = corridor.cell(x, y);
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
  public static long overhead(Corridors corridors, int copies) {
    return copies * corridors.tableBytes() + fillingBytes(corridors);
  }

  private static long fillingBytes(Corridors corridors) {
    return (long) (FILLING_BYTES + PairTable.CELL_BYTES) * corridors.largest();
  }
}
