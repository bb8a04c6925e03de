package dev.tierstar.engine.checkpoint;

import com.google.gson.JsonObject;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.status.Histogram;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The metadata of a state space's checkpoint. The names of these components are part of the store
 * format.
 *
 * @param lowerBound the optimum, once it has finished with a path
 * @param path the states of that path; empty if there is none
 * @param position where the algorithm was, or null if it is to start afresh
 */
public record SpaceCheckpoint(
    boolean finished,
    long lowerBound,
    List<List<Long>> path,
    long expanded,
    long generated,
    long peakNodes,
    double seconds,
    boolean external,
    @Nullable ResumePoint position,
    List<JsonObject> history,
    List<Histogram.Bin> expandedByF,
    String phase)
    implements Metadata {

  public static SpaceCheckpoint parse(String metadata) {
    return Json.GSON.fromJson(metadata, SpaceCheckpoint.class);
  }
}
