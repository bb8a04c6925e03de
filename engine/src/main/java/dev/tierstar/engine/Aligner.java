package dev.tierstar.engine;

import dev.tierstar.engine.config.MaxGap;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.config.Stopping;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.engine.run.AlignmentTask;
import dev.tierstar.engine.run.FamilyQueue;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Library;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.dna.GeneticCode;
import dev.tierstar.model.dna.Preparation;
import dev.tierstar.model.library.PairWeights;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds provably optimal multiple sequence alignments.
 *
 * <pre>{@code
 * Result result = Aligner.builder().build().align(SequenceFiles.read(Path.of("family.fasta")));
 * }</pre>
 *
 * <p>An aligner is immutable, and any number of threads may use one at once. Each call has its own
 * threads and its own memory budget; a store serves one call at a time.
 *
 * <p>Bad input, and a directory that cannot be this search's store, throw {@link InputException}. A
 * search that cannot go on throws {@link SearchException}.
 */
public final class Aligner {
  private final Request request;

  private final boolean requireProof;
  private final boolean keepLength;

  private Aligner(Request request, boolean requireProof, boolean keepLength) {
    this.request = request;
    this.requireProof = requireProof;
    this.keepLength = keepLength;
  }

  /** Returns a builder whose every setting has a default. */
  public static Builder builder() {
    return new Builder();
  }

  /** Aligns 1 to 100,000 sequences. Interrupting the calling thread cancels the search. */
  public Result align(List<Sequence> sequences) {
    return align(sequences, new Cancellation());
  }

  /**
   * Aligns until the optimum is proved, the gap is small enough, the time is up, or the search is
   * cancelled. An aligner that asks for nothing ends by itself after a counted effort, and so does
   * any search of more than 64 sequences that has no limit and requires no proof.
   */
  public Result align(List<Sequence> sequences, Cancellation cancellation) {
    return checked(AlignmentTask.align(request, sequences, cancellation));
  }

  /**
   * Merges alignments, and adds sequences to them. The rows of each alignment keep their columns
   * among themselves, and the proof is that no such alignment costs less. The result has those rows
   * first, and then the sequences, of which there may be none. Only those are ever turned. It also
   * has the alignments' annotation, and their rows of gaps alone, which cost nothing.
   *
   * @throws InputException if two of the parts share a name, or this aligner translates
   */
  public Result add(List<Alignment> kept, List<Sequence> sequences, Cancellation cancellation) {
    return checked(AlignmentTask.add(request, kept, sequences, cancellation));
  }

  /**
   * Aligns many families within this aligner's threads and memory, and returns when each has heard
   * how it ended. Small families run side by side. Those that turn out hard come last, one at a
   * time, with all the threads. A time limit is for each family.
   *
   * <p>Once it is cancelled, a family that is being searched gets its best alignment, and the
   * others hear nothing.
   *
   * @throws InputException if this aligner has a store or a library, since those are for one family
   */
  public void alignAll(Iterable<? extends Family> families, Cancellation cancellation) {
    new FamilyQueue(request, this::objection, cancellation).run(families);
  }

  /**
   * Carries on the search in this aligner's store, or returns its result if it has ended. The
   * sequences, the costs and the choice of algorithm are the store's.
   */
  public Result resume() {
    return resume(new Cancellation());
  }

  /** As {@link #resume()}, until the search is cancelled. */
  public Result resume(Cancellation cancellation) {
    return checked(AlignmentTask.resume(request, cancellation));
  }

  private Result checked(SearchResult found) {
    Result result = keepLength ? found.keepingLength(request.warnings()) : found;
    objection(result)
        .ifPresent(
            unproved -> {
              throw unproved;
            });
    return result;
  }

  private Optional<RuntimeException> objection(Result result) {
    return requireProof && !result.optimal()
        ? Optional.of(new UnprovedException(result))
        : Optional.empty();
  }

  /** Gathers an aligner's settings. Not thread safe. */
  public static final class Builder {
    private final Request.Draft request = new Request.Draft();
    private @Nullable Duration timeLimit;
    private MaxGap maxGap = MaxGap.NONE;
    private boolean requireProof;
    private Consumer<Progress> listener = progress -> {};
    private Consumer<String> warnings = warning -> {};
    private @Nullable Consumer<String> trace;
    private boolean insists;
    private boolean keepLength;

    private Builder() {}

    /** Sets the costs. The default is the {@code accurate} {@linkplain CostModel#preset preset}. */
    public Builder costs(CostModel costs) {
      request.costs = costs;
      return this;
    }

