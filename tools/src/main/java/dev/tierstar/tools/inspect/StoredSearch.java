package dev.tierstar.tools.inspect;

import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.checkpoint.Descriptor;
import dev.tierstar.engine.checkpoint.History;
import dev.tierstar.engine.checkpoint.SavedBound;
import dev.tierstar.engine.checkpoint.StoredCosts;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.options.Units;
import dev.tierstar.engine.report.ProgressSnapshot;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchAlgorithm;
import dev.tierstar.engine.search.StoredLists;
import dev.tierstar.engine.search.StoredState;
import dev.tierstar.engine.search.StoredTables;
import dev.tierstar.engine.status.Histogram;
import dev.tierstar.engine.status.Status;
import dev.tierstar.heuristics.PageCache;
import dev.tierstar.heuristics.order.OrderingBounds;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.text.Names;
import dev.tierstar.posteriors.Posteriors;
import dev.tierstar.storage.record.Region;
import dev.tierstar.tools.output.Html;
import dev.tierstar.tools.output.Table;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The store of an alignment's search. */
public final class StoredSearch extends StoredRun {
  final Descriptor descriptor;

  /**
   * It lacks its weights if it is too large for the ordering bound, unless it was opened in full.
   * They take seconds to read, and such a family has no subproblem, band or list that needs them.
   */
  final Problem problem;

  /** Null until the search has saved its first. */
  final @Nullable Checkpoint checkpoint;

  private final @Nullable StoredLists lists;

  record Bounds(String heuristic, long cost, long lowerBound, long gap) {
    static Bounds of(Checkpoint saved) {
      return new Bounds(
          saved.heuristic().toString(),
          saved.cost(),
          saved.lowerBound(),
          saved.cost() - saved.lowerBound());
    }
  }

