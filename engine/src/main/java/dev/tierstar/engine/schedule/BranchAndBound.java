package dev.tierstar.engine.schedule;

import dev.tierstar.engine.proof.OpenSubproblem;
import dev.tierstar.engine.proof.OpenSubproblems;
import java.util.ArrayList;
import java.util.List;

/**
 * Closes the open subproblems of a relaxation. Each relaxation brings only its rules for the
 * choices.
 */
abstract class BranchAndBound {
  final OpenSubproblems subproblems;
  final RunSettings run;
  final Stepper steps;

  BranchAndBound(OpenSubproblems subproblems, RunSettings run, Stepper steps) {
    this.subproblems = subproblems;
    this.run = run;
    this.steps = steps;
  }

  /** Visits subproblems until none is open, or none is selected. */
  final void solve() {
    for (List<OpenSubproblem> inHand = select(); !inHand.isEmpty(); inHand = select()) {
      run.tablesTaken().accept(run.memory().dual());
      bound(inHand);
      List<OpenSubproblem> rising = new ArrayList<>();
      for (OpenSubproblem subproblem : inHand) {
        if (isClosed(subproblem)) {
          close(subproblem);
        } else if (run.algorithm().solvesSubproblems() && shouldSplit(subproblem)) {
          steps.take(
              Action.SPLIT,
              subproblem,
              "it has certain columns",
              () -> subproblems.split(subproblem));
        } else if (shouldReheat(subproblem)) {
          reheat(subproblem);
        } else if (shouldBranch(subproblem)) {
          steps.take(Action.BRANCH, subproblem, "its bound has stalled", subproblem::branch);
        } else if (shouldSearch(subproblem) && search(subproblem)) {
          subproblems.remove(subproblem);
        } else if (isClosed(subproblem)) {
          close(subproblem);
        } else if (shouldImprove(subproblem)) {
          rising.add(subproblem);
        }
      }
      if (!rising.isEmpty()) {
        improve(rising);
      }
    }
  }

  /** Returns the subproblems to visit next, side by side. */
  abstract List<OpenSubproblem> select();

  abstract void bound(List<OpenSubproblem> inHand);

  /** Whether a subproblem can hold no alignment that is still of interest. */
  abstract boolean isClosed(OpenSubproblem subproblem);

  abstract boolean shouldSplit(OpenSubproblem subproblem);

  boolean shouldReheat(OpenSubproblem subproblem) {
    return false;
  }

  void reheat(OpenSubproblem subproblem) {
    steps.take(Action.REHEAT, subproblem, "its bound has stalled", subproblem::reheat);
  }

  abstract boolean shouldBranch(OpenSubproblem subproblem);

  abstract boolean shouldSearch(OpenSubproblem subproblem);

  /** Tries the exact search of a subproblem, and says whether that has solved it. */
  abstract boolean search(OpenSubproblem subproblem);

  abstract boolean shouldImprove(OpenSubproblem subproblem);

  /** Gives the relaxations of some subproblems a round. */
  abstract void improve(List<OpenSubproblem> rising);

  private void close(OpenSubproblem subproblem) {
    String reason =
        subproblem.isProved() ? "its bounds have met" : "no alignment is within its trial cutoff";
    steps.take(Action.CLOSE, subproblem, reason, () -> subproblems.remove(subproblem));
  }
}
