package dev.tierstar.checker;

import static dev.tierstar.checker.Verdict.require;

import java.util.List;
import java.util.Map;

/** Reads the steps that prove a claim, and checks each as it comes. */
final class Steps {
  private final Tokens in;

  /** What is being checked, for the message if that fails. */
  String current = "the problem";

  Steps(Tokens in) {
    this.in = in;
  }

  /** Returns the cost that no alignment of a problem is below, given what one of them costs. */
  long prove(Problem problem, long cost) {
    current = "the claim";
    long bound = in.expect("claim").number(Long.MIN_VALUE, Long.MAX_VALUE);
    require(bound <= cost, "it is above the alignment's own cost, " + cost);
    long ceiling =
        problem.blocks.stream()
            .mapToLong(block -> Rows.cost(problem, block))
            .reduce(Math.decrementExact(bound), Math::subtractExact);
    int[] goal = problem.blocks.stream().mapToInt(block -> block.length).toArray();
    byte[] none = new byte[goal.length];
    prove(new Claim(problem, new int[goal.length], none, goal, new byte[0], ceiling, Map.of()));
    in.expect("end").expect("");
    return bound;
  }

  private void prove(Claim claim) {
    if (starts("branch")) {
      // A column's slot in another block is no later than some slot, or else it is later.
      List<Integer> pair = Relaxation.blocks(in, claim, 2);
      int column = in.integer();
      int slot = in.integer();
      boolean earlyFirst = in.integer(0, 1) == 1;
      for (boolean early : List.of(earlyFirst, !earlyFirst)) {
        Claim.MoveTest test =
            (x, y, move) -> x != column || move < 2 || early == (2 * y + move % 2 <= slot);
        prove(claim.with(Map.of(pair, claim.passing(pair, test))));
      }
      return;
    }
    boolean isFilter = starts("filter");
    boolean isBound = !isFilter && starts("bound");
    boolean isSplit = !isFilter && !isBound && starts("split");
    in.require(isFilter || isBound || isSplit || starts("search"), "a step");
    Relaxation relaxation = new Relaxation(in, claim);
    if (isFilter) {
      prove(claim.isSettled() ? claim : new Filter(claim, relaxation).run());
    } else if (isSplit) {
      Split split = new Split(in, claim, relaxation.unit);
      boolean isSettled = claim.isSettled() || split.settles(relaxation);
      prove(isSettled ? claim.settled() : claim, split.columns);
    } else if (isBound) {
      require(claim.isSettled() || relaxation.settles(), "it falls short of the claim");
    } else if (!claim.isSettled()) {
      new Search(claim, relaxation).run();
    }
  }

  /** Each run of uncertain columns, with the certain one after it, is a claim of its own. */
  private void prove(Claim claim, List<Split.Column> columns) {
    String step = current;
    Problem problem = claim.problem();
    long least = 0;
    for (int first = 0, at = 0; at < columns.size(); at++) {
      boolean isLast = at == columns.size() - 1;
      if (isLast || columns.get(at).isCertain()) {
        int[] from = columns.get(first).point();
        byte[] before = first == 0 ? claim.before() : columns.get(first - 1).move();
        byte[] move = columns.get(at).move();
        if (columns.get(first).isCertain()) {
          least =
              Math.addExact(
                  least, problem.columnCost(from, move) + problem.openingCost(from, before, move));
        } else {
          long bound = in.expect("claim").number(-Long.MAX_VALUE, Long.MAX_VALUE);
          int[] to = isLast ? claim.to() : columns.get(at + 1).point();
          byte[] last = isLast ? claim.last() : move;
          prove(new Claim(problem, from, before, to, last, bound - 1, claim.allowed()));
          least = Math.addExact(least, bound);
        }
        first = at + 1;
      }
    }
    current = step;
    require(claim.isSettled() || least > claim.ceiling(), "its parts fall short of the claim");
  }

  private boolean starts(String step) {
    current = "the " + step + " on line " + in.line;
    return in.accept(step);
  }
}
