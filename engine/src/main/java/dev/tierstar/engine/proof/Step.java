package dev.tierstar.engine.proof;

import dev.tierstar.heuristics.dual.SavedSubproblem;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Stretch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One step of a proof, as plain data. It is about a <em>claim</em>: that no alignment in some set
 * costs less than a bound. Claim 0 is about all alignments of the whole problem, and each split or
 * branch adds claims with the next numbers. The names of these components, and of those they hold,
 * are part of the store format.
 *
 * @param cost what the rule says
 * @param parts a split's stretches
 * @param witness where its witness is, if it has one and those are kept
 */
public record Step(
    Rule rule, int claim, long cost, @Nullable List<Part> parts, @Nullable Kept witness) {

  /** What a step rests on. Unless a rule says otherwise, its cost is a bound for the claim. */
  public enum Rule {
    /** A checkpoint that kept no steps. */
    GIVEN,
    /** The sum of the pairs' optima. */
    PAIRS,
    /** A search's tables, at the start. */
    TABLES,
    /** A relaxation's optimum. */
    RELAXATION,
    /** The frontier of an exact search, or its goal. */
    SEARCH,
    /** Later steps may leave out the alignments above this cost. It bounds nothing itself. */
    FILTER,
    /** Every alignment within this cost is the best one, but for some stretches. */
    SPLIT,
    /** Every alignment is in one of so many branch nodes. */
    BRANCH
  }

  /** A stretch of a split, and what it costs in the best alignment. */
  public record Part(Stretch stretch, long cost) {}

  /** A witness: in a table of the store, or else here, four bytes a number in Base64. */
  public record Kept(long table, @Nullable String numbers) {}

  Step(Rule rule, int claim, long cost) {
    this(rule, claim, cost, null);
  }

  Step(Rule rule, int claim, long cost, @Nullable List<Part> parts) {
    this(rule, claim, cost, parts, null);
  }

  Step with(@Nullable Kept other) {
    return new Step(rule, claim, cost, parts, other);
  }

  /** Returns the steps for a checkpoint that has only a bound, and the subproblems still open. */
  public static List<Step> given(
      Problem problem, long[] path, long lowerBound, List<SavedSubproblem> open) {
    List<Step> steps = new ArrayList<>(List.of(new Step(Rule.GIVEN, 0, lowerBound)));
    if (!open.isEmpty()) {
      List<Part> parts =
          open.stream()
              .map(SavedSubproblem::stretch)
              .map(part -> new Part(part, problem.within(part).cost(part.columnsOf(path))))
              .toList();
      steps.add(new Step(Rule.SPLIT, 0, problem.cost(path), parts));
    }
    for (int i = 0; i < open.size(); i++) {
      steps.add(new Step(Rule.GIVEN, i + 1, open.get(i).lowerBound()));
    }
    return steps;
  }
}
