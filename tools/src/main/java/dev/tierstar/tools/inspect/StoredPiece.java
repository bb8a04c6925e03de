package dev.tierstar.tools.inspect;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.checkpoint.SavedBound;
import dev.tierstar.engine.proof.SavedProof;
import dev.tierstar.heuristics.dual.SavedPiece;
import dev.tierstar.heuristics.dual.SavedShares;
import dev.tierstar.model.lattice.Pricing;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of the best alignment that is not yet proved. Without a relaxation that has split it,
 * the whole problem is one.
 *
 * @param firstColumn counted from 1, as the last is
 * @param cases those that a branch of the order bound has left open, or 1
 * @param ceiling the greatest cost of the alignments that its corridors hold
 * @param shares those of the shared bound, if it has any
 * @param graphs a table for each triple, if a filter has left it
 * @param multipliers the table of an order bound on all its alignments, if it has one
 */
record StoredPiece(
    Problem problem,
    int firstColumn,
    int lastColumn,
    long cost,
    long lowerBound,
    int cases,
    long ceiling,
    @Nullable SavedShares shares,
    List<Long> graphs,
    @Nullable Long multipliers) {

  /** Returns a checkpoint's open pieces, in the order by which its tables are numbered. */
  static List<StoredPiece> of(StoredSearch search) {
    Checkpoint checkpoint = search.checkpoint;
    if (checkpoint == null || checkpoint.cost() == checkpoint.lowerBound()) {
      return List.of();
    }
    Problem whole = search.problem;
    Profile best = checkpoint.alignment(whole);
    SavedBound shared = checkpoint.shared();
    SavedProof order = checkpoint.order();
    List<StoredPiece> pieces = new ArrayList<>();
    if (order != null) {
      long[] bounds = order.lowerBounds(whole.stretch(), checkpoint.proof(whole));
      for (SavedProof.Piece piece : order.pieces()) {
        long table = Objects.requireNonNullElse(piece.root(), piece.cases().get(0)).table();
        pieces.add(
            along(
                best,
                whole.within(piece.stretch()),
                bounds[pieces.size()],
                piece.cases().size(),
                Long.MAX_VALUE,
                null,
                List.of(),
                table));
      }
    } else if (shared != null) {
      for (SavedPiece piece : shared.pieces()) {
        pieces.add(
            along(
                best,
                whole.within(piece.stretch()),
                piece.lowerBound(),
                1,
                piece.ceiling(),
                piece.shares(),
                LongStream.of(piece.graphs()).boxed().toList(),
                null));
      }
    }
    if (pieces.isEmpty()) {
      SavedShares shares = shared == null ? null : shared.whole();
      pieces.add(
          new StoredPiece(
              whole,
              1,
              best.columns(),
              checkpoint.cost(),
              checkpoint.lowerBound(),
              1,
              checkpoint.cost(),
              shares,
              List.of(),
              null));
    }
    return pieces;
  }

  long gap() {
    return cost - lowerBound;
  }

  JsonObject json(int number) {
    JsonObject json = new JsonObject();
    json.addProperty("piece", number);
    json.addProperty("firstColumn", firstColumn);
    json.addProperty("lastColumn", lastColumn);
    json.addProperty("residues", problem.lastLayer());
    json.addProperty("cost", cost);
    json.addProperty("lowerBound", lowerBound);
    json.addProperty("gap", gap());
    json.addProperty("cases", cases);
    return json;
  }

  static JsonArray json(List<StoredPiece> pieces) {
    JsonArray json = new JsonArray();
    pieces.forEach(piece -> json.add(piece.json(json.size() + 1)));
    return json;
  }

  private static StoredPiece along(
      Profile best,
      Problem piece,
      long lowerBound,
      int cases,
      long ceiling,
      @Nullable SavedShares shares,
      List<Long> graphs,
      @Nullable Long multipliers) {
    int before = piece.stretch().columnsBefore(best).columns();
    Profile own = piece.stretch().columnsOf(best);
    long cost = Pricing.cost(piece, own);
    return new StoredPiece(
        piece,
        before + 1,
        before + own.columns(),
        cost,
        lowerBound,
        cases,
        Math.min(cost, ceiling),
        shares,
        graphs,
        multipliers);
  }
}
