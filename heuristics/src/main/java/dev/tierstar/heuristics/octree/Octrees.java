package dev.tierstar.heuristics.octree;

import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.Witness;
import dev.tierstar.heuristics.pair.PairBands;
import dev.tierstar.heuristics.pair.PairTable;
import dev.tierstar.heuristics.pair.PairWitnesses;
import dev.tierstar.heuristics.triple.Cover;
import dev.tierstar.heuristics.triple.Face;
import dev.tierstar.heuristics.triple.Triple;
import dev.tierstar.heuristics.triple.TripleBand;
import dev.tierstar.heuristics.triple.TripleBandFinder;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Builds the {@code octree} bound: triples that are exact wherever a search can go. */
public final class Octrees {
  static final int LEAF_CELLS = 10_000;

  /** Beside a pair's table: its opening costs, and the band's rows in each triple that has it. */
  private static final int OPENING_BYTES = 2 * Integer.BYTES;

  private Octrees() {}

  /** Returns a bound whose tables keep within about {@code bytes}, however much of them is used. */
  public static Bound bound(PairBands bands, long bytes, Workers workers) {
    return bound(bands, LEAF_CELLS, bytes, workers);
  }

  /** Whether the parts that cannot be recycled leave room for leaves. */
  public static boolean fit(PairBands bands, long bytes) {
    return bands.problem.size() >= 3 && bands.fit() && fixedBytes(bands) < 0.7 * bytes;
  }

  public static Bound bound(PairBands bands, int leafCells, long bytes, Workers workers) {
    Problem problem = bands.problem;
    Cover cover = Cover.nearlyEven(problem.size(), Cover.defaultCopies(problem.size()));
    List<PairTable> pairTables = bands.tables(workers);
    List<Face> faces = new ArrayList<>();
    long optima = 0;
    for (int pair = 0; pair < pairTables.size(); pair++) {
      faces.add(Face.of(pairTables.get(pair), bands.costs.get(pair).planes(bands.get(pair))));
      optima += pairTables.get(pair).optimum();
    }
    // No alignment under the cutoff has more slack than this, in all its pairs together.
    long depth = bands.cutoff() * bands.unit - optima;
    long each = Math.max(0, bytes - fixedBytes(bands)) / cover.triples.size();
    OctreeTable[] tables = new OctreeTable[cover.triples.size()];
    workers.forEach(
        tables.length,
        number -> {
          Triple triple = cover.triples.get(number);
          List<Face> own =
              IntStream.range(0, Triple.FACES)
                  .mapToObj(face -> faces.get(triple.pair(face)))
                  .toList();

          tables[number] =
              new OctreeTable(
                  triple,
                  own,
                  new TripleBandFinder(own, workers).find(depth),
                  Box.whole(problem, triple),
                  leafCells,
                  each,
                  workers);
        });
    Witness witness = PairWitnesses.inBands(problem, bands.costs);
    for (OctreeTable table : tables) {
      witness.triple(table.sequences(), table.optimum() + depth);
    }
    return new Bound(
            cover.terms(List.of(tables), pairTables),
            bands.unit,
            bands.unit * cover.copies,
            bands.cutoff(),
            bytes)
        .witnessedBy(witness);
  }

  private static long fixedBytes(PairBands bands) {
    long rowsPerCell =
        (long) TripleBand.ROW_BYTES * Cover.defaultCopies(bands.problem.size()) / Triple.FACES;
    return bands.tableBytes() + bands.cells() * (OPENING_BYTES + rowsPerCell);
  }
}
