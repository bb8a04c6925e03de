package dev.tierstar.engine.config;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.search.Options;
import dev.tierstar.engine.search.SearchAlgorithm;
import dev.tierstar.model.InputException;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.StoreSettings;
import dev.tierstar.storage.disk.DiskSettings;
import dev.tierstar.storage.disk.Tier;
import dev.tierstar.storage.memory.Usage;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The options that shape a search, parsed. Flags, configuration files, the library and the store
 * all name them alike, as strings.
 *
 * @param regions how finely the work is split, for each thread
 */
public record Settings(
    String algorithmName,
    SearchAlgorithm algorithm,
    Heuristic heuristic,
    UpperBound upperBound,
    int regions,
    Duration checkpointEvery,
    StoreSettings store,
    Policy policy) {
  /** The one option that can be given several times. Its values are then joined by line ends. */
  public static final String COLD_DIR = "cold-dir";

  /**
   * The options that may differ each time a search is resumed. A search keeps all others for life.
   */
  public static final List<String> STORAGE_OPTIONS =
      List.of(
          "tiers",
          "lmdb-limit",
          COLD_DIR,
          "spill-at",
          "block-size",
          "compression",
          "checkpoint-every");

  private static final List<String> SEARCH_OPTIONS =
      List.of("algorithm", "heuristic", "upper-bound", "regions");
  private static final int DEFAULT_REGIONS = 4;

  /** Returns the name of every option, the algorithms' own included. */
  public static List<String> optionNames(Catalog catalog) {
    Stream<String> own =
        catalog.takers(new Options(Map.of())).keySet().stream()
            .map(option -> option.split("=", 2)[0]);
    return Stream.of(SEARCH_OPTIONS.stream(), own, STORAGE_OPTIONS.stream())
        .flatMap(names -> names)
        .distinct()
        .toList();
  }

  public static Settings parse(Map<String, String> values) {
    return parse(values, Catalog.STANDARD);
  }

  /** Throws {@link InputException} for an unknown option or an unfit value. */
  public static Settings parse(Map<String, String> values, Catalog catalog) {
    Options options = new Options(values);
    for (String name : values.keySet()) {
      if (!optionNames(catalog).contains(name)) {
        throw new InputException("unknown option '" + name + "'");
      }
    }
    // Each algorithm checks the values of its own options.
    catalog.algorithms().keySet().forEach(name -> catalog.create(name, options));
    String chosen =
        Options.oneOf(catalog.algorithmNames(), "algorithm", options.text("algorithm", "auto"));
    String name = chosen.equals("auto") ? Catalog.SWEEP : chosen;
    return new Settings(
        name,
        catalog.create(name, options),
        options.choice("heuristic", Heuristic.AUTO),
        UpperBound.parse(options.text("upper-bound", "beam")),
        options.number("regions", DEFAULT_REGIONS, 1, 4096),
        Units.parseDuration(options.text("checkpoint-every", "60s")),
        storeSettings(options, catalog.tiers()),
        catalog.policy());
  }

  /** Throws {@link InputException} if an option was given that the algorithm has no use for. */
  public static void checkFit(Map<String, String> values, Catalog catalog) {
    String chosen = parse(values, catalog).algorithmName;
    catalog
        .takers(new Options(values))
        .forEach(
            (option, takers) -> {
              String[] nameAndValue = option.split("=", 2);
              String value = values.get(nameAndValue[0]);
              if (value != null
                  && (nameAndValue.length == 1 || value.equalsIgnoreCase(nameAndValue[1]))
                  && !takers.contains(chosen)) {
                throw new InputException(
                    option.replace('=', ' ')
                        + " is for algorithm "
                        + String.join(" or ", takers)
                        + ", not "
                        + chosen);
              }
            });
  }

  /** Returns the settings that matter to the algorithm, defaults included, as options. */
  public Map<String, String> asOptions(Problem problem) {
    Map<String, String> options = new LinkedHashMap<>();
    options.put("algorithm", algorithmName);
    options.put("heuristic", heuristic.toString());
    options.put("upper-bound", upperBound.toString());
    options.putAll(new TreeMap<>(algorithm.settings(problem)));
    options.putAll(storageOptions());
    return options;
  }

  /** Returns the settings that bear on speed alone, defaults included, as options. */
  public Map<String, String> storageOptions() {
    Map<String, String> options = new LinkedHashMap<>();
    options.put("regions", Integer.toString(regions));
    options.put("tiers", String.join(",", names(store.disk().enabled())));
    options.put("lmdb-limit", Units.size(store.disk().lmdbLimit()));
    options.put("spill-at", Integer.toString(store.spillAt()));
    options.put("block-size", Units.size(store.blockBytes()));
    options.put("compression", Options.word(store.disk().compression()));
    options.put("checkpoint-every", Units.duration(checkpointEvery));
    return options;
  }

  private static StoreSettings storeSettings(Options options, List<Tier> known) {
    StoreSettings defaults = StoreSettings.DEFAULTS;
    long blockBytes = size(options, "block-size", defaults.blockBytes());
    if (blockBytes < 256 || blockBytes > 1 << 20) {
      throw new InputException(
          "block-size is from 256 to 1m, not " + options.text("block-size", ""));
    }
    List<String> enabled =
        Stream.of(options.text("tiers", String.join(",", names(known))).split(",", -1))
            .map(name -> Options.oneOf(names(known), "tiers", name.strip()))
            .toList();
    return new StoreSettings(
        options.number("spill-at", defaults.spillAt(), 1, 100),
        (int) blockBytes,
        new DiskSettings(
            known,
            known.stream().filter(tier -> enabled.contains(tier.name())).toList(),
            size(options, "lmdb-limit", defaults.disk().lmdbLimit()),
            options.choice("compression", defaults.disk().compression()),
            coldDirs(options)));
  }

  /** The option has a line for each directory. */
  private static List<Path> coldDirs(Options options) {
    String names = options.values().get(COLD_DIR);
    Map<Path, Path> distinct = new LinkedHashMap<>();
    for (String name : names == null ? new String[0] : names.split("\n", -1)) {
      if (name.isBlank() || name.indexOf(0) >= 0) {
        throw new InputException("cold-dir needs the name of a directory");
      }
      distinct.putIfAbsent(Path.of(name).toAbsolutePath().normalize(), Path.of(name));
    }
    return List.copyOf(distinct.values());
  }

  private static List<String> names(List<Tier> onDisk) {
    return Stream.concat(Stream.of(Usage.RAM), onDisk.stream().map(Tier::name)).toList();
  }

  private static long size(Options options, String name, long otherwise) {
    return Units.parseSize(options.text(name, Long.toString(otherwise)));
  }
}
