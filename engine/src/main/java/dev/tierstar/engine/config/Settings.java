package dev.tierstar.engine.config;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.options.Option;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.options.UpperBound;
import dev.tierstar.engine.search.SearchAlgorithm;
import dev.tierstar.model.InputException;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.StoreSettings;
import dev.tierstar.storage.disk.DiskSettings;
import dev.tierstar.storage.disk.Tier;
import dev.tierstar.storage.memory.Usage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What a search's options come to, once their names are looked up in a catalog. */
public record Settings(
    Options options,
    String algorithmName,
    SearchAlgorithm algorithm,
    StoreSettings store,
    Catalog catalog) {
  public static Settings of(Options options) {
    return of(options, Catalog.STANDARD);
  }

  /** Throws {@link InputException} for an algorithm or a tier that the catalog lacks. */
  public static Settings of(Options options, Catalog catalog) {
    String chosen =
        Option.oneOf(catalog.algorithmNames(), "algorithm", options.get(Option.ALGORITHM));
    String name = chosen.equals("auto") ? Catalog.SWEEP : chosen;
    List<String> known = names(catalog.tiers());
    List<String> enabled =
        options.find(Option.TIERS).orElse(known).stream()
            .map(tier -> Option.oneOf(known, "tiers", tier))
            .toList();
    DiskSettings disk =
        new DiskSettings(
            catalog.tiers(),
            catalog.tiers().stream().filter(tier -> enabled.contains(tier.name())).toList(),
            options.get(Option.LMDB_LIMIT),
            options.get(Option.COMPRESSION),
            options.find(Option.COLD_DIR).orElse(List.of()));
    StoreSettings store =
        new StoreSettings(options.get(Option.SPILL_AT), options.get(Option.BLOCK_SIZE), disk);
    return new Settings(options, name, catalog.create(name, options), store, catalog);
  }

  /** Parses one option of a search or of its store, as a builder of the library takes it. */
  public static Options parse(String name, String value) {
    Options parsed =
        Options.parse(Map.of(name, value)).only(Option.Scope.SEARCH, Option.Scope.STORAGE);
    if (parsed.texts().isEmpty()) {
      throw new InputException("unknown option '" + name + "'");
    }
    return of(parsed).options;
  }

  public Heuristic heuristic() {
    return options.get(Option.HEURISTIC);
  }

  public UpperBound upperBound() {
    return options.get(Option.UPPER_BOUND);
  }

  public int regions() {
    return options.get(Option.REGIONS);
  }

  public Policy policy() {
    return catalog.policy();
  }

  /** Whether the algorithm has a use for an option of some name. */
  public boolean takes(String option) {
    List<String> takers = catalog.takers(option);
    return takers.isEmpty() || takers.contains(algorithmName);
  }

  /** Throws {@link InputException} if the algorithm has no use for one of some options. */
  public void checkFit(Options given) {
    given
        .texts()
        .forEach(
            (name, text) -> {
              for (String option : List.of(name, name + "=" + text.toLowerCase(Locale.ROOT))) {
                if (!takes(option)) {
                  throw new InputException(
                      option.replace('=', ' ')
                          + " is for algorithm "
                          + String.join(" or ", catalog.takers(option))
                          + ", not "
                          + algorithmName);
                }
              }
            });
  }

  /**
   * Returns the settings that matter to the algorithm, defaults included, as they would be typed.
   */
  public Map<String, String> inEffect(Problem problem) {
    Map<String, String> texts = new LinkedHashMap<>();
    texts.put("algorithm", algorithmName);
    texts.put("heuristic", heuristic().toString());
    texts.put("upper-bound", upperBound().toString());
    texts.putAll(new TreeMap<>(algorithm.settings(problem)));
    texts.putAll(storageInEffect());
    return texts;
  }

  /** The same, of the settings that bear on speed alone. */
  public Map<String, String> storageInEffect() {
    Map<String, String> texts = new LinkedHashMap<>();
    texts.put("regions", Integer.toString(regions()));
    texts.put("tiers", String.join(",", names(store.disk().enabled())));
    Stream.of(
            Option.LMDB_LIMIT,
            Option.SPILL_AT,
            Option.BLOCK_SIZE,
            Option.COMPRESSION,
            Option.CHECKPOINT_EVERY)
        .forEach(option -> texts.put(option.name(), options.text(option)));
    return texts;
  }

  private static List<String> names(List<Tier> onDisk) {
    return Stream.concat(Stream.of(Usage.RAM), onDisk.stream().map(Tier::name)).toList();
  }
}