    /**
     * Takes a library's weights off the substitution costs. It must be for the sequences that are
     * aligned. The default costs are then the {@code trace} preset's.
     */
    public Builder library(Library library) {
      if (!(library instanceof PairWeights weights)) {
        throw new InputException("a library must come from Library.read or from a result");
      }
      request.library = weights;
      return this;
    }

    /**
     * Aligns genes as their proteins, and gives their bases with gaps in whole codons. The costs, a
     * library and the proof are then about the proteins, which lack any final stop.
     *
     * @param geneticCode the number of NCBI's translation table: 1 for the standard code
     */
    public Builder codons(int geneticCode) {
      request.preparation =
          new Preparation(request.preparation.orient(), new GeneticCode(geneticCode));
      return this;
    }

    /**
     * Turns nucleotide sequences that are on the other strand from the rest, and puts {@code _R_}
     * before their names.
     */
    public Builder orient() {
      request.preparation = new Preparation(true, request.preparation.code());
      return this;
    }

    /**
     * Gives exactly the columns of the first alignment that {@link Aligner#add} is to keep. The
     * cost and the proof are still those of the alignment that has every residue.
     */
    public Builder keepLength() {
      this.keepLength = true;
      return this;
    }

    /** Gives each result a {@link Result#certificate}. This changes no alignment. */
    public Builder certify() {
      request.certifies = true;
      return this;
    }

    /** Sets the algorithm. */
    public Builder algorithm(Algorithm algorithm) {
      return option("algorithm", algorithm.toString());
    }

    /** Sets the lower bound. */
    public Builder heuristic(Heuristic heuristic) {
      return option("heuristic", heuristic.toString());
    }

    /** Sets the most threads to use, the caller's included. The default is one for each core. */
    public Builder threads(int threads) {
      request.threads(threads);
      return this;
    }

    /**
     * Sets the memory for one search, as if it had a JVM to itself: at least 256 MiB. A search
     * never plans for more than this JVM's heap allows, which is also the default. A store
     * remembers the budget that it was last given.
     */
    public Builder memory(long bytes) {
      request.memory(bytes);
      return this;
    }

    /** Keeps checkpoints in a directory. If it holds this same search already, that carries on. */
    public Builder store(Path directory) {
      request.store = directory;
      return this;
    }

    /** Sets the time between checkpoints. The default is a minute. */
    public Builder checkpointEvery(Duration interval) {
      return option("checkpoint-every", interval.toMillis() + "ms");
    }

    /** Stops a search after this long, with the best alignment so far. */
    public Builder timeLimit(Duration limit) {
      this.timeLimit = Stopping.checked(limit);
      return this;
    }

    /**
     * Stops a search once its alignment is proved to cost at most this much more than the optimum.
     * Without a time limit, the result is the same on every run. With {@link #maxGapPercent} too,
     * either is enough.
     */
    public Builder maxGap(long gap) {
      this.maxGap = new MaxGap(gap, maxGap.percent());
      this.insists = true;
      return this;
    }

    /** As {@link #maxGap}, for a gap of so many percent of the size of the alignment's cost. */
    public Builder maxGapPercent(double percent) {
      this.maxGap = new MaxGap(maxGap.absolute(), percent);
      this.insists = true;
      return this;
    }

    /**
     * Makes a search go on to its proof. One that is stopped short of that throws {@link
     * UnprovedException}, which holds its result.
     */
    public Builder requireProof() {
      this.requireProof = true;
      this.insists = true;
      return this;
    }

    /**
     * Reports progress about ten times a second and as each phase begins, on the thread that called
     * the aligner.
     */
    public Builder listener(Consumer<Progress> listener) {
      this.listener = listener;
      return this;
    }

    /** Reports what a user should know, such as costs that do not suit the letters. */
    public Builder warnings(Consumer<String> warnings) {
      this.warnings = warnings;
      return this;
    }

    /**
     * Reports each decision of the schedule, and why, as a line of JSON, on the thread that called
     * the aligner. Later releases may decide otherwise. The families of {@link Aligner#alignAll}
     * are not traced.
     */
    public Builder trace(Consumer<String> trace) {
      this.trace = trace;
      return this;
    }

    /**
     * Sets a tuning option by its command-line name and value, as in {@code option("lmdb-limit",
     * "16m")}: upper-bound, traceback, cutoff, hash, hash-shift, tiers, lmdb-limit, cold-dir,
     * spill-at, regions, block-size or compression. Several cold directories are given as a line
     * each.
     */
    public Builder option(String name, String value) {
      request.options = Settings.parse(name, value).over(request.options);
      return this;
    }

    /** Returns an aligner with these settings. */
    public Aligner build() {
      request.stopping = new Stopping(timeLimit, maxGap, false, insists);
      request.observers = new Observers(listener, warnings, trace);
      return new Aligner(request.build(), requireProof, keepLength);
    }
  }
}
