package dev.tierstar.engine.report;

import com.google.gson.stream.JsonWriter;
import dev.tierstar.engine.status.Status;
import dev.tierstar.storage.Traffic;
import dev.tierstar.storage.disk.TierTraffic;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Map;

/**
 * What a run of any search had to work with, and what it used.
 *
 * @param searchTime the time since it had its first alignment, or else since its search began
 * @param serialTime the part of that in which only one thread had work
 * @param figures fields that only some reports have
 */
public record RunFigures(
    Duration elapsed,
    Duration weightsTime,
    Duration searchTime,
    Duration serialTime,
    int threads,
    long memory,
    Traffic traffic,
    int checkpoints,
    double checkpointSeconds,
    Map<String, Long> figures) {
  /** The figure that a resumed search adds. */
  public static final String EXPANDED_BEFORE_RESUME = "expandedBeforeResume";

  /** The fields of a report that only one kind of search has. */
  public interface Fields {
    void write(JsonWriter json) throws IOException;
  }

  /** Returns a report, which has a search's counts and these between some other fields. */
  public String report(Status status, Fields before, Fields after) {
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      json.setIndent("  ");
      before.write(json.beginObject());
      json.name("external").value(status.isExternal());
      json.name("expanded").value(status.expanded.sum());
      json.name("generated").value(status.generated.sum());
      json.name("peakNodes").value(status.peakNodes());
      json.name("seconds").value(elapsed.toMillis() / 1000.0);
      json.name("weightsSeconds").value(weightsTime.toMillis() / 1000.0);
      json.name("searchSeconds").value(searchTime.toMillis() / 1000.0);
      json.name("serialSeconds").value(serialTime.toMillis() / 1000.0);
      json.name("threads").value(threads);
      json.name("memory").value(memory);
      json.name("checkpoints").value(checkpoints);
      json.name("checkpointSeconds").value(Math.round(1000 * checkpointSeconds) / 1000.0);
      for (Map.Entry<String, Long> figure : figures.entrySet()) {
        json.name(figure.getKey()).value(figure.getValue());
      }
      writeStore(json.name("store"));
      after.write(json);
      json.endObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private void writeStore(JsonWriter json) throws IOException {
    json.beginObject();
    json.name("ram").beginObject().name("peakBytes").value(traffic.peakRamBytes()).endObject();
    for (TierTraffic tier : traffic.tiers()) {
      json.name(tier.tier().name()).beginObject();
      json.name("bytesWritten")
          .value(tier.written())
          .name("bytesRead")
          .value(tier.read())
          .endObject();
    }
    json.name("peakDiskBytes").value(traffic.peakDiskBytes());
    json.name("diskSeconds").value(traffic.diskTime().toMillis() / 1000.0);
    json.name("bytesReadAhead").value(traffic.bytesReadAhead());
    json.name("bytesDemoted").value(traffic.bytesDemoted());
    json.name("recordsStored").value(traffic.recordsAdded());
    json.name("bytesStored").value(traffic.bytesAdded());
    json.endObject();
  }
}
