package dev.tierstar.engine.checkpoint;

import dev.tierstar.heuristics.dual.SavedPiece;
import dev.tierstar.heuristics.dual.SavedShares;
import dev.tierstar.heuristics.triple.Cover;
import dev.tierstar.heuristics.triple.Triple;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The shared bound as a checkpoint names it. The names of these components, and of those they hold,
 * are part of the store format.
 *
 * @param triples the three sequences of each, in the order of the graphs and of the copies
 * @param whole the shares of the whole problem, until it has been filtered for good
 * @param pieces those still open; an algorithm's position is in the first
 */
@SuppressWarnings("ArrayRecordComponent")
public record SavedBound(int[][] triples, @Nullable SavedShares whole, List<SavedPiece> pieces) {
  public static SavedBound of(Cover cover, @Nullable SavedShares whole, List<SavedPiece> pieces) {
    return new SavedBound(
        cover.triples.stream().map(Triple::sequences).toArray(int[][]::new), whole, pieces);
  }

  public Cover cover(int sequences) {
    return new Cover(
        sequences,
        6 * triples.length / (sequences * (sequences - 1)),
        Arrays.stream(triples).map(triple -> new Triple(triple[0], triple[1], triple[2])).toList());
  }

  /** Returns the shares of each open piece, or else those of the whole. */
  public List<SavedShares> shares() {
    return pieces.isEmpty()
        ? Stream.ofNullable(whole).toList()
        : pieces.stream().map(SavedPiece::shares).toList();
  }

  public Set<Long> tables() {
    return LongStream.concat(
            whole == null ? LongStream.empty() : whole.tables(),
            pieces.stream().flatMapToLong(SavedPiece::tables))
        .boxed()
        .collect(Collectors.toSet());
  }
}
