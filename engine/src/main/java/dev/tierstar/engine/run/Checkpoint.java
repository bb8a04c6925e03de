package dev.tierstar.engine.run;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.search.Position;
import dev.tierstar.engine.search.Standing;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.Base64;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The search's own part of a checkpoint, which the store keeps as its note. The names of these
 * components, and of those they hold, are part of the store format.
 *
 * @param path the best alignment's moves: eight bytes each, most significant first, in Base64
 * @param seconds the time spent in all runs so far
 * @param shares the shared bound's state in Base64, or empty
 * @param effort what the strategy was prepared to spend on its next step
 * @param position where the algorithm was, or null between algorithms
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
    String shares,
    long effort,
    boolean committed,
    @Nullable Position position,
    List<History.Sample> history) {
  public static Checkpoint parse(String note) {
    return new Gson().fromJson(note, Checkpoint.class);
  }

  public long[] moves() {
    LongBuffer moves = ByteBuffer.wrap(Base64.getDecoder().decode(path)).asLongBuffer();
    return LongStream.generate(moves::get).limit(moves.remaining()).toArray();
  }

  /** Returns this checkpoint with a later alignment and bound, which hold at any position. */
  Checkpoint with(Standing standing) {
    return new Checkpoint(
        finished,
        standing.cost(),
        standing.lowerBound(),
        encode(standing.path()),
        expanded,
        generated,
        peakNodes,
        seconds,
        heuristic,
        shares,
        effort,
        committed,
        position,
        history);
  }

  String toNote() {
    return new GsonBuilder().disableHtmlEscaping().create().toJson(this);
  }

  static String encode(long[] moves) {
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * moves.length);
    bytes.asLongBuffer().put(moves);
    return Base64.getEncoder().encodeToString(bytes.array());
  }
}
