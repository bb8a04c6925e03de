package dev.tierstar.engine.run;

import dev.tierstar.engine.checkpoint.History;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.report.ProgressSnapshot;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.engine.search.WorkerPool;
import dev.tierstar.engine.status.Status;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.Traffic;
import java.time.Duration;
import java.util.List;

/** The checkpoints, the history and the progress of one run, whatever it searches. */
public final class Logbook {
  private final Request request;
  private final NodeStore store;
  private final Stop stop;
  private final Duration began;
  private final CheckpointClock clock;
  private final History history;
  private final Ticker ticker = new Ticker();

  /** The history goes on from the samples of earlier runs. */
  public Logbook(
      Request request,
      NodeStore store,
      Stop stop,
      Duration interval,
      List<History.Sample> earlier) {
    this.request = request;
    this.store = store;
    this.stop = stop;
    this.began = stop.elapsed();
    this.clock = new CheckpointClock(interval, stop::secondsLeft);
    this.history = new History(earlier);
  }

  /** Whether the run has a store to keep its checkpoints. */
  public boolean isKept() {
    return request.store() != null;
  }

  /** Any thread may ask. */
  public boolean isCheckpointDue() {
    return isKept() && clock.isDue(stop.elapsed());
  }

  /** Runs and times what makes a checkpoint, if those are kept. */
  public void checkpoint(Runnable commit) {
    if (isKept()) {
      Duration start = stop.elapsed();
      commit.run();
      clock.saved(start, stop.elapsed());
    }
  }

  /** Returns the history, with a sample of this moment. */
  public History upToNow(Status status) {
    history.record(stop.elapsed(), status, store.traffic());
    return history;
  }

  /** Reports progress if that is due; says whether it was. */
  public boolean tick(Status status, boolean isCounted) {
    if (!ticker.isDue(status.phase())) {
      return false;
    }
    Traffic traffic = store.traffic();
    if (isKept()) {
      history.record(stop.elapsed(), status, traffic);
    }
    request
        .observers()
        .listener()
        .accept(ProgressSnapshot.of(status, stop.elapsed(), traffic, isCounted));
    return true;
  }

  /** Returns what the run has used so far. */
  public SearchResult.Resources resources(WorkerPool pool) {
    return new SearchResult.Resources(
        pool.threads(),
        request.memory().budget(),
        store.traffic(),
        clock.saves(),
        clock.savingSeconds(),
        stop.elapsed().minus(began).minus(pool.parallelTime()));
  }
}
