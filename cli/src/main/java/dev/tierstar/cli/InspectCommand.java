package dev.tierstar.cli;

import dev.tierstar.command.Console;
import dev.tierstar.command.Program;
import dev.tierstar.model.InputException;
import dev.tierstar.tools.inspect.HistoryView;
import dev.tierstar.tools.inspect.OpenStates;
import dev.tierstar.tools.inspect.RegionListing;
import dev.tierstar.tools.inspect.ReportPage;
import dev.tierstar.tools.inspect.StoreView;
import dev.tierstar.tools.inspect.StoredRun;
import dev.tierstar.tools.inspect.Summary;
import dev.tierstar.tools.inspect.Verification;
import dev.tierstar.tools.output.Destination;
import dev.tierstar.tools.output.Printout;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tierstar inspect}. */
@Command(
    description = "Look inside a store, as of its last checkpoint. Safe while its search runs.",
    subcommands = {
      InspectCommand.OfSummary.class,
      InspectCommand.OfBound.class,
      InspectCommand.OfHistory.class,
      InspectCommand.OfRegions.class,
      InspectCommand.OfFrontier.class,
      InspectCommand.Verify.class,
      InspectCommand.Report.class
    },
    footer = {
      "  tierstar inspect summary run",
      "  tierstar inspect bound run --top 30",
      "  tierstar inspect history run --tsv -o history.tsv",
      "  tierstar inspect regions run --tier rocksdb --sort bytes",
      "  tierstar inspect frontier run --state best",
      "  tierstar inspect report run --pair 1,3 -o run.html"
    })
final class InspectCommand {
  /** Whether this command's arguments name a folder, and no view of it. */
  static boolean lacksView(List<String> words) {
    Set<String> views = new CommandLine(new InspectCommand()).getSubcommands().keySet();
    return words.stream().noneMatch(views::contains)
        && words.stream().anyMatch(word -> new File(word).isDirectory());
  }

  /** What every view takes. */
  abstract static class Look implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "A search's --store.")
    Path directory;

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Option(
        names = {"-o", "--output"},
        paramLabel = "FILE",
        description = "Write here, and not to standard output.")
    @Nullable Path output;

    /** Writes what a view makes of the store, and returns the status. */
    final int show(Function<StoredRun, Destination.Content> view) {
      Destination destination = Destination.of(output);
      try (StoredRun search = StoredRun.of(directory)) {
        destination.write(view.apply(search));
      }
      return 0;
    }

    final Destination.Content content(Printout printout) {
      return out -> out.write(printout.render(json));
    }

    final Destination.Content content(StoredRun search, StoreView view) {
      return content(search.captioned(view));
    }
  }

  @Command(
      name = "summary",
      description = "The problem, settings, bounds, progress, and size of each list.")
  static final class OfSummary extends Look {
    @Override
    public Integer call() {
      return show(search -> content(search, new Summary(search)));
    }
  }

  @Command(
      name = "bound",
      description =
          "Where the gap is: the open subproblems, what survives of each pair, the rounds and the tables.")
  static final class OfBound extends Look {
    @Option(
        names = "--top",
        paramLabel = "N",
        description = "The most rows in each list; --json has all. Default: 10.")
    private int top = 10;

    @Override
    public Integer call() {
      return show(search -> content(search, search.bound(top)));
    }
  }

  @Command(
      name = "history",
      description =
          "The bounds, the states expanded, and each tier's bytes and traffic, over time.")
  static final class OfHistory extends Look {
    @Option(names = "--tsv", description = "Export every sample, a line each.")
    private boolean tsv;

    @Option(names = "--by-f", description = "With --tsv: export the states expanded for each f.")
    private boolean byF;

    @Override
    public Integer call() {
      if (tsv ? json : byF) {
        throw new InputException(tsv ? "--tsv does not go with --json" : "--by-f needs --tsv");
      }
      return show(
          search -> {
            HistoryView history = new HistoryView(search);
            return tsv
                ? out -> out.write(byF ? history.byFAsTsv() : history.samplesAsTsv())
                : content(search, history);
          });
    }
  }

  @Command(name = "regions", description = "Each region's list, tier, size, key range and f range.")
  static final class OfRegions extends Look {
    @Option(
        names = "--sort",
        paramLabel = "BY",
        description = "${COMPLETION-CANDIDATES}. Default: region.")
    private RegionListing.Order order = RegionListing.Order.REGION;

    @Option(
        names = "--tier",
        paramLabel = "TIER",
        description = "Only what is in lmdb, or in rocksdb.")
    private @Nullable String tier;

    @Override
    public Integer call() {
      return show(search -> content(search, new RegionListing(search, order, tier)));
    }
  }

  @Command(
      name = "frontier",
      description = "The open states: a histogram of f, and the best of them.")
  static final class OfFrontier extends Look {
    @Option(
        names = "--top",
        paramLabel = "N",
        description = "How many states to list. Default: 10.")
    private int top = 10;

    @Option(names = "--min-f", paramLabel = "F", description = "Only states with at least this f.")
    private @Nullable Long leastF;

    @Option(names = "--max-f", paramLabel = "F", description = "Only states with at most this f.")
    private @Nullable Long greatestF;

    @Option(
        names = "--layer",
        paramLabel = "N",
        description = "Only states whose positions add up to this.")
    private @Nullable Integer layer;

    @Option(
        names = "--region",
        paramLabel = "N",
        description = "Only states of the regions with this number.")
    private @Nullable Long region;

    @Option(names = "--tsv", description = "Export every state, a line each.")
    private boolean tsv;

    @Option(
        names = "--state",
        paramLabel = "POINT|best",
        description = "Show the partial alignment, or the path, that leads to one state.")
    private @Nullable String state;

    @Override
    public Integer call() {
      if (tsv && (json || state != null)) {
        throw new InputException("--tsv goes with neither --json nor --state");
      }
      return show(
          search -> {
            OpenStates states =
                new OpenStates(search, new OpenStates.Filter(leastF, greatestF, layer, region));
            if (tsv) {
              Console.line(states.shows() + " " + search.moment());
              return states::export;
            }
            return content(search, state == null ? states.overview(top) : states.wayTo(state));
          });
    }
  }

  @Command(
      name = "verify",
      description = "Check every checksum, sort order and manifest entry. Status 1 if any fails.")
  static final class Verify extends Look {
    @Override
    public Integer call() {
      Destination destination = Destination.of(output);
      Verification verification = Verification.of(directory);
      destination.write(content(verification));
      return verification.faults().isEmpty() ? 0 : Program.FAILED;
    }
  }

  @Command(
      name = "report",
      description =
          "One page of figures: the gap, the subproblems, the band, the states and the tiers.")
  static final class Report extends Look {
    @Option(
        names = "--pair",
        paramLabel = "I,J",
        description = "The sequences of the maps, from 1. Default: 1,2.")
    private String pair = "1,2";

    @Override
    public Integer call() {
      if (!pair.matches("\\d{1,4},\\d{1,4}")) {
        throw new InputException("--pair takes two numbers, as in 1,2");
      }
      int comma = pair.indexOf(',');
      return show(
          search -> {
            ReportPage page =
                new ReportPage(
                    search,
                    Integer.parseInt(pair.substring(0, comma)),
                    Integer.parseInt(pair.substring(comma + 1)));
            return json ? content(search, page) : content(page);
          });
    }
  }
}
