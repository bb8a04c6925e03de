package dev.tierstar.cli;

import dev.tierstar.command.Console;
import dev.tierstar.command.Flags;
import dev.tierstar.command.Interrupts;
import dev.tierstar.command.Program;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.SearchException;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.options.Option;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.options.Units;
import dev.tierstar.engine.options.UpperBound;
import dev.tierstar.engine.space.graph.CheckedSpace;
import dev.tierstar.engine.space.job.SpaceSettings;
import dev.tierstar.model.InputException;
import dev.tierstar.storage.directory.Scratch;
import dev.tierstar.storage.directory.StoreDirectory;
import dev.tierstar.tools.output.Destination;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tierstar compare}. */
@Command(
    description =
        "Run several algorithms under one heuristic (default: pairs) and one upper bound, and print their figures.",
    modelTransformer = Flags.ForCompare.class,
    footer = {
      "  tierstar compare family.fasta --preset pe2a --algorithms sweep,astar,pe2a --memory 256m",
      "  tierstar compare '8 6 7 2 5 4 3 0 1' --algorithms astar,frontier --json"
    })
final class CompareCommand implements Callable<Integer> {
  /** The search for the upper bound mostly has its best alignment long before it ends. */
  private static final Duration FOR_UPPER_BOUND = Duration.ofSeconds(5);

  @Spec private CommandSpec command;

  @Parameters(paramLabel = "INPUT", description = Subject.HELP)
  private String input;

  @CommandLine.Option(
      names = "--algorithms",
      paramLabel = "A,B",
      split = ",",
      required = true,
      description = "Any of sweep, astar, pea, sparse, pe2a, pastar and frontier.")
  private List<String> algorithms = new ArrayList<>();

  @CommandLine.Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description = "Stop each algorithm after 90s, 10m or 2h.")
  private @Nullable String timeLimit;

  @CommandLine.Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Read options from a file. Flags override it.")
  private @Nullable Path config;

  @CommandLine.Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public Integer call() throws InterruptedException {
    Options given = Flags.given(command, config);
    Subject subject = new Subject(input, given);
    List<Options> each = optionsOfEach(given, subject);
    Optional<Duration> limit = Optional.ofNullable(timeLimit).map(Units::parseDuration);
    Cancellation signal = Interrupts.watch();
    try (StoreDirectory scratch = StoreDirectory.scratchIn(Scratch.usual().local(true))) {
      Path folder = scratch.path();
      List<String> search = subject.words(folder);
      String upperBound = upperBound(given, search, limit, folder, signal);
      Comparison comparison = new Comparison();
      int status = 0;
      for (Options options : each) {
        String algorithm = Settings.of(options).algorithmName();
        if (!signal.isCancelled()) {
          Console.line("running " + algorithm + " with the upper bound " + upperBound);
          ChildRun run =
              run(search, limit, options.with(Option.UPPER_BOUND, upperBound), folder, signal);
          comparison.add(algorithm, upperBound, run);
          status = run.report() == null ? Program.FAILED : status;
        }
      }
      Destination.of(null).write(json ? comparison.json() : comparison.text());
      return status;
    } catch (IOException e) {
      throw new UncheckedIOException("cannot start a search: " + e.getMessage(), e);
    }
  }

  /** An option that only some algorithms take, such as a cutoff, goes to those. */
  private List<Options> optionsOfEach(Options given, Subject subject) {
    Options common =
        subject.puzzle == null && given.get(Option.HEURISTIC) == Heuristic.AUTO
            ? given.with(Option.HEURISTIC, Heuristic.PAIRS.toString())
            : given;
    List<Options> each = new ArrayList<>();
    for (String algorithm : algorithms) {
      Settings settings = Settings.of(common.with(Option.ALGORITHM, algorithm.strip()));
      Options own = settings.options().only(option -> settings.takes(option.name()));
      if (subject.puzzle == null) {
        settings.checkFit(own);
      } else {
        SpaceSettings.suiting(own, Catalog.STANDARD, new CheckedSpace(subject.puzzle));
      }
      each.add(own);
    }
    Settings.of(each.get(0))
        .checkFit(given.only(option -> each.stream().noneMatch(own -> own.has(option))));
    return each;
  }

  /** Unless one is given, a family's is the cost that a short run with no search options finds. */
  private static String upperBound(
      Options given,
      List<String> search,
      Optional<Duration> limit,
      Path folder,
      Cancellation signal)
      throws IOException, InterruptedException {
    if (given.has(Option.UPPER_BOUND)
        && given.get(Option.UPPER_BOUND).source() != UpperBound.Source.BEAM) {
      return given.text(Option.UPPER_BOUND);
    } else if (search.get(0).equals("puzzle")) {
      return "none";
    }
    Console.line("finding an upper bound");
    ChildRun run =
        run(
            search,
            Optional.of(Collections.min(List.of(limit.orElse(FOR_UPPER_BOUND), FOR_UPPER_BOUND))),
            given.only(option -> option.scope() != Option.Scope.SEARCH),
            folder,
            signal);
    if (run.report() == null || run.report().get("standIn").getAsBoolean()) {
      throw new SearchException("found no upper bound; give --upper-bound: " + run.message(), null);
    }
    return run.report().get("cost").getAsString();
  }

  private static ChildRun run(
      List<String> search,
      Optional<Duration> limit,
      Options options,
      Path folder,
      Cancellation signal)
      throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(search);
    limit.ifPresent(time -> words.add("--time-limit=" + time.toMillis() + "ms"));
    ChildRun run = ChildRun.of(words, options, folder, signal);
    if (run.status() == Program.BAD_USAGE) {
      throw new InputException(run.message());
    }
    return run;
  }
}
