package dev.tierstar.checker;

import static dev.tierstar.checker.Verdict.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Terms of two or three blocks, which together charge no path more than a multiple of its cost. */
final class Relaxation {
  /**
   * What is added to one pair's costs, by its first block's position. A share is y, an event and
   * each triple's offset. A charge is a slot, and what a column pays if its own is no later.
   */
  static final class Changes {
    final List<List<Integer>> triples = new ArrayList<>();
    final Map<Integer, List<int[]>> shares = new HashMap<>();
    final Map<Integer, List<int[]>> charges = new HashMap<>();
    long dealt;
    long size;

    void add(Map<Integer, List<int[]>> kind, int x, int... entry) {
      kind.computeIfAbsent(x, unused -> new ArrayList<>()).add(entry);
      for (int i = 1; i < entry.length; i++) {
        size = Math.addExact(size, Math.abs(entry[i]));
      }
    }
  }

  final int unit;
  final int copies;
  final Map<List<Integer>, Integer> limits = new HashMap<>();
  boolean hasMultipliers;
  private final Map<List<Integer>, Changes> changes = new HashMap<>();
  private final Claim claim;
  private long constant;

  Relaxation(Tokens in, Claim claim) {
    this.claim = claim;
    this.unit = in.expect("unit").integer(1, 1 << 20);
    long dealt = 0;
    while (in.accept("deal")) {
      Changes pair = change(blocks(in, claim, 2));
      int amount = in.integer();
      pair.dealt = Math.addExact(pair.dealt, amount);
      dealt = Math.addExact(dealt, amount);
    }
    require(dealt == 0, "the deals do not add up to 0");
    while (in.accept("triple")) {
      List<Integer> triple = blocks(in, claim, 3);
      require(limits.put(triple, in.integer()) == null, "a triple is given twice");
      require(claim.problem().rows == claim.from().length, "triples take single rows");
      TripleTable.faces(triple).forEach(pair -> change(pair).triples.add(triple));
    }
    this.copies = changes.values().stream().mapToInt(c -> c.triples.size()).reduce(1, Math::max);
    while (in.accept("shares")) {
      Changes pair = change(blocks(in, claim, 2));
      for (int left = in.integer(0, Integer.MAX_VALUE); left > 0; left--) {
        int x = in.integer();
        int[] share = new int[2 + pair.triples.size()];
        Arrays.setAll(share, i -> i == 1 ? in.integer(0, 5) : in.integer());
        require(Arrays.stream(share).skip(2).asLongStream().sum() == 0, "shares do not add up");
        pair.add(pair.shares, x, share);
      }
    }
    while (in.accept("order")) {
      require(limits.isEmpty(), "multipliers take pairs alone");
      readOrder(in, blocks(in, claim, 3));
    }
  }

  /** Every alignment has p + q - r &le; 1, the chain, and r - p - q &le; 0, the converse. */
  private void readOrder(Tokens in, List<Integer> of) {
    List<Changes> pairs = TripleTable.faces(of).stream().map(this::change).toList();
    for (int left = in.integer(0, Integer.MAX_VALUE); left > 0; left--) {
      boolean chain = in.integer(0, 1) == 1;
      int x = in.integer(claim.from()[of.get(0)], claim.to()[of.get(0)] - 1);
      int p = in.integer(2 * claim.from()[of.get(1)], 2 * claim.to()[of.get(1)] - 1);
      int q = in.integer(2 * claim.from()[of.get(2)], 2 * claim.to()[of.get(2)] - 1);
      int r = chain ? q - (p % 2 == 0 ? q % 2 : 0) : q + (q % 2 == 0 ? p % 2 : 0);
      int m = in.integer();
      require(m >= 0, "a multiplier is negative");
      pairs.get(0).add(pairs.get(0).charges, x, p, chain ? m : -m);
      pairs.get(1).add(pairs.get(1).charges, x, r, chain ? -m : m);
      pairs.get(2).add(pairs.get(2).charges, p / 2, q, chain ? m : -m);
      constant = Math.subtractExact(constant, chain ? m : 0);
      hasMultipliers = true;
    }
  }

  /** Reads the rising numbers of some blocks. */
  static List<Integer> blocks(Tokens in, Claim claim, int count) {
    List<Integer> term = new ArrayList<>();
    for (int least = 0; term.size() < count; least = term.get(term.size() - 1) + 1) {
      term.add(in.integer(least, claim.from().length - 1));
    }
    return term;
  }

  private Changes change(List<Integer> pair) {
    return changes.computeIfAbsent(pair, unused -> new Changes());
  }

  Changes changes(List<Integer> pair) {
    return changes.getOrDefault(pair, new Changes());
  }

  /** Returns how many times a term counts. */
  int weight(List<Integer> term) {
    return term.size() == 3 ? 1 : copies - changes(term).triples.size();
  }

  List<List<Integer>> terms() {
    List<List<Integer>> terms = new ArrayList<>(limits.keySet());
    for (int j = 1; j < claim.from().length; j++) {
      for (int i = 0; i < j; i++) {
        terms.add(List.of(i, j));
      }
    }
    return terms.stream().filter(term -> weight(term) > 0).toList();
  }

  /** Solves a term. A pair's table has at least the paths within some slack of its optimum. */
  Table solve(List<Integer> term, long slack) {
    return term.size() == 3
        ? new TripleTable(claim, this, term, limits.getOrDefault(term, 0))
        : new PairTable(claim, this, term, term, slack);
  }

  /** Whether it settles the claim. A pair in which nothing has a cost need not be solved. */
  boolean settles() {
    Problem problem = claim.problem();
    Predicate<List<Integer>> counts =
        term -> term.size() == 3 || changes.containsKey(term) || !problem.isFree(term);
    return gap(terms().stream().filter(counts).toList(), 0, table -> {}) < 0;
  }

  /** Returns what all terms may cost above their optima within the ceiling, or less than 0. */
  long gap(long slack, Consumer<Table> solved) {
    return gap(terms(), slack, solved);
  }

  private long gap(List<List<Integer>> terms, long slack, Consumer<Table> solved) {
    long gap =
        Math.subtractExact(Math.multiplyExact(claim.ceiling(), (long) unit * copies), constant);
    Map<List<Integer>, Long> optima = new ConcurrentHashMap<>();
    terms.parallelStream()
        .map(term -> solve(term, slack))
        .forEach(solved.andThen(table -> optima.put(table.term, table.optimum)));
    for (var term : optima.entrySet()) {
      if (term.getValue() > Line.NONE / 8) {
        return -1;
      }
      gap = Math.subtractExact(gap, Math.multiplyExact(term.getValue(), weight(term.getKey())));
    }
    return gap;
  }
}
