package dev.tierstar.checker;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;

/**
 * That no path between two points, which takes only allowed moves, costs as little as a ceiling.
 *
 * @param before the move that led to the first point
 * @param last the move that must lead to the last point; empty if any may
 * @param allowed by term that is restricted, and by {@link Table#key}: each cell's set of moves
 */
@SuppressWarnings("ArrayRecordComponent")
record Claim(
    Problem problem,
    int[] from,
    byte[] before,
    int[] to,
    byte[] last,
    long ceiling,
    Map<List<Integer>, Map<Long, Line>> allowed) {
  interface MoveTest {
    boolean allows(int x, int y, int move);
  }

  /** A claim that is proved is marked by a term of no blocks. Its further steps are only read. */
  Claim settled() {
    return with(Map.of(List.of(), Map.of()));
  }

  boolean isSettled() {
    return allowed.containsKey(List.of());
  }

  /** Returns a term's allowed moves in one of its lines. */
  LongFunction<Line> moves(List<Integer> term) {
    int last = term.get(term.size() - 1);
    Line otherwise =
        Line.of(from[last], to[last] + 1, 1, allowed.containsKey(term) ? 0 : 0xff).trimmed();
    Map<Long, Line> lines = allowed.getOrDefault(term, Map.of());
    return lines.isEmpty() ? key -> otherwise : key -> lines.getOrDefault(key, otherwise);
  }

  Claim with(Map<List<Integer>, Map<Long, Line>> narrower) {
    Map<List<Integer>, Map<Long, Line>> all = new HashMap<>(allowed);
    all.putAll(narrower);
    return new Claim(problem, from, before, to, last, ceiling, all);
  }

  /** Returns, by position in a pair's first block, some numbers for each cell that it may pass. */
  Line[] grid(List<Integer> pair, int width, long initial) {
    Line[] rows = new Line[to[pair.get(0)] + 1];
    LongFunction<Line> moves = moves(pair);
    for (int x = from[pair.get(0)]; x < rows.length; x++) {
      int start = Math.max(from[pair.get(1)], moves.apply(x).from());
      rows[x] = Line.of(start, Math.min(to[pair.get(1)] + 1, moves.apply(x).to()), width, initial);
    }
    return rows;
  }

  /** Returns those allowed moves of a pair that pass a test. */
  Map<Long, Line> passing(List<Integer> pair, MoveTest test) {
    Map<Long, Line> lines = new HashMap<>();
    Line[] rows = grid(pair, 1, 0);
    LongFunction<Line> moves = moves(pair);
    for (int x = from[pair.get(0)]; x < rows.length; x++) {
      Line own = moves.apply(x);
      for (int y = rows[x].from(); y < rows[x].to(); y++) {
        for (int move = 0; move < 4; move++) {
          rows[x].add(y, 0, own.allows(y, move) && test.allows(x, y, move) ? 1 << move : 0);
        }
      }
      lines.put((long) x, rows[x].trimmed());
    }
    return lines;
  }
}
