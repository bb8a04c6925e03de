package dev.tierstar.engine.run;

import static java.util.Objects.requireNonNullElse;

import dev.tierstar.engine.certificate.ProofCertificate;
import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.checkpoint.History;
import dev.tierstar.engine.checkpoint.Identity;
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
import dev.tierstar.engine.search.WorkerPool;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.directory.StoreException;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of one search, on the thread that asked for it. */
final class Job implements Checkpoints {
  private final Request request;
  private final Settings settings;

  private final Identity identity;
  private final NodeStore store;
  private final Stop stop;
  private final @Nullable Checkpoint recovered;
  private final Logbook log;
  private final SearchStatus status;
  private final WorkerPool pool;

  private final Proof proof;
  private final Schedule schedule;

  private @Nullable Checkpoint latest;
  private boolean warnedOfUpperBound;
  private SearchResult.Ending ending = SearchResult.Ending.AS_ASKED;

  /**
   * {@code problem} is the one that the identity has searched, and {@code start} makes the
   * alignment to begin from, unless the store has one. The heap holds no more than {@code
   * weightRoom} bytes of the weights.
   */
  Job(
      Request request,
      Identity identity,
      Problem problem,
      Settings settings,
      NodeStore store,
      long weightRoom,
      Stop stop,
      Supplier<Profile> start) {

    this.request = request;
    this.settings = settings;
    this.identity = identity;
    this.store = store;
    this.stop = stop;
    this.recovered =
        store.recoveredNote().map(note -> Checkpoint.parse(note, problem)).orElse(null);
    this.latest = recovered;
    this.log =
        new Logbook(
            request,
            store,
            stop,
            settings.checkpointEvery(),
            recovered == null ? List.of() : recovered.samples());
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
            this,
            settings.regions(),
            identity.threads(),
            memory.workspace(threads));
    // Any later run on a store may be asked for a certificate.
    boolean witnessed = request.certifies() || areKept();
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
                stop::secondsLeft,
                request.observers(),
                isCounted()));
  }

  SearchResult run() {
    if (recovered != null) {
      if (status.lowerBound() < recovered.lowerBound()) {
        throw StoreException.damaged("the manifest's steps do not prove its lower bound");
      }
      status.expanded.add(recovered.expanded());
      status.generated.add(recovered.generated());
      status.expandedByF.addAll(recovered.expansions());
      status.holding(recovered.peakNodes());
      if (recovered.external()) {
        status.goExternal();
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
        identity,
        status,
        settings.algorithmName(),
        schedule.level(),
        stop.elapsed(),
        log.resources(pool),
        figures(),
        ending,
        request.certifies()
            ? Optional.of(
                ProofCertificate.of(proof, WeightShelf.loose(request.memory()), request.warnings()))
            : Optional.empty());
  }

  private boolean isCounted() {
    return request.isCounted(identity.problem());
  }

  private Map<String, Long> figures() {
    Map<String, Long> figures = new LinkedHashMap<>(settings.algorithm().figures());
    figures.putAll(schedule.figures());
    if (recovered != null) {
      figures.put(SearchResult.EXPANDED_BEFORE_RESUME, recovered.expanded());
    }
    return figures;
  }

  @Override
  public boolean areKept() {
    return log.isKept();
  }

  @Override
  public boolean isDue() {
    return log.isCheckpointDue();
  }

  @Override
  public void save(@Nullable ResumePoint position) {
    commit(false, position);
  }

  private void search() {
    if (recovered == null && isDue()) {
      save(null);
    }
    try {
      schedule.solve(recovered);
      status.enter("proved");
      commit(true, schedule.end());
    } catch (Stopped expected) {
      ending = isCounted() && !stop.isDue() ? SearchResult.Ending.BY_ITSELF : ending;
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
      save(null);
      return;
    }
    List<Step> steps = proof.stepsBeside(requireNonNullElse(latest.steps(), List.of()));
    if (!latest.with(status, steps, latest.history()).equals(latest)) {
      store.amend(latest.with(status, steps, log.upToNow(status).toJson()).toNote());
    }
  }

  private void commit(boolean finished, @Nullable ResumePoint position) {
    log.checkpoint(
        () -> {
          SavedSchedule saved = schedule.save();
          store.checkpoint(() -> note(finished, position, saved));
        });
  }

  private String note(boolean finished, @Nullable ResumePoint position, SavedSchedule saved) {
    History history = log.upToNow(status);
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
            saved.shared(),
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
    return latest.toNote();
  }

  /**
   * The bounds change only between the pool's rounds, so every run stops at the same gap. One that
   * has closed is left to end as any proof does.
   */
  private boolean shouldStop() {
    long cost = status.cost();
    long lowerBound = status.lowerBound();
    return stop.isDue()
        || (lowerBound < cost && request.stopping().maxGap().allows(cost, lowerBound));
  }

  private void tick() {
    if (log.tick(status, isCounted())) {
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
