package dev.tierstar.engine.run;

import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Family;
import dev.tierstar.engine.Progress;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.SearchException;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.config.Stopping;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.engine.search.Stopped;
import dev.tierstar.engine.search.WorkerPool;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Problem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Aligns many families. Each first gets a try in a <em>lane</em>, which is one thread and an even
 * part of the memory. Those that need more are started again at the end, with everything.
 *
 * <p>Where the lanes are roomy and no time limit counts a family's seconds, the try is long, and
 * the threads of the lanes that have run out of families go to the others.
 */
public final class FamilyQueue {
  /** Long enough for most families, and little to lose beside the time that a hard one takes. */
  private static final Duration TRY = Duration.ofSeconds(1);

  /** A search seldom fills a lane of so many bytes within the longer try. */
  private static final long ROOMY = 4L << 30;

  private static final Duration ROOMY_TRY = Duration.ofMinutes(1);

  /** Beyond this many cells in its pairs' tables, a family is hard before its search begins. */
  private static final long MOST_CELLS = 50_000_000;

  private final Request request;
  private final Function<Result, Optional<RuntimeException>> objection;
  private final Cancellation cancellation;
  private final int lanes;
  private final boolean roomy;
  private final AtomicInteger busyLanes;

  /** The one family in a roomy lane that hears of its progress. */
  private final AtomicReference<@Nullable Family> followed = new AtomicReference<>();

  private final Queue<Family> hard = new ConcurrentLinkedQueue<>();

  /** A result to which there is an objection is its family's failure. */
  public FamilyQueue(
      Request request,
      Function<Result, Optional<RuntimeException>> objection,
      Cancellation cancellation) {
    if (request.store() != null || request.library() != null) {
      throw new InputException("a store or a library is for one family, not for a batch");
    }
    Settings.of(request.options(), request.catalog()).checkFit(request.options());
    this.request = request;
    this.objection = objection;
    this.cancellation = cancellation;
    this.lanes = request.memory().searches(request.threads());
    this.roomy =
        request.stopping().timeLimit() == null && request.memory().divided(lanes).budget() >= ROOMY;
    this.busyLanes = new AtomicInteger(lanes);
  }

  /** Returns when every family has its outcome, or the batch is cancelled. */
  public void run(Iterable<? extends Family> families) {
    Iterator<? extends Family> waiting = families.iterator();
    Thread caller = Thread.currentThread();
    try (WorkerPool pool =
        new WorkerPool(
            lanes, () -> cancellation.isCancelled() || caller.isInterrupted(), () -> {})) {
      pool.forEach(
          lanes,
          lane -> {
            for (Family family = next(waiting, pool);
                family != null;
                family = next(waiting, pool)) {
              if (!settle(family, lanes > 1)) {
                hard.add(family);
              }
            }
            busyLanes.decrementAndGet();
          });
      for (Family family : hard) {
        pool.poll();
        settle(family, false);
      }
    } catch (Stopped expected) {
      // The families that were being searched have their results.
    }
  }

  private synchronized @Nullable Family next(Iterator<? extends Family> waiting, WorkerPool pool) {
    pool.poll();
    return waiting.hasNext() ? waiting.next() : null;
  }

  /** Says whether the family has heard its outcome. */
  private boolean settle(Family family, boolean inLane) {
    List<String> warnings = Collections.synchronizedList(new ArrayList<>());
    SearchResult result;
    try {
      List<Sequence> sequences = family.sequences(warnings::add);
      // What a counted effort finds depends on the memory, and so would on the lanes.
      if (inLane
          && (sequences.size() > Problem.LATTICE || (!roomy && cells(sequences) > MOST_CELLS))) {
        return false;
      }
      Request own =
          requestFor(family, request.preparation().alphabet(sequences), inLane, warnings::add);
      result = AlignmentTask.align(own, sequences, cancellation);
    } catch (SearchException | OutOfMemoryError e) {
      if (!inLane) {
        family.failed(
            e instanceof SearchException failure ? failure : request.memory().shortage(e));
      }
      return !inLane;
    } catch (RuntimeException e) {
      family.failed(e);
      return true;
    } finally {
      followed.compareAndSet(family, null);
    }
    if (inLane && !isEnough(result) && !isTheTryAll() && !cancellation.isCancelled()) {
      return false;
    }
    objection
        .apply(result)
        .ifPresentOrElse(family::failed, () -> family.aligned(result, List.copyOf(warnings)));
    return true;
  }

  /**
   * An alignment that stands in for one under unfinished weights has a gap under other costs. A
   * counted effort in a cramped lane may find less than it would with all the memory.
   */
  private boolean isEnough(SearchResult result) {
    return (roomy && result.endedByItself())
        || (!result.isFallback()
            && request.stopping().maxGap().allows(result.cost(), result.lowerBound()));
  }

  private Request requestFor(
      Family family, Alphabet alphabet, boolean inLane, Consumer<String> warnings) {
    Duration limit = request.stopping().timeLimit();
    if (lanes > 1 && !isTheTryAll()) {
      limit = inLane ? (roomy ? ROOMY_TRY : TRY) : limit == null ? null : limit.minus(TRY);
    }
    Stopping stopping =
        new Stopping(
            limit,
            request.stopping().maxGap(),
            inLane && !isTheTryAll(),
            request.stopping().insists() || request.stopping().timeLimit() != null);
    return request.with(
        own -> {
          own.costs = family.costs(alphabet).orElse(request.costs());
          own.threads(inLane && !roomy ? 1 : request.threads());
          own.threadsFree = () -> request.threads() / (inLane ? busyLanes.get() : 1);
          own.memory = inLane ? request.memory().divided(lanes) : request.memory();
          own.stopping = stopping;
          own.observers =
              new Observers(
                  inLane ? progress -> follow(family, progress) : family::progress, warnings);
        });
  }

  private void follow(Family family, Progress progress) {
    if (roomy
        && progress.elapsed().compareTo(TRY) > 0
        && (followed.compareAndSet(null, family) || family.equals(followed.get()))) {
      family.progress(progress);
    }
  }

  /** Whether the time limit is so short that starting again would not pay. */
  private boolean isTheTryAll() {
    Duration limit = request.stopping().timeLimit();
    return limit != null && limit.compareTo(TRY.multipliedBy(2)) <= 0;
  }

  private static long cells(List<Sequence> sequences) {
    long residues = 0;
    long cells = 0;
    for (Sequence sequence : sequences) {
      cells += residues * sequence.residues().length();
      residues += sequence.residues().length();
    }
    return cells;
  }
}