  private StoredSearch(
      Path directory, Descriptor descriptor, boolean running, Catalog catalog, boolean inFull) {
    super(directory, Settings.of(descriptor.options(), catalog), running);
    this.descriptor = descriptor;
    try {
      ArrayStore arrays =
          new PageCache(StoredTables.loose(), MemoryPlan.of(Optional.empty()).weights());
      Problem unweighted = descriptor.unweighted();
      boolean priced = inFull || unweighted.size() <= OrderingBounds.MOST_SEQUENCES;
      this.problem =
          priced && descriptor.packed() != null
              ? descriptor.unpacked(arrays).searched(arrays)
              : unweighted;
      this.checkpoint =
          Checkpoint.recovered(store)
              .map(
                  metadata ->
                      priced ? Checkpoint.parse(metadata, problem) : Checkpoint.unchecked(metadata))
              .orElse(null);
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
    ResumePoint point = checkpoint == null ? null : checkpoint.position();
    if (checkpoint == null || point == null) {
      this.lists = null;
    } else {
      SearchAlgorithm author =
          settings.algorithm().wrote(point)
              ? settings.algorithm()
              : catalog.create(Catalog.SWEEP, Options.NONE);
      this.lists =
          new SubproblemLists(
              problem,
              Objects.requireNonNullElse(checkpoint.stretch(), problem.stretch()),
              checkpoint,
              (subproblem, lowerBound) -> author.lists(store, subproblem, point, lowerBound));
    }
  }

  public static StoredSearch open(Path directory) {
    return open(directory, Catalog.STANDARD);
  }

  public static StoredSearch open(Path directory, Catalog catalog) {
    return open(directory, catalog, false);
  }

  static StoredSearch open(Path directory, Catalog catalog, boolean inFull) {
    return steady(
        directory,
        running ->
            new StoredSearch(
                directory, Descriptor.readPacked(directory), running, catalog, inFull));
  }

  @Override
  public StoreView bound(int listed) {
    return new BoundView(this, listed);
  }

  @Override
  boolean isFinished() {
    return checkpoint != null && checkpoint.finished();
  }

  @Override
  List<Histogram.Bin> expansions() {
    return checkpoint == null ? List.of() : checkpoint.expansions();
  }

  @Override
  Map<String, String> facts() {
    IntSummaryStatistics lengths = Arrays.stream(problem.rows().goal()).summaryStatistics();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("status", status());
    facts.put(
        "problem",
        lengths.getCount()
            + " sequences of "
            + lengths.getMin()
            + " to "
            + lengths.getMax()
            + " residues"
            + problem.blocks().map(blocks -> ", in " + blocks.all().size() + " blocks").orElse(""));
    facts.put("costs", Html.describe(problem.costs(), descriptor.packed() != null));

    if (checkpoint != null) {
      facts.put("search", settings.algorithmName() + ", " + checkpoint.heuristic() + " bound");
      facts.put("cost", Long.toString(checkpoint.cost()));
      facts.put("lower bound", Long.toString(checkpoint.lowerBound()));
      facts.put("gap", Long.toString(checkpoint.cost() - checkpoint.lowerBound()));
      facts.put("expanded", Units.count((double) checkpoint.expanded()) + " states");
      facts.put("time", Units.duration(checkpoint.seconds()));
    }
    facts.put("progress", progress());
    return facts;
  }

  @Override
  List<Object> factRecords() {
    record Input(List<String> names, List<Integer> lengths, StoredCosts costs) {}
    List<Sequence> rows = problem.rows().sequences();
    Input input =
        new Input(
            rows.stream().map(Sequence::name).toList(),
            rows.stream().map(row -> row.residues().length()).toList(),
            StoredCosts.briefly(problem.costs()));
    return checkpoint == null
        ? List.of(Map.of("problem", input))
        : List.of(
            Bounds.of(checkpoint),
            Map.of("optimal", checkpoint.cost() == checkpoint.lowerBound()),
            Map.of("algorithm", settings.algorithmName()),
            Counts.of(checkpoint),
            Map.of("problem", input));
  }

  @Override
  Map<String, String> options() {
    return settings.inEffect(problem);
  }

  @Override
  List<String> stateFields() {
    return List.of("point", "move");
  }

  @Override
  String progress() {
    if (descriptor.awaitsWeights()) {
      return ProgressSnapshot.POSTERIORS;
    } else if (checkpoint == null || checkpoint.finished()) {
      return checkpoint == null ? "starting" : "proved optimal";
    }
    String phase = Objects.requireNonNullElse(checkpoint.phase(), "building bounds");
    int subproblems =
        dual()
            .map(saved -> saved.subproblems().size())
            .orElse(checkpoint.order() == null ? 0 : checkpoint.order().subproblems().size());
    return (lists == null ? phase.replaceFirst(";.*", "") : lists.progress())
        + (subproblems == 0 ? "" : Status.Phase.subproblemsLeft(subproblems));
  }

  @Override
  String firstPhase() {
    return Posteriors.areWanted(problem.costs()) ? ProgressSnapshot.POSTERIORS : "starting";
  }

  @Override
  String contents() {
    return "the bound's tables" + searcher().map(searcher -> ", and of " + searcher).orElse("");
  }

  @Override
  TableNames tableNames() {
    return new TableNames(problem.size(), checkpoint);
  }

  /** A run makes many searches on its way. */
  @Override
  Optional<String> searcher() {
    ResumePoint point = checkpoint == null ? null : checkpoint.position();
    if (checkpoint == null || point == null) {
      return Optional.empty();
    }
    String algorithm = settings.algorithmName();
    String of =
        checkpoint.stretch() == null || checkpoint.stretch().layers() == problem.lastLayer()
            ? ""
            : " of one subproblem";
    if (point.beamWidth() > 0) {
      return Optional.of(
          "a beam"
              + of
              + ", which looks for a cheaper alignment before the "
              + algorithm
              + " search, and proves nothing");
    }
    return Optional.of(
        settings.algorithm().wrote(point)
            ? "the " + algorithm + " search" + of
            : "a trial sweep"
                + of
                + ", which measures the work of the "
                + algorithm
                + " search, and proves nothing");
  }

  @Override
  List<History.Sample> samples() {
    return checkpoint == null ? List.of() : checkpoint.samples();
  }

  /** Returns the dual decomposition, if the checkpoint has one. */
  Optional<SavedBound> dual() {
    return Optional.ofNullable(checkpoint).map(Checkpoint::dual);
  }

  @Override
  void forEachOpen(Region region, Consumer<OpenState> action) {
    forEachWaiting(
        region,
        lent ->
            action.accept(
                new OpenPoint(
                    this, new StoredState(region, lent.state(), lent.f(), lent.record().clone()))));
  }

  /** The same, with records that are only lent. */
  void forEachWaiting(Region region, Consumer<StoredState> action) {
    if (lists != null && region.kind() != Region.Kind.CLOSED && !region.isTable()) {
      lists.forEachOpen(region, action);
    }
  }

  void forEachClosed(Region region, Consumer<int[]> action) {
    if (lists != null && region.kind() == Region.Kind.CLOSED) {
      lists.forEachClosed(region, action);
    }
  }

  Optional<long[]> pathTo(StoredState state) {
    return lists == null ? Optional.empty() : lists.pathTo(state);
  }

  /** An open state of an alignment's search. */
  private record OpenPoint(StoredSearch search, StoredState stored) implements OpenState {

    @Override
    public Region region() {
      return stored.region();
    }

    @Override
    public int layer() {
      return stored.state().layer();
    }

    @Override
    public long g() {
      return stored.state().g();
    }

    @Override
    public long f() {
      return stored.f();
    }

    @Override
    public List<Object> fields() {
      return List.of(Arrays.stream(stored.state().point()).boxed().toList(), stored.move());
    }

    @Override
    public Optional<StoreView> wayThere() {
      return search
          .pathTo(stored)
          .map(
              path -> new Partial(search.searcher().orElseThrow(), search.problem.alignment(path)));
    }

    private record Partial(String searcher, Alignment alignment) implements StoreView {
      @Override
      public String shows() {
        return "This is the alignment that leads to one state of " + searcher + ".";
      }

      @Override
      public String text() {
        Table rows = new Table();
        for (int row = 0; row < alignment.rows().size(); row++) {
          rows.row(Names.of(alignment.headers().get(row)), alignment.rows().get(row));
        }
        return rows.toString();
      }

      @Override
      public List<Object> jsonParts() {
        return List.of(Map.of("alignment", alignment));
      }
    }
  }
}
