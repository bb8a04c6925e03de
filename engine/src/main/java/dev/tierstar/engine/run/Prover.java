package dev.tierstar.engine.run;

import static java.util.Objects.requireNonNullElse;

import dev.tierstar.engine.certificate.ProofCertificate;
import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.checkpoint.Descriptor;
import dev.tierstar.engine.checkpoint.History;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.proof.Proof;
import dev.tierstar.engine.proof.Step;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.engine.report.Shown;
import dev.tierstar.engine.schedule.RunSettings;
import dev.tierstar.engine.schedule.SavedSchedule;
import dev.tierstar.engine.schedule.Schedule;
import dev.tierstar.engine.search.Checkpoints;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.search.Stopped;
import dev.tierstar.engine.search.StoredTables;
import dev.tierstar.engine.search.WorkerPool;
import dev.tierstar.heuristics.PageCache;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.directory.StoreException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Works on the proof of one alignment until it is told to stop, and keeps its checkpoints. */
final class Prover {
  private final Run run;
  private final Request request;
  private final Settings settings;
  private final Descriptor descriptor;
  private final NodeStore store;
  private final Checkpoints checkpoints;
  private final @Nullable Checkpoint recovered;
  private final SearchStatus status;
  private final WorkerPool pool;

  private final Proof proof;
  private final Schedule schedule;

  private @Nullable Checkpoint latest;
  private boolean warnedOfUpperBound;
  private SearchResult.Ending ending = SearchResult.Ending.AS_ASKED;

  /**
   * {@code problem} is the one that the descriptor has searched, and {@code start} makes the
   * alignment to begin from, unless the store has one. The heap holds no more than {@code
   * weightRoom} bytes of the weights.
   */
  Prover(
      Run run, Descriptor descriptor, Problem problem, long weightRoom, Supplier<Profile> start) {
    this.run = run;
    this.request = run.request;
    this.settings = run.settings;
    this.descriptor = descriptor;
    this.store = run.store;
    this.checkpoints = run.checkpoints(position -> commit(false, position));
    this.recovered =
        Checkpoint.recovered(store)
            .map(metadata -> Checkpoint.parse(metadata, problem))
            .orElse(null);
    this.latest = recovered;

    this.status =
        new SearchStatus(problem, recovered == null ? start.get() : recovered.alignment(problem));
    MemoryPlan memory = request.memory().beside(problem, weightRoom);
    int threads = memory.threads(request.threads(), problem);
    store.limitRam(memory.states(memory.tables(), 1));
    this.pool = new WorkerPool(threads, request.threadsFree(), this::shouldStop, this::tick);
    SearchContext context =
        new SearchContext(
            problem,
            store,
            pool,
            status,
            checkpoints,
            settings.regions(),
            descriptor.threads(),
            memory.workspace(threads));
    // Any later run on a store may be asked for a certificate.
    boolean witnessed = request.certifies() || run.isKept();
    this.proof =
        recovered == null
            ? new Proof(context, List.of(), new BitSet(), witnessed)
            : new Proof(context, recovered.proof(problem), recovered.certainLayers(), witnessed);
    this.schedule =
        new Schedule(
            proof,
            new RunSettings(
                settings,
                memory,
                tables -> store.limitRam(memory.states(tables, threads)),
                run.stop::secondsLeft,
                request.observers(),
                isCounted()));
  }

  SearchResult proveUntilStopped() {
    run.begin(status, recovered);
    if (recovered != null) {
      if (status.lowerBound() < recovered.lowerBound()) {
        throw StoreException.damaged("the manifest's steps do not prove its lower bound");
      }
      schedule.restore(recovered);
    }
    try (pool) {
      if (recovered == null || !recovered.finished()) {
        search();
      }
    }
    warnIfUpperBoundIsRefuted();
    return new SearchResult(
        Shown.of(status),
        descriptor,
        status,
        settings.algorithmName(),
        schedule.level(),
        run.resources(pool, schedule.figures()),
        ending,
        request.certifies()
            ? Optional.of(
                ProofCertificate.of(
                    proof,
                    new PageCache(StoredTables.loose(), request.memory().weights()),
                    request.warnings()))
            : Optional.empty());
  }

  private boolean isCounted() {
    return request.isCounted(descriptor.problem());
  }

  private void search() {
    if (recovered == null && checkpoints.isDue()) {
      checkpoints.save(null);
    }
    try {
      schedule.solve(recovered);
      status.enter("proved");
      commit(true, schedule.end());
    } catch (Stopped expected) {
      ending = isCounted() && !run.stop.isDue() ? SearchResult.Ending.BY_ITSELF : ending;
      keepStatus();
    }
    if (status.isProved() && schedule.fellBack()) {
      request
          .warnings()
          .accept(
              "the "
                  + settings.heuristic()
                  + " bound does not fit the memory, or costs this large; "
                  + schedule.level()
                  + " was used");
    }
  }

  /**
   * Most work saves itself when it is stopped. Rebuilding tables or a path does not, since the last
   * checkpoint is still the place to go back to; but what it found must not be lost.
   */
  private void keepStatus() {
    if (latest == null) {
      store.clear();
      checkpoints.save(null);
      return;
    }
    List<Step> steps = proof.stepsBeside(requireNonNullElse(latest.steps(), List.of()));
    if (!latest.with(status, steps, latest.history()).equals(latest)) {
      store.amend(latest.with(status, steps, run.upToNow(status).toJson()).toJson());
    }
  }

  private void commit(boolean finished, @Nullable ResumePoint position) {
    run.checkpoint(
        () -> {
          SavedSchedule saved = schedule.save();
          store.checkpoint(() -> metadata(finished, position, saved));
        });
  }

  private String metadata(boolean finished, @Nullable ResumePoint position, SavedSchedule saved) {
    History history = run.upToNow(status);
    latest =
        new Checkpoint(
            finished,
            status.cost(),
            status.lowerBound(),
            Checkpoint.encode(status.alignment()),
            status.expanded.sum(),
            status.generated.sum(),
            status.peakNodes(),
            history.seconds(),
            schedule.level(),
            proof.steps(),
            saved.dual(),
            saved.order(),
            saved.stretch(),
            Checkpoint.encode(status.certainLayers()),
            saved.effort(),
            saved.committed(),
            status.isExternal(),
            position,
            history.toJson(),
            status.expandedByF.bins(),
            status.phase().text());
    return latest.toJson();
  }

  /**
   * The bounds change only between the pool's rounds, so every run stops at the same gap. One that
   * has closed is left to end as any proof does.
   */
  private boolean shouldStop() {
    long cost = status.cost();
    long lowerBound = status.lowerBound();
    return run.stop.isDue()
        || (lowerBound < cost && request.stopping().maxGap().allows(cost, lowerBound));
  }

  private void tick() {
    if (run.tick(status, isCounted())) {
      warnIfUpperBoundIsRefuted();
    }
  }

  /** Any phase may find that out, since each raises the lower bound. */
  private void warnIfUpperBoundIsRefuted() {
    if (!warnedOfUpperBound && settings.upperBound().isRefuted(status)) {
      warnedOfUpperBound = true;
      request
          .warnings()
          .accept(
              "no alignment costs "
                  + settings.upperBound().cost()
                  + " or less; going on with the beam's upper bound");
    }
  }
}
