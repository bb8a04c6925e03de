package dev.tierstar.tools.inspect;

import dev.tierstar.engine.options.Units;
import dev.tierstar.model.InputException;
import dev.tierstar.storage.block.View;
import dev.tierstar.storage.memory.Usage;
import dev.tierstar.storage.record.Region;
import dev.tierstar.tools.output.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Each region's part in each tier, with the whole region's ranges of keys and of f. */
public final class RegionListing implements StoreView {
  /** The orders of the listing. Sizes come largest first. */
  public enum Order {
    REGION,
    TIER,
    RECORDS,
    BYTES,
    F;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The keys are their first words. A closed region keeps no f, and only a table has a name. */
  private record Row(
      String list,
      long index,
      String tier,
      long records,
      long bytes,
      String firstKey,
      String lastKey,
      @Nullable Long leastF,
      @Nullable Long greatestF,
      @Nullable String name) {}

  private final List<Row> rows = new ArrayList<>();
  private final String shows;
  private final TableNames names;

  public RegionListing(StoredRun search, Order order, @Nullable String only) {
    if (only != null && search.tiers().stream().noneMatch(only::equalsIgnoreCase)) {
      throw new InputException(
          "unknown tier '" + only + "'; choose from " + String.join(", ", search.tiers()));
    }
    this.names = search.tableNames();
    this.shows = "These are the regions of " + search.contents() + ".";
    Map<Region, List<Usage>> parts =
        search.store.usage().stream()
            .filter(usage -> only == null || usage.tier().equalsIgnoreCase(only))
            .collect(Collectors.groupingBy(Usage::region));
    for (Region region : search.regions()) {
      if (parts.containsKey(region)) {
        add(search, region, parts.get(region));
      }
    }
    rows.sort(
        switch (order) {
          case REGION -> Comparator.comparing(Row::list).thenComparingLong(Row::index);
          case TIER -> Comparator.comparing(Row::tier);
          case RECORDS -> Comparator.comparingLong(row -> -row.records);
          case BYTES -> Comparator.comparingLong(row -> -row.bytes);
          case F ->
              Comparator.comparingLong(
                  row -> Objects.requireNonNullElse(row.leastF, Long.MAX_VALUE));
        });
  }

  @Override
  public String shows() {
    return shows;
  }

  @Override
  public String text() {
    Table table =
        new Table(
            "list",
            "region",
            "tier",
            "records",
            "bytes",
            "first key",
            "last key",
            "least f",
            "greatest f",
            "name");
    for (Row row : rows) {
      table.row(
          row.list,
          row.index,
          row.tier,
          row.records,
          Units.size(row.bytes),
          row.firstKey,
          row.lastKey,
          Objects.toString(row.leastF, "-"),
          Objects.toString(row.greatestF, "-"),
          Objects.toString(row.name, ""));
    }
    return table.toString();
  }

  @Override
  public List<Object> jsonParts() {
    return List.of(Map.of("regions", rows));
  }

  private void add(StoredRun search, Region region, List<Usage> parts) {
    View view = search.store.view(region);
    LongSummaryStatistics f = new LongSummaryStatistics();
    search.forEachOpen(region, state -> f.accept(state.f()));
    for (Usage part : parts) {
      rows.add(
          new Row(
              StoredRun.name(region.kind()),
              region.index(),
              part.tier(),
              part.records(),
              part.bytes(),
              "0x" + Long.toHexString(view.firstKey()),
              "0x" + Long.toHexString(view.lastKey()),
              f.getCount() == 0 ? null : f.getMin(),
              f.getCount() == 0 ? null : f.getMax(),
              region.isTable() ? names.of(region) : null));
    }
  }
}
