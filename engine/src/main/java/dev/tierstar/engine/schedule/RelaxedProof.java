package dev.tierstar.engine.schedule;

import dev.tierstar.engine.config.UpperBound;
import dev.tierstar.engine.proof.OpenStretch;
import dev.tierstar.engine.proof.Proof;
import dev.tierstar.engine.search.SearchAlgorithm;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.upperbound.Guidance;
import dev.tierstar.engine.upperbound.UpperBoundSearch;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.Relaxation;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Decides each next step of a {@link Proof}. The piece that has had the least work is visited next,
 * so that easy ones close early and no hard one starves the rest.
 */
public final class RelaxedProof {
  /**
   * The choices that it makes. No value can make a proof wrong.
   *
   * @param splitAt a piece is split once no part has more than this share of its residues; a split
   *     costs each part a scan
   * @param guideEvery every so many rounds the hint is followed with care, which costs about a
   *     round
   * @param leastGain a round is slow if it gains less than this share of what the bound still
   *     lacks, or of a typical gap if that is less
   * @param slowRounds a case has stalled after so many slow rounds in a row
   * @param branches whether a case that has stalled is divided, where it can be
   * @param workPerSearch a piece that branches gives its search a trial of this part of that work,
   *     since a small piece with many ties is quicker to search
   */
  record Policy(
      double splitAt,
      int guideEvery,
      double leastGain,
      int slowRounds,
      boolean branches,
      int workPerSearch) {
    /** An algorithm that cannot give up was asked for by name, and is to do the finishing. */
    static Policy standard(SearchAlgorithm algorithm) {
      return new Policy(0.85, 2, 0.15, 2, algorithm.projectsWork(), 8);
    }
  }

  /** What a visit did after it had bounded the case in hand. */
  enum Action {
    CLOSE,
    SPLIT,
    IMPROVE,
    BRANCH,
    SEARCH
  }

  /** After so many stalls in a row with no branch and no room to search, there is no way on. */
  private static final int MOST_DEAD_ENDS = 3;

  /** A bound that only goes up and down for so many rounds has stalled too. */
  private static final int MOST_WAVERING = 12;

  /** What the visits to one piece have shown. */
  private static final class Pace {
    final WorkBudget effort = new WorkBudget();
    long searchWork;
    long workAtFirstStall = Long.MAX_VALUE;
    int rounds;
    int deadEnds;

    // Of the case in hand.
    double level = Double.NEGATIVE_INFINITY;
    double record = Double.NEGATIVE_INFINITY;
    int slowRounds;
    int sinceRecord;

    void takeUpAnotherCase() {
      record = Double.NEGATIVE_INFINITY;
      level = Double.NEGATIVE_INFINITY;
      slowRounds = 0;
    }

    long sinceFirstStall(OpenStretch piece) {
      return Math.max(0, piece.work() - workAtFirstStall);
    }
  }

  private final SearchContext context;
  private final RunSettings run;
  private final SearchAlgorithm algorithm;
  private final Policy policy;
  private final Proof proof;
  private final Guidance guidance;
  private final Map<OpenStretch, Pace> paces = new HashMap<>();
  private int visits;

  public RelaxedProof(SearchContext context, RunSettings run, Proof proof) {
    this(context, run, Policy.standard(run.settings().algorithm()), proof);
  }

  RelaxedProof(SearchContext context, RunSettings run, Policy policy, Proof proof) {
    this.context = context;
    this.run = run;
    this.algorithm = run.settings().algorithm();
    this.policy = policy;
    this.proof = proof;
    this.guidance = new Guidance(context.problem(), context.status().path(), context.pool());
  }

  /**
   * Says whether the optimum is proved. If not, some piece has no way on, or has had more work than
   * {@code patience} since it first stalled.
   */
  public boolean prove(long patience) {
    while (!proof.open().isEmpty()) {
      OpenStretch piece = next();
      Pace pace = pace(piece);
      if (pace.deadEnds > MOST_DEAD_ENDS
          || pace.sinceFirstStall(piece) + pace.searchWork > patience) {
        return false;
      }
      context.withEmptyStore(this::visit);
    }
    return true;
  }

