package dev.tierstar.command;

import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.options.Option;
import dev.tierstar.engine.options.Option.Scope;
import dev.tierstar.engine.options.Options;
import dev.tierstar.tools.config.ConfigFile;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives commands a flag for each row of the table of options that they have a use for. */
public final class Flags {
  /** A puzzle has no sweep and no beam, and hashes its states into buckets. */
  private static final List<Option<?>> OF_PUZZLES =
      List.of(
          described(
              Option.ALGORITHM,
              Option.ALGORITHM.label().replace("|" + Catalog.SWEEP, ""),
              "Default: auto, which is pe2a."),
          described(Option.UPPER_BOUND, "none|COST", "What to prune by. Default: none."),
          described(Option.CUTOFF, Option.CUTOFF.label(), Option.CUTOFF.help() + " Default: 0."),
          described(
              Option.REGIONS,
              "N",
              "The hashed buckets for each thread; there are at least 64. Default: 4."));

  private Flags() {}

  /** Returns the options that a command was given, over any in a configuration file. */
  public static Options given(CommandSpec command, @Nullable Path config) {
    Options options = config == null ? Options.NONE : ConfigFile.read(config);
    for (Option<?> option : Option.ALL) {
      OptionSpec flag = command.findOption("--" + option.name());
      Object value = flag == null ? null : flag.getValue();
      if (value != null) {
        options =
            options.with(
                option,
                value instanceof String[] several ? String.join("\n", several) : value.toString());
      }
    }
    return options;
  }

  /** Whether a flag, such as --memory, is one that any search may be resumed with. */
  public static boolean isForAnyResume(String flag) {
    return flag.equals("--config")
        || within(Scope.RESOURCES, Scope.STORAGE)
            .anyMatch(option -> flag.equals("--" + option.name()));
  }

  private static Stream<Option<?>> within(Scope... scopes) {
    return Option.ALL.stream().filter(option -> List.of(scopes).contains(option.scope()));
  }

  private static <T> Option<T> described(Option<T> option, String label, String help) {
    return new Option<>(option.scope(), option.name(), label, null, option.parser(), help);
  }

  private static CommandSpec declare(CommandSpec command, Stream<Option<?>> options) {
    for (Option<?> option : options.toList()) {
      List<String> words =
          Stream.of(option.label().split("\\|"))
              .filter(word -> !Character.isUpperCase(word.charAt(0)))
              .toList();
      boolean brief = option.label().length() < 15;
      command.addOption(
          OptionSpec.builder("--" + option.name())
              .type(option.equals(Option.COLD_DIR) ? String[].class : String.class)
              .paramLabel(brief ? option.label() : "NAME")
              .description(
                  (brief ? "" : option.label().replace("|", ", ") + ". ")
                      + option.help()
                      + (option.standard() == null ? "" : " Default: " + option.standard() + "."))
              .completionCandidates(words)
              .build());
    }
    return command;
  }

  /** Declares every flag. */
  public static final class ForAlign implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      return declare(command, Option.ALL.stream());
    }
  }

  /** Declares all but the one that names a single algorithm. */
  public static final class ForCompare implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      return declare(command, Option.ALL.stream().filter(each -> !each.equals(Option.ALGORITHM)));
    }
  }

  /** Declares those that choose the costs. */
  public static final class ForCosts implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      return declare(command, within(Scope.COSTS));
    }
  }

  /** Declares those that may change between runs of one search. */
  public static final class ForResume implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      return declare(command, within(Scope.RESOURCES, Scope.STORAGE));
    }
  }

  /** Declares those that a puzzle has a use for. */
  public static final class ForPuzzle implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      return declare(
          command, Stream.concat(OF_PUZZLES.stream(), within(Scope.RESOURCES, Scope.STORAGE)));
    }
  }
}
