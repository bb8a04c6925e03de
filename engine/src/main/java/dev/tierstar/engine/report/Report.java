package dev.tierstar.engine.report;

import com.google.gson.stream.JsonWriter;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.checkpoint.Json;
import dev.tierstar.engine.checkpoint.StoredCosts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A result as JSON. Its columns are those before any trimming. */
final class Report {
  private Report() {}

  static String of(SearchResult result) {
    return result
        .resources()
        .report(
            result.status(), json -> writeBounds(result, json), json -> writeColumns(result, json));
  }

  private static void writeBounds(SearchResult result, JsonWriter json) throws IOException {
    json.name("cost").value(result.cost());
    json.name("lowerBound").value(result.lowerBound());
    json.name("gap").value(result.cost() - result.lowerBound());
    json.name("optimal").value(result.optimal());
    json.name("searchCost").value(result.status().cost());
    json.name("standIn").value(result.isFallback());
    json.name("codons").value(!result.genes().isEmpty());
    json.name("algorithm").value(result.algorithmName());

    json.name("heuristic").value(result.heuristic().toString());
  }

  private static void writeColumns(SearchResult result, JsonWriter json) throws IOException {
    Layout layout = result.layout();
    BitSet certain = layout.allCertainColumns();
    json.name("costs").jsonValue(Json.of(StoredCosts.briefly(result.costs())));
    json.name("certainColumnsSought")
        .value(result.heuristic() == Heuristic.ORDER || !certain.isEmpty());
    json.name("certainColumns").jsonValue(runs(certain).toString());
    layout.report(json, result.shown().keepsLength());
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
}