  /** Takes one step on the next piece. */
  Action visit() {
    OpenStretch piece = next();
    Pace pace = pace(piece);
    context
        .status()
        .enter(
            new SearchStatus.Phase(
                "ordering residues, round %d" + SearchStatus.Phase.piecesLeft(proof.open().size()),
                ++visits,
                0,
                Double.NaN));
    proof.keepWithin(run.memory().restingRelaxations(), piece);
    Action action = proof.bound(piece) ? decide(piece, pace) : Action.CLOSE;
    switch (action) {
      case CLOSE -> pace.takeUpAnotherCase();
      case SPLIT -> proof.split(piece);
      case IMPROVE -> improve(piece, pace);
      case BRANCH -> branch(piece, pace);
      case SEARCH -> search(piece, pace);
    }
    paces.keySet().retainAll(Set.copyOf(proof.open()));
    return action;
  }

  private OpenStretch next() {
    return Collections.min(
        proof.open(), Comparator.comparingLong(each -> each.work() + pace(each).searchWork));
  }

  private Pace pace(OpenStretch piece) {
    return paces.computeIfAbsent(piece, unused -> new Pace());
  }

  private Action decide(OpenStretch piece, Pace pace) {
    boolean stalled = hasStalled(piece, pace);
    // Before a piece branches, a far smaller gain is worth a split.
    double share = stalled ? (3 + policy.splitAt) / 4 : policy.splitAt;
    int residues = piece.problem().lastLayer();
    if (algorithm.solvesPieces()
        && !piece.isBranched()
        && piece.largestPart() <= Math.min(residues - 1, share * residues)) {
      return Action.SPLIT;
    } else if (!stalled) {
      return Action.IMPROVE;
    }
    pace.workAtFirstStall = Math.min(pace.workAtFirstStall, piece.work());
    boolean searchIsDue =
        algorithm.solvesPieces()
            && pace.sinceFirstStall(piece) / policy.workPerSearch >= 2 * pace.effort.work();
    return policy.branches && !searchIsDue && piece.canBranch() ? Action.BRANCH : Action.SEARCH;
  }

  private boolean hasStalled(OpenStretch piece, Pace pace) {
    double lacking = Math.min(piece.cost() - 1 - piece.level(), piece.problem().typicalGap());
    double modest =
        piece.isSettled() ? piece.level() - policy.leastGain * lacking : Double.POSITIVE_INFINITY;
    pace.slowRounds = modest <= pace.level ? pace.slowRounds + 1 : 0;
    pace.sinceRecord = modest <= pace.record ? pace.sinceRecord + 1 : 0;
    pace.level = piece.level();
    pace.record = Math.max(pace.record, pace.level);
    return pace.slowRounds >= policy.slowRounds || pace.sinceRecord >= MOST_WAVERING;
  }

  private void improve(OpenStretch piece, Pace pace) {
    Relaxation.Hint hint = proof.improve(piece);
    proof.offer(
        piece,
        ++pace.rounds % policy.guideEvery == 0
            ? guidance.follow(piece.problem(), piece.path(), hint)
            : Guidance.take(piece.problem(), piece.path(), hint));
  }

  private void branch(OpenStretch piece, Pace pace) {
    proof.branch(piece);
    pace.takeUpAnotherCase();
    pace.deadEnds = 0;
  }

  /**
   * Each trial has twice the effort of the last, and where nothing else is left, at least the
   * bound's.
   */
  private void search(OpenStretch piece, Pace pace) {
    boolean onlyWay = !policy.branches || !piece.canBranch();
    pace.effort.set(
        Math.max(2 * pace.effort.work(), onlyWay && !piece.isBranched() ? piece.work() : 0));
    boolean searched =
        algorithm.solvesPieces()
            && proof.search(
                piece, run.memory().tables() / 2, (own, bound) -> trial(own, bound, pace.effort));
    pace.searchWork += searched ? pace.effort.work() : 0;
    if (onlyWay) {
      pace.takeUpAnotherCase();
      pace.deadEnds = searched ? 0 : pace.deadEnds + 1;
    }
  }

  private void trial(SearchContext own, Bound bound, WorkBudget effort) {
    UpperBound upperBound = run.settings().upperBound().ofPiece();
    if (!own.problem().isLinear()) {
      new UpperBoundSearch(own).beam(bound, effort.forBeam());
    }
    if (!own.status().isProved()) {
      new ProofSearch(own, algorithm, upperBound, () -> bound, effort, run.secondsLeft())
          .proveIfCheap();
    }
  }
}
