package dev.tierstar.cli;

import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.tools.config.ConfigFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/**
 * The options that the engine takes by name. They are declared here for help and completion, and
 * handed on as typed: the engine parses them, as it does a configuration file's.
 */
final class Flags {
  private record Flag(String name, String label, String description) {}

  private static final List<Flag> SEARCH =
      List.of(
          new Flag(
              "algorithm",
              String.join("|", Catalog.STANDARD.algorithmNames()),
              "Default: auto, which is sweep."),
          new Flag(
              "heuristic",
              "auto|pairs|triples|octree|shared|order",
              "The lower bound. Default: auto, which builds better ones as they pay."),
          new Flag("upper-bound", "beam|none|deepening|COST", "What to prune by. Default: beam."),
          new Flag(
              "traceback",
              "layers|divide",
              "For sweep: divide keeps no finished layers, and solves halves again."),
          new Flag(
              "cutoff",
              "C|none",
              "For pea and pe2a: store only successors within C of a node's f."),
          new Flag(
              "hash", "zorder|sum", "For pastar: what decides a state's region. Default: zorder."),
          new Flag(
              "hash-shift",
              "N",
              "For pastar: low bits of the hash to drop. Default: 12 for zorder."),
          new Flag("regions", "N", "How finely the work is split, for each thread. Default: 4."));

  private static final List<Flag> PUZZLE_SEARCH =
      List.of(
          new Flag(
              "algorithm",
              Catalog.STANDARD.algorithmNames().stream()
                  .filter(name -> !name.equals(Catalog.SWEEP))
                  .collect(Collectors.joining("|")),
              "Default: auto, which is pe2a."),
          new Flag("upper-bound", "none|COST", "What to prune by. Default: none."),
          new Flag(
              "cutoff",
              "C|none",
              "For pea and pe2a: store only successors within C of a node's f. Default: 0."),
          new Flag(
              "regions",
              "N",
              "The hashed buckets for each thread; there are at least 64. Default: 4."));

  private static final List<Flag> RESOURCES =
      List.of(
          new Flag("threads", "N", "Default: one for each core."),
          new Flag(
              "memory",
              "SIZE",
              "For the whole process, such as 512m or 8g; at least 256m. Default: a store's last, or 70%% of the machine's."));

  private static final Flag COLD_DIR =
      new Flag(
          Settings.COLD_DIR,
          "DIR",
          "Keep the RocksDB tier here, such as on a larger disk; repeat it for several disks. A store remembers them.");

  private static final List<Flag> STORAGE =
      List.of(
          new Flag(
              "checkpoint-every",
              "TIME",
              "With a store; the first ones come sooner. Default: 60s."),
          new Flag("tiers", "LIST", "Some of ram,lmdb,rocksdb. Default: all."),
          new Flag(
              "lmdb-limit",
              "SIZE",
              "Past this in LMDB, the regions needed latest move to RocksDB. Default: 4g."),
          COLD_DIR,
          new Flag(
              "spill-at",
              "PERCENT",
              "How full the store's RAM gets before it spills. Default: 80."),
          new Flag("block-size", "SIZE", "The unit of storage. Default: 16k."),
          new Flag("compression", "none|lz4|zstd", "In RocksDB. Default: none."));

  private Flags() {}

  /** Returns the flags that a command was given, over any in a configuration file. */
  static Map<String, String> given(CommandSpec command, @Nullable Path config) {
    Map<String, String> options = config == null ? new LinkedHashMap<>() : ConfigFile.read(config);
    for (List<Flag> group : List.of(SEARCH, RESOURCES, STORAGE)) {
      for (Flag flag : group) {
        CommandLine.Model.OptionSpec option = command.findOption("--" + flag.name);
        Object value = option == null ? null : option.getValue();
        if (value != null) {
          options.put(
              flag.name,
              value instanceof String[] several ? String.join("\n", several) : value.toString());
        }
      }
    }
    return options;
  }

  /** Whether an option, such as --memory, is one that any search may be resumed with. */
  static boolean isForAnyResume(String option) {
    return option.equals("--config")
        || Stream.concat(RESOURCES.stream(), STORAGE.stream())
            .anyMatch(flag -> option.equals("--" + flag.name));
  }

  private static CommandSpec declare(CommandSpec command, List<List<Flag>> groups) {
    for (List<Flag> group : groups) {
      for (Flag flag : group) {
        List<String> words = new ArrayList<>(List.of(flag.label.split("\\|")));
        words.removeIf(word -> Character.isUpperCase(word.charAt(0)));
        boolean brief = flag.label.length() < 15;
        command.addOption(
            CommandLine.Model.OptionSpec.builder("--" + flag.name)
                .type(flag.equals(COLD_DIR) ? String[].class : String.class)
                .paramLabel(brief ? flag.label : "NAME")
                .description(
                    brief
                        ? flag.description
                        : flag.label.replace("|", ", ") + ". " + flag.description)
                .completionCandidates(words)
                .build());
      }
    }
    return command;
  }

  /** Declares every flag. */
  static final class ForAlign implements CommandLine.IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      return declare(command, List.of(SEARCH, RESOURCES, STORAGE));
    }
  }

  /** Declares those that may change between runs of one search. */
  static final class ForResume implements CommandLine.IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      return declare(command, List.of(RESOURCES, STORAGE));
    }
  }

  /** Declares those that a puzzle has a use for. */
  static final class ForPuzzle implements CommandLine.IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      return declare(command, List.of(PUZZLE_SEARCH, RESOURCES, STORAGE));
    }
  }
}
