package dev.tierstar.checker;

import static dev.tierstar.checker.TripleTable.PART;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Forbids moves that no path within the ceiling takes, since its excesses would pass the gap. */
final class Filter {
  private final Claim claim;
  private final Relaxation relaxation;
  private final Map<List<Integer>, Long> optima = new ConcurrentHashMap<>();

  /** By triple, face, row and move: the least excess of a path that takes it, or less. */
  private final Map<List<Integer>, Line[][]> excesses = new ConcurrentHashMap<>();

  Filter(Claim claim, Relaxation relaxation) {
    this.claim = claim;
    this.relaxation = relaxation;
  }

  Claim run() {
    long gap = Math.min(Table.UNLIMITED, relaxation.gap(0, this::findExcesses));
    if (gap < 0) {
      return claim.settled();
    } else if (optima.isEmpty()) {
      return claim.with(each(relaxation.terms(), pair -> within(relaxation.solve(pair, gap), gap)));
    }
    var pairs =
        optima.keySet().stream().flatMap(t -> TripleTable.faces(t).stream()).distinct().toList();
    Map<List<Integer>, Line[]> sums = each(pairs, this::sum);
    Claim narrower =
        claim.with(
            each(
                pairs,
                pair ->
                    claim.passing(
                        pair,
                        (x, y, move) -> requireNonNull(sums.get(pair))[x].get(y, move) <= gap)));
    return narrower.with(each(List.copyOf(optima.keySet()), t -> prune(narrower, t, sums, gap)));
  }

  private static <T> Map<List<Integer>, T> each(
      List<List<Integer>> terms, Function<List<Integer>, T> work) {
    return terms.parallelStream().collect(Collectors.toMap(term -> term, work));
  }

  private static Map<Long, Line> within(Table pair, long gap) {
    return pair.walk(
        Math.min(Table.UNLIMITED, pair.optimum + gap), (cell, move, reach, through) -> true);
  }

  private void findExcesses(Table table) {
    if (table.term.size() == 3) {
      long cap = table.limit + 1 - table.optimum;
      Line[][] least =
          TripleTable.faces(table.term).stream()
              .map(pair -> claim.grid(pair, 4, cap))
              .toArray(Line[][]::new);
      optima.put(table.term, table.optimum);
      excesses.put(table.term, least);
      table.walk(
          table.limit,
          (cell, move, reach, through) -> {
            for (int face = 0; face < 3; face++) {
              Line row = least[face][cell[face / 2]];
              int at = cell[(face + 3) / 2];
              // No move leaves the goal, which every path passes.
              long excess =
                  move > 0 ? through - table.optimum : Arrays.equals(cell, table.to) ? 0 : cap;
              row.set(at, 0, Math.min(row.get(at, 0), excess));
              row.set(at, PART[face][move], Math.min(row.get(at, PART[face][move]), excess));
            }
            return true;
          });
    }
  }

  private Line[] sum(List<Integer> pair) {
    Line[] sums = claim.grid(pair, 4, 0);
    for (List<Integer> triple : relaxation.changes(pair).triples) {
      Line[] own = requireNonNull(excesses.get(triple))[TripleTable.faces(triple).indexOf(pair)];
      for (int x = claim.from()[pair.get(0)]; x < sums.length; x++) {
        long[] all = sums[x].values();
        long[] more = own[x].values();
        Arrays.setAll(all, i -> all[i] + more[i]);
      }
    }
    return sums;
  }

  /** No other triple has two of this one's pairs, so their excesses in the others add up. */
  private Map<Long, Line> prune(
      Claim narrower, List<Integer> triple, Map<List<Integer>, Line[]> sums, long gap) {
    long limit = Math.min(Table.UNLIMITED, requireNonNull(optima.get(triple)) + gap);
    Line[][] own = requireNonNull(excesses.get(triple));
    Line[][] all = TripleTable.faces(triple).stream().map(sums::get).toArray(Line[][]::new);
    Table.Guard guard =
        (cell, move, reach, through) -> {
          long cost = through;
          for (int face = 0; face < 3; face++) {
            cost += all[face][cell[face / 2]].get(cell[(face + 3) / 2], PART[face][move]);
            cost -= own[face][cell[face / 2]].get(cell[(face + 3) / 2], PART[face][move]);
          }
          return move == 0 || cost <= limit;
        };
    return new TripleTable(narrower, relaxation, triple, limit).walk(limit, guard);
  }
}
