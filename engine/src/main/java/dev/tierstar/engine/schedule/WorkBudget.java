package dev.tierstar.engine.schedule;

import static dev.tierstar.engine.config.Setting.DEEPENING_MOST;
import static dev.tierstar.engine.config.Setting.ESTIMATE_SHARE;
import static dev.tierstar.engine.config.Setting.FIRST_WORK;
import static dev.tierstar.engine.config.Setting.HOPELESS_WORK;
import static dev.tierstar.engine.config.Setting.SUNK_WORK;
import static dev.tierstar.engine.config.Setting.THREAD_SECOND;
import static dev.tierstar.engine.config.Setting.TIE_BREAKING;
import static dev.tierstar.engine.config.Setting.TRIAL_MOST;
import static dev.tierstar.engine.config.Setting.TRIAL_REST;
import static dev.tierstar.engine.config.Setting.WARM_UP_SHARE;

import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.config.Setting;
import dev.tierstar.engine.search.StopRule;

/**
 * The work that the present stage may spend, in rough nanoseconds of one core. It is counted and
 * never timed, so a busy machine makes the same choices.
 */
final class WorkBudget {
  /** Keeps every multiple of it from overflowing. */
  private static final long MOST = Long.MAX_VALUE / 1024;

  private final Policy policy;
  private long work;

  WorkBudget(Policy policy) {
    this.policy = policy;
    this.work = (long) policy.of(FIRST_WORK);
  }

  long work() {
    return work;
  }

  void set(long stageWork) {
    work = Math.min(stageWork, MOST);
  }

  void atLeast(long stageWork) {
    set(Math.max(work, stageWork));
  }

  void twice() {
    set(2 * work);
  }

  /** Returns a share or a multiple of it. */
  long times(Setting setting) {
    return policy.times(setting, work);
  }

  StopRule whileCheap() {
    long warmUp = times(WARM_UP_SHARE);
    long rest = times(TRIAL_REST);
    long most = times(TRIAL_MOST);
    return (done, left) -> done < warmUp || (left <= rest && done < most);
  }

  /** With many sequences, even a narrow beam may have too many moves to list. */
  StopRule whileBeamKeepsToIt() {
    return (done, left) -> done < work;
  }

  StopRule whileEstimating() {
    long most = times(ESTIMATE_SHARE);
    return (done, left) -> done < most && done < left;
  }

  StopRule whileDeepening() {
    long most = times(DEEPENING_MOST);
    return (done, left) -> done < most || left < done;
  }

  StopRule whileBreakingTies() {
    double most = policy.of(TIE_BREAKING) + work;
    return (done, left) -> done < most;
  }

  StopRule unlessHopeless(double threadSecondsLeft) {
    long warmUp = times(WARM_UP_SHARE);
    double most = Math.min(policy.of(HOPELESS_WORK), policy.of(THREAD_SECOND) * threadSecondsLeft);
    double sunk = policy.of(SUNK_WORK);
    return (done, left) -> done < warmUp || left <= most || left <= sunk * done;
  }
}
