package dev.tierstar.engine.options;

import dev.tierstar.engine.Algorithm;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.bestfirst.layout.Hashing;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.text.Limits;
import dev.tierstar.storage.StoreSettings;
import dev.tierstar.storage.disk.DiskSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One row of the table of options. The command line, a configuration file, the library's builders
 * and a store's descriptor all name an option alike, and this parses it for all of them.
 *
 * @param label stands for its value in help; words between bars are its choices
 * @param standard its default, as it would be typed; null if it has none, or that depends on the
 *     input
 */
public record Option<T>(
    Scope scope,
    String name,
    String label,
    @Nullable String standard,
    Parser<T> parser,
    String help) {
  /** What an option is about, and so where it is kept. */
  public enum Scope {
    /** It chooses the costs, which a store keeps in full. */
    COSTS,
    /** A search keeps it for life. */
    SEARCH,
    /** It is about the process, and changes no result. */
    RESOURCES,
    /** A store keeps it, but it may differ each time the search is resumed. */
    STORAGE
  }

  /** Throws {@link InputException} for an unfit value. */
  public interface Parser<T> {
    T parse(String name, String text);
  }

  /** How a sweep finds its path again. */
  public enum Traceback {
    LAYERS,
    DIVIDE
  }

  /** The least budget of memory. */
  public static final long LEAST_MEMORY = 256L << 20;

  public static final String MATRICES =
      "BLOSUM30 to BLOSUM90 by fives, BLOSUM62, PAM10 to PAM500 by tens, PAM250-1978, GONNET1992, NUC44";

  public static final Option<String> PRESET =
      new Option<>(
          Scope.COSTS,
          "preset",
          String.join("|", CostModel.PRESETS),
          null,
          (name, text) -> oneOf(CostModel.PRESETS, name, text),
          "Default: accurate; with --matrix or a gap cost, protein or dna.");
  public static final Option<String> MATRIX =
      new Option<>(
          Scope.COSTS,
          "matrix",
          "NAME|FILE",
          null,
          (name, text) -> text,
          "Scores in place of the preset's: a file, or " + MATRICES + ".");
  public static final Option<Integer> GAP_OPEN = cost("gap-open", "Cost of starting a gap.");
  public static final Option<Integer> GAP_EXTEND =
      cost("gap-extend", "Cost of each column of a gap.");
  public static final Option<Integer> END_GAP_OPEN =
      cost("end-gap-open", "The same as --gap-open, at a row's ends.");
  public static final Option<Integer> END_GAP_EXTEND =
      cost("end-gap-extend", "The same as --gap-extend, at a row's ends.");
  public static final Option<Integer> GAP_GAP = cost("gap-gap", "Cost of two gaps in a column.");
  public static final Option<Path> LIBRARY =
      new Option<>(
          Scope.COSTS,
          "library",
          "FILE",
          null,
          Option::path,
          "Weights of pairings, in T-Coffee's format, to take off their costs. The default preset is then trace.");

  /** A catalog may have more algorithms than these, so the name is checked against that. */
  public static final Option<String> ALGORITHM =
      new Option<>(
          Scope.SEARCH,
          "algorithm",
          label(Algorithm.class),
          "auto",
          (name, text) -> text,
          "auto is sweep.");

  public static final Option<Heuristic> HEURISTIC =
      choice(
          Scope.SEARCH,
          "heuristic",
          Heuristic.AUTO,
          "The lower bound; auto builds better ones as they pay.");
  public static final Option<UpperBound> UPPER_BOUND =
      new Option<>(
          Scope.SEARCH,
          "upper-bound",
          "beam|none|deepening|COST",
          "beam",
          (name, text) -> UpperBound.parse(text),
          "What to prune by.");
  public static final Option<Traceback> TRACEBACK =
      choice(
          Scope.SEARCH,
          "traceback",
          Traceback.LAYERS,
          "For sweep: divide keeps no finished layers, and solves halves again.");

  /** It is empty for {@code none}. */
  public static final Option<OptionalInt> CUTOFF =
      new Option<>(
          Scope.SEARCH,
          "cutoff",
          "C|none",
          null,
          (name, text) ->
              text.equalsIgnoreCase("none")
                  ? OptionalInt.empty()
                  : OptionalInt.of(whole(0, Integer.MAX_VALUE).parse(name, text)),
          "For pea and pe2a: store only successors within C of a node's f.");

  public static final Option<Hashing.Hash> HASH =
      choice(
          Scope.SEARCH, "hash", Hashing.Hash.ZORDER, "For pastar: what decides a state's region.");
  public static final Option<Integer> HASH_SHIFT =
      new Option<>(
          Scope.SEARCH,
          "hash-shift",
          "N",
          null,
          whole(0, 48),
          "For pastar: low bits of the hash to drop. Default: 12 for zorder.");
  public static final Option<Integer> REGIONS =
      new Option<>(
          Scope.SEARCH,
          "regions",
          "N",
          "4",
          whole(1, 4096),
          "How finely the work is split, for each thread.");

  public static final Option<Integer> THREADS =
      new Option<>(
          Scope.RESOURCES, "threads", "N", null, Option::threads, "Default: one for each core.");

  /** The launcher reads this too, to size the JVM. */
  public static final Option<Long> MEMORY =
      new Option<>(
          Scope.RESOURCES,
          "memory",
          "SIZE",
          null,
          Option::memory,
          "For the whole process, such as 512m or 8g; at least 256m. Default: a store's last, or 70%% of the machine's.");

  public static final Option<List<String>> TIERS =
      new Option<>(
          Scope.STORAGE,
          "tiers",
          "LIST",
          null,
          (name, text) -> Stream.of(text.split(",", -1)).map(String::strip).toList(),
          "Some of ram,lmdb,rocksdb. Default: all.");
  public static final Option<Long> LMDB_LIMIT =
      new Option<>(
          Scope.STORAGE,
          "lmdb-limit",
          "SIZE",
          Units.size(StoreSettings.DEFAULTS.disk().lmdbLimit()),
          (name, text) -> Units.parseSize(text),
          "Past this in LMDB, the regions needed latest move to RocksDB.");

  /** The one option that can be given several times. Its values are then joined by line ends. */
  public static final Option<List<Path>> COLD_DIR =
      new Option<>(
          Scope.STORAGE,
          "cold-dir",
          "DIR",
          null,
          Option::folders,
          "Keep the RocksDB tier here, such as on a larger disk; repeat it for several disks. A store remembers them.");

  public static final Option<Integer> SPILL_AT =
      new Option<>(
          Scope.STORAGE,
          "spill-at",
          "PERCENT",
          Integer.toString(StoreSettings.DEFAULTS.spillAt()),
          whole(1, 100),
          "How full the store's RAM gets before it spills.");
  public static final Option<Integer> BLOCK_SIZE =
      new Option<>(
          Scope.STORAGE,
          "block-size",
          "SIZE",
          Units.size(StoreSettings.DEFAULTS.blockBytes()),
          Option::blockSize,
          "The unit of storage.");
  public static final Option<DiskSettings.Compression> COMPRESSION =
      choice(
          Scope.STORAGE, "compression", StoreSettings.DEFAULTS.disk().compression(), "In RocksDB.");
  public static final Option<Duration> CHECKPOINT_EVERY =
      new Option<>(
          Scope.STORAGE,
          "checkpoint-every",
          "TIME",
          "60s",
          (name, text) -> Units.parseDuration(text),
          "With a store; the first ones come sooner.");

  /** In the order of help. */
  public static final List<Option<?>> ALL =
      List.of(
          PRESET,
          MATRIX,
          GAP_OPEN,
          GAP_EXTEND,
          END_GAP_OPEN,
          END_GAP_EXTEND,
          GAP_GAP,
          LIBRARY,
          ALGORITHM,
          HEURISTIC,
          UPPER_BOUND,
          TRACEBACK,
          CUTOFF,
          HASH,
          HASH_SHIFT,
          REGIONS,
          THREADS,
          MEMORY,
          TIERS,
          LMDB_LIMIT,
          COLD_DIR,
          SPILL_AT,
          BLOCK_SIZE,
          COMPRESSION,
          CHECKPOINT_EVERY);

  public static Optional<Option<?>> named(String name) {
    return ALL.stream().filter(option -> option.name.equals(name)).findAny();
  }

  /** Returns a value of an option in lower case, if it is among some words. */
  public static String oneOf(List<String> words, String name, String text) {
    String word = text.toLowerCase(Locale.ROOT);
    if (!words.contains(word)) {
      throw new InputException(
          "unknown " + name + " '" + text + "'; choose from " + String.join(", ", words));
    }
    return word;
  }

  public static String word(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }

  private static Option<Integer> cost(String name, String help) {
    return new Option<>(Scope.COSTS, name, "N", null, Option::wholeCost, help);
  }

  private static <E extends Enum<E>> Option<E> choice(
      Scope scope, String name, E standard, String help) {
    Class<E> type = standard.getDeclaringClass();
    List<String> words = List.of(label(type).split("\\|", -1));
    return new Option<>(
        scope,
        name,
        label(type),
        word(standard),
        (unused, text) -> type.getEnumConstants()[words.indexOf(oneOf(words, name, text))],
        help);
  }

  private static String label(Class<? extends Enum<?>> type) {
    return Stream.of(type.getEnumConstants()).map(Option::word).collect(Collectors.joining("|"));
  }

  private static Parser<Integer> whole(int least, int most) {
    return (name, text) -> {
      long value = text.matches("\\d{1,10}%?") ? Long.parseLong(text.replace("%", "")) : -1;
      if (value < least || value > most) {
        throw new InputException(
            name + " is a whole number from " + least + " to " + most + ", not '" + text + "'");
      }
      return (int) value;
    };
  }

  /** It may be written as 11.0. */
  private static int wholeCost(String name, String text) {
    if (!text.matches("[-+]?\\d{1,9}(\\.0*)?")) {
      String advice = text.matches("[-+]?\\d*[.,]\\d+") ? ": " + Limits.WHOLE_COSTS : "";
      throw new InputException(name + " '" + text + "' is not a cost" + advice);
    }
    return Integer.parseInt(text.replaceFirst("\\..*", ""));
  }

  private static int threads(String name, String text) {
    if (!text.matches("-?\\d{1,9}")) {
      throw new InputException(name + " is a whole number, not '" + text + "'");
    } else if (Integer.parseInt(text) < 1) {
      throw new InputException(name + " must be at least 1, not " + text);
    }
    return Integer.parseInt(text);
  }

  private static long memory(String name, String text) {
    long bytes = Units.parseSize(text);
    if (bytes < LEAST_MEMORY) {
      throw new InputException(name + " must be at least 256m, not " + Units.size(bytes));
    }
    return bytes;
  }

  private static int blockSize(String name, String text) {
    long bytes = Units.parseSize(text);
    if (bytes < 256 || bytes > 1 << 20) {
      throw new InputException(name + " is from 256 to 1m, not " + text);
    }
    return (int) bytes;
  }

  private static Path path(String name, String text) {
    if (text.isBlank() || text.indexOf(0) >= 0) {
      throw new InputException(
          name + " needs the name of a " + (name.endsWith("dir") ? "directory" : "file"));
    }
    return Path.of(text);
  }

  private static List<Path> folders(String name, String lines) {
    Map<Path, Path> distinct = new LinkedHashMap<>();
    for (String line : lines.split("\n", -1)) {
      distinct.putIfAbsent(path(name, line).toAbsolutePath().normalize(), Path.of(line));
    }
    return List.copyOf(distinct.values());
  }
}
