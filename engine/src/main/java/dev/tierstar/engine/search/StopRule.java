package dev.tierstar.engine.search;

/** Decides whether a sweep is worth finishing. Work is in rough nanoseconds of one core. */
public interface StopRule {
  StopRule NEVER = (work, workLeft) -> true;

  /** Any thread may ask, with the work done so far and a projection of what is left. */
  boolean allows(long work, double workLeft);
}
