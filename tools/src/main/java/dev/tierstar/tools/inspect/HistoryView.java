package dev.tierstar.tools.inspect;

import com.google.gson.JsonObject;
import dev.tierstar.engine.checkpoint.History;
import dev.tierstar.engine.options.Units;
import dev.tierstar.engine.status.Histogram;
import dev.tierstar.engine.status.Status;
import dev.tierstar.storage.memory.Usage;
import dev.tierstar.tools.output.Table;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a search has gone: its bounds, its states and its tiers over time, and its states by f. */
public final class HistoryView implements StoreView {
  private static final int MOST_ROWS = 25;

  private final List<History.Sample> samples;
  private final List<Histogram.Bin> byF;

  /** The columns that count bytes, by their names in TSV and JSON. */
  private final Map<String, ToLongFunction<History.Sample>> bytes = new LinkedHashMap<>();

  public HistoryView(StoredRun search) {
    this.samples = search.samples();
    this.byF = search.expansions();
    for (String tier : search.tiers()) {
      bytes.put(tier + "Bytes", sample -> sample.bytesIn(tier));
      if (!tier.equals(Usage.RAM)) {
        bytes.put(tier + "BytesWritten", sample -> sample.bytesWritten(tier));
        bytes.put(tier + "BytesRead", sample -> sample.bytesRead(tier));
      }
    }
  }

  @Override
  public String shows() {
    return "These are the bounds, the states expanded, and each tier's bytes and traffic, since the search began.";
  }

  @Override
  public String text() {
    Map<String, ToLongFunction<History.Sample>> used = new LinkedHashMap<>(bytes);
    used.values()
        .removeIf(column -> samples.stream().mapToLong(column).allMatch(value -> value == 0));
    Table table =
        new Table(
            Stream.concat(
                    Stream.of("time", "phase", "cost", "lower bound", "gap", "expanded"),
                    used.keySet().stream().map(HistoryView::heading))
                .toArray(String[]::new));
    for (History.Sample sample : thinned(samples, MOST_ROWS)) {
      Stream<Object> first =
          Stream.of(
              Units.duration(sample.seconds()),
              sample.activity(),
              Objects.toString(Status.known(sample.cost()), "-"),
              Objects.toString(Status.known(sample.lowerBound()), "-"),
              Objects.toString(gap(sample), "-"),
              Units.count((double) sample.expanded()));
      table.row(
          Stream.concat(
                  first,
                  used.values().stream().map(column -> Units.size(column.applyAsLong(sample))))
              .toArray());
    }
    return table
        + (byF.isEmpty()
            ? ""
            : "\nstates expanded, by f\n"
                + Bars.table(new Histogram(Bars.MOST).addAll(byF).bins()));
  }

  @Override
  public List<Object> jsonParts() {
    return List.of(
        Map.of("samples", samples.stream().map(this::row).toList()), Map.of("expandedByF", byF));
  }

  /** Returns every sample, a line each. */
  public String samplesAsTsv() {
    Stream<Collection<?>> heading = Stream.of(row(new History.Sample(new JsonObject())).keySet());
    return tsv(Stream.concat(heading, samples.stream().map(sample -> row(sample).values())));
  }

  /** Returns the states expanded in each range of f, a line each. */
  public String byFAsTsv() {
    return tsv(
        Stream.concat(
            Stream.of(List.of("from", "to", "states")),
            byF.stream().map(bin -> List.of(bin.from(), bin.to(), bin.states()))));
  }

  /** Returns at most so many of some rows, evenly spaced, with the first and the last. */
  static <T> List<T> thinned(List<T> rows, int most) {
    return rows.size() <= most
        ? rows
        : IntStream.range(0, most)
            .mapToObj(i -> rows.get(i * (rows.size() - 1) / (most - 1)))
            .toList();
  }

  private Map<String, @Nullable Object> row(History.Sample sample) {
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    row.put("seconds", sample.seconds());
    row.put("phase", sample.phase());
    row.put("cost", Status.known(sample.cost()));
    row.put("lowerBound", Status.known(sample.lowerBound()));
    row.put("gap", gap(sample));
    row.put("rounds", sample.rounds());
    row.put("expanded", sample.expanded());

    bytes.forEach((name, column) -> row.put(name, column.applyAsLong(sample)));
    row.put("bytesWritten", sample.bytesWritten());
    row.put("bytesRead", sample.bytesRead());
    return row;
  }

  private static @Nullable Long gap(History.Sample sample) {
    return sample.cost() == Status.NO_COST ? null : sample.gap();
  }

  private static String heading(String name) {
    return name.replace("Bytes", " ").strip().toLowerCase(Locale.ROOT);
  }

  private static String tsv(Stream<Collection<?>> lines) {
    return lines
        .map(
            cells ->
                cells.stream()
                    .map(cell -> Objects.toString(cell, ""))
                    .collect(Collectors.joining("\t", "", "\n")))
        .collect(Collectors.joining());
  }
}
