package dev.tierstar.tools.inspect;

import dev.tierstar.engine.options.Option;
import dev.tierstar.engine.options.Units;
import dev.tierstar.storage.memory.Usage;
import dev.tierstar.storage.record.Region;
import dev.tierstar.tools.output.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A store at a glance, from its manifest alone. */
public final class Summary implements StoreView {
  private record Holding(String list, String tier, int regions, long records, long bytes) {}

  private final StoredRun search;
  private final Map<String, String> settings;
  private final List<Holding> holdings = new ArrayList<>();

  public Summary(StoredRun search) {
    this.search = search;
    this.settings = search.options();
    search
        .store
        .coldFolders()
        .forEach(
            folder ->
                settings.merge(
                    Option.COLD_DIR.name(),
                    String.valueOf(folder.getParent()),
                    (earlier, next) -> earlier + "\n" + next));
    List<Usage> usage = search.store.usage();
    for (Region.Kind list : Region.Kind.values()) {
      for (String tier : search.tiers()) {
        List<Usage> part =
            usage.stream().filter(u -> u.region().kind() == list && u.tier().equals(tier)).toList();
        if (!part.isEmpty()) {
          holdings.add(
              new Holding(
                  StoredRun.name(list),
                  tier,
                  part.size(),
                  part.stream().mapToLong(Usage::records).sum(),
                  part.stream().mapToLong(Usage::bytes).sum()));
        }
      }
    }
  }

  @Override
  public String shows() {
    return "These are the problem, its bounds, the settings, and what each tier holds.";
  }

  @Override
  public String text() {
    Table facts = new Table();
    search.facts().forEach(facts::row);
    Table options = new Table("setting", "value");
    settings.forEach((name, values) -> values.lines().forEach(value -> options.row(name, value)));
    Table lists = new Table("list", "tier", "regions", "records", "bytes");
    holdings.forEach(h -> lists.row(h.list, h.tier, h.regions, h.records, Units.size(h.bytes)));
    return facts + "\n" + options + "\n" + lists;
  }

  @Override
  public List<Object> jsonParts() {
    List<Object> records = new ArrayList<>(List.of(search.standing()));
    records.addAll(search.factRecords());
    records.add(Map.of("settings", settings));
    records.add(Map.of("lists", holdings));
    return records;
  }
}
