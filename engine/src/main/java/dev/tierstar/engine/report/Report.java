package dev.tierstar.engine.report;

import com.google.gson.Gson;
import com.google.gson.stream.JsonWriter;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.checkpoint.Identity;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.storage.Traffic;
import dev.tierstar.storage.disk.TierTraffic;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A result as JSON. Its columns are those before any trimming. */
final class Report {
  private Report() {}

  static String of(SearchResult result) {
    SearchStatus status = result.status();
    SearchResult.Resources resources = result.resources();
    Layout written = result.layout();
    Layout whole = written.untrimmed();
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      json.setIndent("  ");
      json.beginObject();
      json.name("cost").value(result.cost());
      json.name("lowerBound").value(result.lowerBound());
      json.name("gap").value(result.cost() - result.lowerBound());
      json.name("optimal").value(result.optimal());
      json.name("searchCost").value(status.cost());
      json.name("standIn").value(result.standIn());
      json.name("codons").value(!result.genes().isEmpty());
      json.name("algorithm").value(result.algorithmName());
      json.name("external").value(status.isExternal());
      json.name("heuristic").value(result.heuristic().toString());
      json.name("expanded").value(result.expanded());

      json.name("generated").value(status.generated.sum());
      json.name("peakNodes").value(status.peakNodes());
      json.name("seconds").value(result.elapsed().toMillis() / 1000.0);
      json.name("serialSeconds").value(resources.serialTime().toMillis() / 1000.0);
      json.name("threads").value(resources.threads());
      json.name("memory").value(resources.memory());
      json.name("checkpoints").value(resources.checkpoints());
      json.name("checkpointSeconds")
          .value(Math.round(1000 * resources.checkpointSeconds()) / 1000.0);
      for (Map.Entry<String, Long> figure : result.figures().entrySet()) {
        json.name(figure.getKey()).value(figure.getValue());
      }
      json.name("costs").jsonValue(Identity.describe(result.costs()).toString());
      writeStore(json.name("store"), resources.traffic());
      json.name("certainColumnsSought")
          .value(result.heuristic() == Heuristic.ORDER || !whole.certainColumns().isEmpty());
      json.name("certainColumns").jsonValue(runs(whole.certainColumns()).toString());
      List<Double> confidence = whole.confidence();
      if (!confidence.isEmpty()) {
        json.name("confidence").jsonValue(confidence.toString());
      }
      if (result.shown().frame().isPresent()) {
        json.name("leftOut").jsonValue(new Gson().toJson(written.leftOut()));
      }
      if (result.shown().least().isPresent() || result.shown().frame().isPresent()) {
        json.name("keptColumns")
            .jsonValue(
                Arrays.toString(IntStream.of(written.kept()).map(column -> column + 1).toArray()));
      }
      json.endObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  /** Returns the first and the last of each run of columns, counted from 1. */
  private static List<List<Integer>> runs(BitSet columns) {
    List<List<Integer>> runs = new ArrayList<>();
    for (int first = columns.nextSetBit(0);
        first >= 0;
        first = columns.nextSetBit(columns.nextClearBit(first))) {
      runs.add(List.of(first + 1, columns.nextClearBit(first)));
    }
    return runs;
  }

  private static void writeStore(JsonWriter json, Traffic traffic) throws IOException {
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
