package dev.tierstar.engine.report;

import com.google.gson.stream.JsonWriter;
import dev.tierstar.engine.status.Status;
import dev.tierstar.storage.Traffic;
import dev.tierstar.storage.disk.TierTraffic;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;

/** The fields of a report that any search has: its counts, its time and its store. */
public final class SearchFields {

  private SearchFields() {}

  /** Writes the counts and the time, and then an algorithm's own figures. */
  public static void write(
      JsonWriter json,
      Status status,
      Duration elapsed,
      SearchResult.Resources resources,
      Map<String, Long> figures)
      throws IOException {
    json.name("expanded").value(status.expanded.sum());

    json.name("generated").value(status.generated.sum());
    json.name("peakNodes").value(status.peakNodes());
    json.name("seconds").value(elapsed.toMillis() / 1000.0);
    json.name("serialSeconds").value(resources.serialTime().toMillis() / 1000.0);
    json.name("threads").value(resources.threads());
    json.name("memory").value(resources.memory());
    json.name("checkpoints").value(resources.checkpoints());
    json.name("checkpointSeconds").value(Math.round(1000 * resources.checkpointSeconds()) / 1000.0);
    for (Map.Entry<String, Long> figure : figures.entrySet()) {
      json.name(figure.getKey()).value(figure.getValue());
    }
  }

  public static void writeStore(JsonWriter json, Traffic traffic) throws IOException {
    json.beginObject();
    json.name("ram").beginObject().name("peakBytes").value(traffic.peakRamBytes()).endObject();
    for (TierTraffic tier : traffic.tiers()) {
      writeTier(json.name(tier.tier().name()), tier);
    }
    json.name("peakDiskBytes").value(traffic.peakDiskBytes());
    json.name("bytesReadAhead").value(traffic.bytesReadAhead());
    json.name("bytesDemoted").value(traffic.bytesDemoted());
    json.name("recordsStored").value(traffic.recordsAdded());
    json.name("bytesStored").value(traffic.bytesAdded());
    json.endObject();
  }

  private static void writeTier(JsonWriter json, TierTraffic counts) throws IOException {
    json.beginObject();
    json.name("bytesWritten").value(counts.written());
    json.name("bytesRead").value(counts.read());
    json.endObject();
  }
}
