package dev.tierstar.engine.config;

import dev.tierstar.engine.Algorithm;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.bestfirst.Variant;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.model.InputException;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.StoreSettings;
import dev.tierstar.storage.Tiers;
import dev.tierstar.storage.disk.DiskSettings;
import dev.tierstar.storage.disk.Tier;
import dev.tierstar.storage.memory.Usage;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The options that shape a search, parsed. Flags, configuration files, the library and the store
 * all name them alike, as strings.
 *
 * @param cutoff for partial expansion, or empty for the default
 * @param regions how finely the work is split, for each thread
 */
public record Settings(
    Algorithm algorithm,
    Heuristic heuristic,
    UpperBound upperBound,
    boolean dividing,
    OptionalLong cutoff,
    Variant.Hash hash,
    int hashShift,
    int regions,
    Duration checkpointEvery,
    StoreSettings store) {
  /** The options that a store's records depend on, so that a search keeps them for life. */
  public static final List<String> SEARCH_OPTIONS =
      List.of(
          "algorithm",
          "heuristic",
          "upper-bound",
          "traceback",
          "cutoff",
          "hash",
          "hash-shift",
          "regions");

  /** The options that may differ each time a search is resumed. */
  public static final List<String> STORAGE_OPTIONS =
      List.of("tiers", "lmdb-limit", "spill-at", "block-size", "compression", "checkpoint-every");

  private static final int DEFAULT_REGIONS = 4;

  /**
   * What a search prunes by.
   *
   * @param cost the user's own bound, for {@link Source#GIVEN}
   */
  public record UpperBound(Source source, long cost) {
    /** Where the bound comes from. */
    public enum Source {
      NONE,
      BEAM,
      DEEPENING,
      GIVEN
    }

    /** Whether this is the user's own bound, and no alignment is within it. */
    public boolean isRefuted(SearchStatus status) {
      return source == Source.GIVEN && status.lowerBound() > cost;
    }
  }

  /** Throws {@link InputException} for an unknown option or an unfit value. */
  public static Settings parse(Map<String, String> options) {
    for (String name : options.keySet()) {
      if (!SEARCH_OPTIONS.contains(name) && !STORAGE_OPTIONS.contains(name)) {
        throw new InputException("unknown option '" + name + "'");
      }
    }
    Algorithm algorithm = choice(options, "algorithm", Algorithm.AUTO);
    Variant.Hash hash = choice(options, "hash", Variant.Hash.ZORDER);
    String cutoff = options.get("cutoff");
    return new Settings(
        algorithm == Algorithm.AUTO ? Algorithm.SWEEP : algorithm,
        choice(options, "heuristic", Heuristic.AUTO),
        upperBound(options.getOrDefault("upper-bound", "beam")),
        choice(options, "traceback", Traceback.LAYERS) == Traceback.DIVIDE,
        cutoff == null
            ? OptionalLong.empty()
            : OptionalLong.of(
                cutoff.equalsIgnoreCase("none")
                    ? Variant.NO_CUTOFF
                    : number(options, "cutoff", 0, 0, Integer.MAX_VALUE)),
        hash,
        number(options, "hash-shift", hash == Variant.Hash.ZORDER ? 12 : 0, 0, 48),
        number(options, "regions", DEFAULT_REGIONS, 1, 4096),
        Units.parseDuration(options.getOrDefault("checkpoint-every", "60s")),
        storeSettings(options));
  }

  /** Throws {@link InputException} if an option was given that the algorithm has no use for. */
  public static void checkFit(Map<String, String> options) {
    Settings settings = parse(options);
    settings.require(settings.dividing, "traceback divide", Algorithm.SWEEP);
    settings.require(
        settings.upperBound.source == UpperBound.Source.DEEPENING,
        "upper-bound deepening",
        Algorithm.SWEEP);
    settings.require(options.containsKey("cutoff"), "cutoff", Algorithm.PEA, Algorithm.PE2A);
    settings.require(
        options.containsKey("hash") || options.containsKey("hash-shift"), "hash", Algorithm.PASTAR);
    if (settings.algorithm == Algorithm.SWEEP
        && settings.upperBound.source == UpperBound.Source.NONE) {
      throw new InputException(
          "a sweep needs an upper bound; to do without the beam's, use upper-bound deepening");
    }
  }

  /** Returns the settings that matter to the algorithm, defaults included, as options. */
  public Map<String, String> asOptions(Problem problem) {
    Map<String, String> options = new LinkedHashMap<>();
    options.put("algorithm", algorithm.toString());
    options.put("heuristic", heuristic.toString());
    options.put(
        "upper-bound",
        upperBound.source == UpperBound.Source.GIVEN
            ? Long.toString(upperBound.cost)
            : word(upperBound.source));
    if (algorithm == Algorithm.SWEEP) {
      options.put("traceback", word(dividing ? Traceback.DIVIDE : Traceback.LAYERS));
    } else if (algorithm == Algorithm.PASTAR) {
      options.put("hash", word(hash));
      options.put("hash-shift", Integer.toString(hashShift));
    } else if (algorithm == Algorithm.PEA || algorithm == Algorithm.PE2A) {
      long partial = variant(problem).cutoff();
      options.put("cutoff", partial == Variant.NO_CUTOFF ? "none" : Long.toString(partial));
    }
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
    options.put("compression", word(store.disk().compression()));
    options.put("checkpoint-every", Units.duration(checkpointEvery));
    return options;
  }

  /** Whether this is the plain sweep, whose trial runs are as good as the real one. */
  public boolean isPlainSweep() {
    return algorithm == Algorithm.SWEEP && upperBound.source == UpperBound.Source.BEAM;
  }

  /** Returns what the best-first algorithm needs to know. */
  public Variant variant(Problem problem) {
    // PE2A*'s published cutoff is 100 where a gap of one costs 113; other costs get theirs in
    // proportion.
    long partial = cutoff.orElse(100L * problem.typicalGap() / 113);
    return switch (algorithm) {
      case PEA -> new Variant(Variant.Style.SINGLE, partial, hash, hashShift);
      case PE2A -> new Variant(Variant.Style.EXTERNAL, partial, hash, hashShift);
      case SPARSE -> new Variant(Variant.Style.SPARSE, Variant.NO_CUTOFF, hash, hashShift);
      case PASTAR -> new Variant(Variant.Style.DISTRIBUTED, Variant.NO_CUTOFF, hash, hashShift);
      case ASTAR, SWEEP, AUTO ->
          new Variant(Variant.Style.SINGLE, Variant.NO_CUTOFF, hash, hashShift);
    };
  }

  private void require(boolean given, String option, Algorithm... fitting) {
    if (given && !List.of(fitting).contains(algorithm)) {
      throw new InputException(
          option
              + " is for algorithm "
              + Stream.of(fitting).map(String::valueOf).collect(Collectors.joining(" or "))
              + ", not "
              + algorithm);
    }
  }

  private static StoreSettings storeSettings(Map<String, String> options) {
    StoreSettings defaults = StoreSettings.DEFAULTS;
    long blockBytes = size(options, "block-size", defaults.blockBytes());
    if (blockBytes < 256 || blockBytes > 1 << 20) {
      throw new InputException("block-size is from 256 to 1m, not " + options.get("block-size"));
    }
    return new StoreSettings(
        number(options, "spill-at", defaults.spillAt(), 1, 100),
        (int) blockBytes,
        new DiskSettings(
            Tiers.ALL,
            tiers(options, Tiers.ALL),
            size(options, "lmdb-limit", defaults.disk().lmdbLimit()),
            choice(options, "compression", defaults.disk().compression())));
  }

  private static List<Tier> tiers(Map<String, String> options, List<Tier> known) {
    if (!options.containsKey("tiers")) {
      return known;
    }
    List<String> names =
        Stream.of(options.get("tiers").toLowerCase(Locale.ROOT).split(",", -1))
            .map(String::strip)
            .toList();
    for (String name : names) {
      if (!names(known).contains(name)) {
        throw new InputException(
            "unknown tiers '" + name + "'; choose from " + String.join(", ", names(known)));
      }
    }
    return known.stream().filter(tier -> names.contains(tier.name())).toList();
  }

  private static List<String> names(List<Tier> onDisk) {
    return Stream.concat(Stream.of(Usage.RAM), onDisk.stream().map(Tier::name)).toList();
  }

  private static UpperBound upperBound(String text) {
    if (text.matches("-?\\d{1,13}")) {
      return new UpperBound(UpperBound.Source.GIVEN, Long.parseLong(text));
    }
    if (!text.matches("(?i)none|beam|deepening")) {
      throw new InputException(
          "upper-bound is none, beam, deepening or a cost, not '" + text + "'");
    }
    return new UpperBound(UpperBound.Source.valueOf(text.toUpperCase(Locale.ROOT)), 0);
  }

  private static long size(Map<String, String> options, String name, long otherwise) {
    String text = options.get(name);
    return text == null ? otherwise : Units.parseSize(text);
  }

  private static int number(
      Map<String, String> options, String name, int otherwise, int least, int most) {
    String text = options.get(name);
    if (text == null) {
      return otherwise;
    }
    long value = text.matches("\\d{1,10}%?") ? Long.parseLong(text.replace("%", "")) : -1;
    if (value < least || value > most) {
      throw new InputException(
          name + " is a whole number from " + least + " to " + most + ", not '" + text + "'");
    }
    return (int) value;
  }

  private static <E extends Enum<E>> E choice(
      Map<String, String> options, String name, E otherwise) {
    String text = options.getOrDefault(name, otherwise.name());
    StringJoiner known = new StringJoiner(", ");
    for (E candidate : otherwise.getDeclaringClass().getEnumConstants()) {
      if (candidate.name().equalsIgnoreCase(text)) {
        return candidate;
      }
      known.add(word(candidate));
    }
    throw new InputException("unknown " + name + " '" + text + "'; choose from " + known);
  }

  private static String word(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }

  private enum Traceback {
    LAYERS,
    DIVIDE
  }
}
