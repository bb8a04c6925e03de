package dev.tierstar.engine.checkpoint;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import dev.tierstar.engine.status.Histogram;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the checkpoint of any search says of its work so far. */
public interface Metadata {
  long expanded();

  long generated();

  long peakNodes();

  /** Returns the time spent in all runs so far. */
  double seconds();

  /** Whether a best-first search has gone on in its external form. */
  boolean external();

  List<JsonObject> history();

  /** Returns the states expanded at each f, or null before store format 4. */
  @Nullable List<Histogram.Bin> expandedByF();

  default List<Histogram.Bin> expansions() {
    return requireNonNullElse(expandedByF(), List.of());
  }

  default List<History.Sample> samples() {
    return history().stream().map(History.Sample::new).toList();
  }

  /** Returns the text that the store keeps. */
  default String toJson() {
    return Json.of(this);
  }
}
