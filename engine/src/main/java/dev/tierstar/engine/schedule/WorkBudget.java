package dev.tierstar.engine.schedule;

import dev.tierstar.engine.search.StopRule;

/**
 * The work that the present stage may spend, and every constant that says how it is divided. Work
 * is in rough nanoseconds of one core. It is counted and never timed, so a busy machine makes the
 * same choices.
 */
final class WorkBudget {
  /** Enough to prove most small families, and too little to notice beside the JVM's start. */
  private static final long FIRST = 30_000_000;

  /** Keeps every multiple below from overflowing. */
  private static final long MOST = Long.MAX_VALUE / 64;

  /**
   * The first refinement gets the effort for every so many sequences, since more rows need more.
   */
  private static final int SEQUENCES_PER_FIRST_REFINEMENT = 4;

  // A stage gives these parts of its effort to each job; together they about match one trial.
  private static final int REFINEMENT_PART = 3;
  private static final int BEAM_PART = 8;
  private static final int WIDER_BEAM_PART = 4;
  private static final int BOUND_PART = 2;

  /** A projection that only sizes the upper bound's share can be rough, and so short. */
  private static final int ESTIMATE_PART = 32;

  /** A projection means little before this part of the effort has been spent on it. */
  private static final int WARM_UP_PART = 8;

  /** A trial goes on while the rest costs no more than the next stage would. */
  private static final double TRIAL_REST = 2;

  /** A trial whose projection keeps slipping ends at this many efforts. */
  private static final int TRIAL_MOST = 6;

  /** A search within this many efforts may become affordable through a better upper bound alone. */
  private static final double NEARLY_AFFORDABLE = 12;

  /** A pass of deepening is cut off at this many efforts, unless it is past halfway. */
  private static final int DEEPENING_MOST = 4;

  /** A search this long is approached by deepening, which raises the lower bound as it goes. */
  private static final double HOPELESS = 5e12;

  /** A proof that has this many times its work left, or less, is finished whatever it takes. */
  private static final double SUNK = 4;

  /**
   * Twice what a thread does in a second, so that only a clear miss of a time limit changes course.
   */
  private static final double PER_THREAD_SECOND = 2e9;

  /** What to spend on choosing among equally good alignments, once the cost is proved. */
  private static final long TIE_BREAKING = 2_000_000_000;

  /** A step of refinement for each sequence, when no proof is possible: a fraction of a second. */
  static final long REFINEMENT_WITHOUT_PROOF = 10 * FIRST;

  /** A better upper bound is worth this much more to a search that cannot give up. */
  static final int UNPROJECTED_WEIGHT = 2;

  // The work of each pass of deepening against the last: when asked for, and as a last resort.
  static final double DEEPENING_GROWTH = 2;
  static final double HOPELESS_GROWTH = 4;

  private long work = FIRST;

  long work() {
    return work;
  }

  void set(long stageWork) {
    work = Math.min(stageWork, MOST);
  }

  void twice() {
    set(2 * work);
  }

  long forFirstRefinement(int sequences) {
    return work * sequences / SEQUENCES_PER_FIRST_REFINEMENT;
  }

  long forRefinement() {
    return work / REFINEMENT_PART;
  }

  long forBeam() {
    return work / BEAM_PART;
  }

  long forWiderBeam() {
    return work / WIDER_BEAM_PART;
  }

  long forBound() {
    return work / BOUND_PART;
  }

  static boolean isLittleForTies(long work) {
    return work < 2 * TIE_BREAKING;
  }

  boolean nearlyAffords(double searchWork) {
    return searchWork < NEARLY_AFFORDABLE * work;
  }

  /** Makes sure that a trial which is projected to take this much is not given up. */
  void afford(double searchWork) {
    set(Math.max(work, (long) (TRIAL_REST * searchWork)));
  }

  StopRule whileCheap() {
    return (done, left) ->
        done < work / WARM_UP_PART || (left <= TRIAL_REST * work && done < TRIAL_MOST * work);
  }

  /** With many sequences, even a narrow beam may have too many moves to list. */
  StopRule whileBeamKeepsToIt() {
    return (done, left) -> done < work;
  }

  StopRule whileEstimating() {
    return (done, left) -> done < work / ESTIMATE_PART && done < left;
  }

  StopRule whileDeepening() {
    return (done, left) -> done < DEEPENING_MOST * work || left < done;
  }

  StopRule whileBreakingTies() {
    return (done, left) -> done < TIE_BREAKING + work;
  }

  StopRule unlessHopeless(double threadSecondsLeft) {
    double most = Math.min(HOPELESS, PER_THREAD_SECOND * threadSecondsLeft);
    return (done, left) -> done < work / WARM_UP_PART || left <= most || left <= SUNK * done;
  }
}
