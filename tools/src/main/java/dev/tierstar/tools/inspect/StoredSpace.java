package dev.tierstar.tools.inspect;

import dev.tierstar.engine.checkpoint.History;
import dev.tierstar.engine.checkpoint.SpaceCheckpoint;
import dev.tierstar.engine.checkpoint.SpaceDescriptor;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.options.Units;
import dev.tierstar.engine.space.graph.CheckedSpace;
import dev.tierstar.engine.space.job.SpaceLists;
import dev.tierstar.engine.space.job.SpaceSettings;
import dev.tierstar.engine.space.job.SpaceTask;
import dev.tierstar.engine.status.Histogram;
import dev.tierstar.engine.status.Status;
import dev.tierstar.storage.record.Region;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The store of a state space's search. */
final class StoredSpace extends StoredRun {
  private static final Pattern CONTROLS = Pattern.compile("\\p{Cc}");

  private final SpaceDescriptor descriptor;
  private final SpaceSettings own;
  private final Function<long[], String> printer;
  private final SpaceLists lists;

  /** Null until the search has saved its first. */
  private final @Nullable SpaceCheckpoint checkpoint;

  StoredSpace(Path directory, SpaceDescriptor descriptor, boolean running) {
    super(directory, Settings.of(Options.parse(descriptor.options())), running);
    this.descriptor = descriptor;
    this.own = SpaceSettings.of(descriptor, settings);
    this.printer =
        SpaceTask.provided(descriptor)
            .<Function<long[], String>>map(space -> new CheckedSpace(space)::print)
            .orElse(CheckedSpace::hex);
    this.lists = new SpaceLists(store, own);
    this.checkpoint = store.recoveredMetadata().map(SpaceCheckpoint::parse).orElse(null);
  }

  @Override
  public StoreView bound(int listed) {
    return new StoreView() {
      @Override
      public String shows() {
        return "A state space is bounded by its own heuristic, and has no subproblems or tables.";
      }

      @Override
      public String text() {
        return "lower bound: " + facts().getOrDefault("lower bound", "none") + "\n";
      }

      @Override
      public List<Object> jsonParts() {
        return factRecords();
      }
    };
  }

  @Override
  boolean isFinished() {
    return checkpoint != null && checkpoint.finished();
  }

  @Override
  String progress() {
    return checkpoint == null ? "starting" : checkpoint.phase();
  }

  @Override
  List<History.Sample> samples() {
    return checkpoint == null ? List.of() : checkpoint.samples();
  }

  @Override
  List<Histogram.Bin> expansions() {
    return checkpoint == null ? List.of() : checkpoint.expandedByF();
  }

  @Override
  Map<String, String> facts() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("status", status());
    facts.put("space", descriptor.space());
    facts.put("start", start());
    facts.put("search", settings.algorithmName());
    if (checkpoint != null) {
      if (!checkpoint.path().isEmpty()) {
        facts.put("cost", Long.toString(checkpoint.lowerBound()));
      }
      facts.put("lower bound", Objects.toString(Status.known(checkpoint.lowerBound()), "none"));
      facts.put("expanded", Units.count((double) checkpoint.expanded()) + " states");
      facts.put("time", Units.duration(checkpoint.seconds()));
    }
    facts.put("progress", progress());
    return facts;
  }

  @Override
  List<Object> factRecords() {
    record Search(String space, String start, String algorithm) {}
    record Outcome(@Nullable Long cost, @Nullable Long lowerBound, boolean optimal) {}
    Search search = new Search(descriptor.space(), start(), settings.algorithmName());
    if (checkpoint == null) {
      return List.of(search);
    }
    boolean found = !checkpoint.path().isEmpty();
    return List.of(
        search,
        new Outcome(
            found ? checkpoint.lowerBound() : null, Status.known(checkpoint.lowerBound()), found),
        Counts.of(checkpoint));
  }

  @Override
  Map<String, String> options() {
    return own.inEffect();
  }

  @Override
  String firstPhase() {
    return "starting";
  }

  @Override
  String contents() {
    return "the search's lists";
  }

  @Override
  TableNames tableNames() {
    return new TableNames(0, null);
  }

  @Override
  Optional<String> searcher() {
    return Optional.of("the " + settings.algorithmName() + " search");
  }

  @Override
  List<String> stateFields() {
    return List.of("state");
  }

  @Override
  void forEachOpen(Region region, Consumer<OpenState> action) {
    lists.forEachOpen(region, node -> action.accept(new Waiting(region, node)));
  }

  private String start() {
    return print(descriptor.start().stream().mapToLong(Long::longValue).toArray());
  }

  /** A state takes one cell of one line, whatever its space prints. */
  private String print(long[] state) {
    return CONTROLS.matcher(printer.apply(state)).replaceAll(" ");
  }

  private final class Waiting implements OpenState {
    private final Region region;
    private final SpaceLists.Node node;

    Waiting(Region region, SpaceLists.Node node) {
      this.region = region;
      this.node = node;
    }

    @Override
    public Region region() {
      return region;
    }

    @Override
    public int layer() {
      return node.layer();
    }

    @Override
    public long g() {
      return node.g();
    }

    @Override
    public long f() {
      return node.f();
    }

    @Override
    public List<Object> fields() {
      return List.of(print(node.state()));
    }

    @Override
    public Optional<StoreView> wayThere() {
      return lists
          .pathTo(node)
          .map(path -> new Way(path.stream().map(StoredSpace.this::print).toList()));
    }
  }

  private record Way(List<String> path) implements StoreView {
    @Override
    public String shows() {
      return "These are the states that lead from the start to an open one.";
    }

    @Override
    public String text() {
      return String.join("\n", path) + "\n";
    }

    @Override
    public List<Object> jsonParts() {
      return List.of(this);
    }
  }
}
