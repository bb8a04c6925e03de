package dev.tierstar.engine.checkpoint;

import dev.tierstar.heuristics.dual.SavedDuals;
import dev.tierstar.heuristics.dual.SavedSubproblem;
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
 * The dual decomposition as a checkpoint names it. The names of these components, and of those they
 * hold, are part of the store format.
 *
 * @param triples the three sequences of each, in the order of the graphs and of the copies
 * @param whole the dual variables of the whole problem, until it has been reduced for good
 * @param subproblems those still open; an algorithm's position is in the first
 */
@SuppressWarnings("ArrayRecordComponent")
public record SavedBound(
    int[][] triples, @Nullable SavedDuals whole, List<SavedSubproblem> subproblems) {
  public static SavedBound of(
      Cover cover, @Nullable SavedDuals whole, List<SavedSubproblem> subproblems) {
    return new SavedBound(
        cover.triples.stream().map(Triple::sequences).toArray(int[][]::new), whole, subproblems);
  }

  public Cover cover(int sequences) {
    return new Cover(
        sequences,
        6 * triples.length / (sequences * (sequences - 1)),
        Arrays.stream(triples).map(triple -> new Triple(triple[0], triple[1], triple[2])).toList());
  }

  /** Returns the dual variables of each open subproblem, or else those of the whole. */
  public List<SavedDuals> duals() {
    return subproblems.isEmpty()
        ? Stream.ofNullable(whole).toList()
        : subproblems.stream().map(SavedSubproblem::duals).toList();
  }

  public Set<Long> tables() {
    return LongStream.concat(
            whole == null ? LongStream.empty() : whole.tables(),
            subproblems.stream().flatMapToLong(SavedSubproblem::tables))
        .boxed()
        .collect(Collectors.toSet());
  }
}
