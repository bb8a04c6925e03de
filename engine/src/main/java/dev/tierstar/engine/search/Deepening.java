package dev.tierstar.engine.search;

/**
 * Chooses rising limits on f so that the work within each is a set multiple of that within the one
 * before. Work grows about exponentially with the limit, so the last two points give the next.
 */
public final class Deepening {
  private final double growth;
  private long limit;
  private long step = 1;
  private long work;

  public Deepening(long firstLimit, double growth) {
    this.limit = firstLimit;
    this.growth = growth;
  }

  public long limit() {
    return limit;
  }

  /** Takes the work that the present limit needed, and moves on to at least {@code leastNext}. */
  public void completed(long workWithin, long leastNext) {
    double seen = work == 0 ? 1 : Math.max(1.001, workWithin / (double) work);
    step = Math.max(1, Math.round(step * Math.min(2, Math.log(growth) / Math.log(seen))));
    work = workWithin;
    limit = Math.max(limit + step, leastNext);
  }

  /** Backs off by half a step, after a limit that took far more work than expected. */
  public void overshot(long leastNext) {
    limit = Math.max(leastNext, limit - step / 2);
    step -= step / 2;
  }
}
