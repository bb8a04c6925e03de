package dev.tierstar.tools.inspect;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.checkpoint.Identity;
import dev.tierstar.engine.config.Units;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.storage.memory.Usage;
import dev.tierstar.storage.record.Region;
import dev.tierstar.tools.output.Html;
import dev.tierstar.tools.output.Printout;
import dev.tierstar.tools.output.Table;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A store at a glance, from its manifest alone. */
public final class Summary implements Printout {
  private record Holding(String list, String tier, int regions, long records, long bytes) {}

  private final StoredSearch search;
  private final Map<String, String> settings;
  private final List<Holding> holdings = new ArrayList<>();

  public Summary(StoredSearch search) {
    this.search = search;
    this.settings = search.settings.asOptions(search.problem);
    search.store.coldFolders().stream()
        .findFirst()
        .ifPresent(folder -> settings.put("cold-dir", String.valueOf(folder.getParent())));
    List<Usage> usage = search.store.usage();
    for (Region.Kind list : Region.Kind.values()) {
      for (String tier : search.tiers()) {
        List<Usage> part =
            usage.stream().filter(u -> u.region().kind() == list && u.tier().equals(tier)).toList();
        if (!part.isEmpty()) {
          holdings.add(
              new Holding(
                  StoredSearch.name(list),
                  tier,
                  part.size(),
                  part.stream().mapToLong(Usage::records).sum(),
                  part.stream().mapToLong(Usage::bytes).sum()));
        }
      }
    }
  }

  /** Returns the problem and how its search stands, as labelled values. */
  Map<String, String> facts() {
    IntSummaryStatistics lengths = Arrays.stream(search.problem.rows().goal()).summaryStatistics();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("status", search.status());
    facts.put(
        "problem",
        lengths.getCount()
            + " sequences of "
            + lengths.getMin()
            + " to "
            + lengths.getMax()
            + " residues"
            + search
                .problem
                .blocks()
                .map(blocks -> ", in " + blocks.all().size() + " blocks")
                .orElse(""));
    facts.put(
        "costs",
        Html.describe(search.problem.costs(), LibraryCosts.libraryOf(search.problem).isPresent()));
    Checkpoint checkpoint = search.checkpoint;
    if (checkpoint != null) {
      facts.put("search", settings.get("algorithm") + ", " + checkpoint.heuristic() + " bound");
      facts.put("cost", Long.toString(checkpoint.cost()));
      facts.put("lower bound", Long.toString(checkpoint.lowerBound()));
      facts.put("gap", Long.toString(checkpoint.cost() - checkpoint.lowerBound()));
      facts.put("expanded", Units.count((double) checkpoint.expanded()) + " states");
      facts.put("time", Units.duration(Duration.ofMillis((long) (1000 * checkpoint.seconds()))));
    }
    facts.put("progress", search.progress());
    return facts;
  }

  @Override
  public String text() {
    Table facts = new Table();
    facts().forEach(facts::row);
    Table options = new Table("setting", "value");
    settings.forEach(options::row);
    Table lists = new Table("list", "tier", "regions", "records", "bytes");
    holdings.forEach(h -> lists.row(h.list, h.tier, h.regions, h.records, Units.size(h.bytes)));
    return facts + "\n" + options + "\n" + lists;
  }

  @Override
  public JsonObject json() {
    Gson gson = new Gson();
    JsonObject problem = new JsonObject();
    problem.add(
        "names",
        gson.toJsonTree(search.problem.rows().sequences().stream().map(Sequence::name).toList()));
    problem.add("lengths", gson.toJsonTree(search.problem.rows().goal()));
    problem.add("costs", Identity.describe(search.problem.costs()));
    JsonObject json = new JsonObject();
    json.addProperty("status", search.status());
    json.addProperty("progress", search.progress());
    Checkpoint checkpoint = search.checkpoint;
    if (checkpoint != null) {
      json.addProperty("cost", checkpoint.cost());
      json.addProperty("lowerBound", checkpoint.lowerBound());
      json.addProperty("gap", checkpoint.cost() - checkpoint.lowerBound());
      json.addProperty("optimal", checkpoint.cost() == checkpoint.lowerBound());
      json.addProperty("algorithm", settings.get("algorithm"));
      json.addProperty("heuristic", checkpoint.heuristic().toString());
      json.addProperty("expanded", checkpoint.expanded());
      json.addProperty("generated", checkpoint.generated());
      json.addProperty("seconds", checkpoint.seconds());
    }
    json.add("problem", problem);
    json.add("settings", gson.toJsonTree(settings));
    json.add("lists", gson.toJsonTree(holdings));
    return json;
  }
}
