package dev.tierstar.engine.checkpoint;

import com.google.gson.JsonObject;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.proof.SavedProof;
import dev.tierstar.engine.proof.Step;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.status.Histogram;
import dev.tierstar.model.lattice.Pricing;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.lattice.Stretch;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.directory.StoreException;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.Base64;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The search's own part of a checkpoint, which the store keeps as its metadata. The names of these
 * components, and of those they hold, are part of the store format.
 *
 * @param path the best alignment's columns: eight bytes for each 64 sequences, most significant
 *     first, in Base64
 * @param steps the proof so far; null before store format 4
 * @param dual the dual decomposition, if it has been started and is still needed
 * @param order the open subproblems of the ordering bound, if that is in use
 * @param stretch the subproblem that the position is in, or null for the whole problem
 * @param certain the layers at which certain columns start: a bit each, in Base64; null for none
 * @param effort what the strategy was prepared to spend on its next step
 * @param position where the algorithm was, or null between algorithms
 * @param phase what the search was doing; null before store format 4
 */
public record Checkpoint(
    boolean finished,
    long cost,
    long lowerBound,
    String path,
    long expanded,
    long generated,
    long peakNodes,
    double seconds,
    Heuristic heuristic,
    @Nullable List<Step> steps,
    @Nullable SavedBound dual,
    @Nullable SavedProof order,
    @Nullable Stretch stretch,
    @Nullable String certain,
    long effort,
    boolean committed,
    boolean external,
    @Nullable ResumePoint position,
    List<JsonObject> history,
    @Nullable List<Histogram.Bin> expandedByF,
    @Nullable String phase)
    implements Metadata {
  /** Returns the JSON of the one that a store was opened at, if its search had begun. */
  public static Optional<String> recovered(NodeStore store) {
    return store.recoveredMetadata().filter(metadata -> !WeightsCheckpoint.isOne(metadata));
  }

  /** Reads its JSON. Throws {@link StoreException} unless its figures agree with its alignment. */
  public static Checkpoint parse(String metadata, Problem problem) {
    Checkpoint read = unchecked(metadata);
    Profile alignment = read.alignment(problem);
    if (!problem.isWhole(alignment)
        || Pricing.cost(problem, alignment) != read.cost
        || read.lowerBound > read.cost
        || (read.finished && read.lowerBound != read.cost)) {
      throw StoreException.damaged("the manifest's alignment does not cost what it says");
    }
    return read;
  }

  /** Reads its JSON, and takes its figures on trust. */
  public static Checkpoint unchecked(String metadata) {
    return Json.GSON.fromJson(metadata, Checkpoint.class).withoutUnsoundProof();
  }

  /**
   * Some stores of format 1 hold a proof by a goal above its search's limit. All that such a search
   * has shown is that no alignment is within the limit.
   */
  private Checkpoint withoutUnsoundProof() {
    if (!finished || position == null || stretch != null || cost <= position.limit()) {
      return this;
    }
    return new Checkpoint(
        false,
        cost,
        position.limit() + 1,
        path,
        expanded,
        generated,
        peakNodes,
        seconds,
        heuristic,
        null,
        dual,
        order,
        stretch,
        certain,
        effort,
        committed,
        external,
        null,
        history,
        expandedByF,
        phase);
  }

  /** Returns the steps of its proof. */
  public List<Step> proof(Problem problem) {
    return steps != null
        ? steps
        : Step.given(problem, moves(), lowerBound, dual == null ? List.of() : dual.subproblems());
  }

  public BitSet certainLayers() {
    return certain == null ? new BitSet() : BitSet.valueOf(Base64.getDecoder().decode(certain));
  }

  public Profile alignment(Problem problem) {
    return Profile.ofPath(moves(), problem.size());
  }

  private long[] moves() {
    LongBuffer moves = ByteBuffer.wrap(Base64.getDecoder().decode(path)).asLongBuffer();
    return LongStream.generate(moves::get).limit(moves.remaining()).toArray();
  }

  /**
   * Returns this checkpoint with a later alignment, proof and history, which hold at any position.
   */
  public Checkpoint with(SearchStatus status, List<Step> later, List<JsonObject> samples) {
    return new Checkpoint(
        finished,
        status.cost(),
        status.lowerBound(),
        encode(status.alignment()),
        expanded,
        generated,
        peakNodes,
        seconds,
        heuristic,
        later,
        dual,
        order,
        stretch,
        encode(status.certainLayers()),
        effort,
        committed,
        status.isExternal(),
        position,
        samples,
        expandedByF,
        phase);
  }

  public static String encode(BitSet layers) {
    return Base64.getEncoder().encodeToString(layers.toByteArray());
  }

  public static String encode(Profile alignment) {
    long[] moves = alignment.words();
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * moves.length);
    bytes.asLongBuffer().put(moves);
    return Base64.getEncoder().encodeToString(bytes.array());
  }
}
