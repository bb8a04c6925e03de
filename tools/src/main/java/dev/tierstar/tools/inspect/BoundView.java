package dev.tierstar.tools.inspect;

import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.options.Units;
import dev.tierstar.heuristics.order.OrderingBounds;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.text.Names;
import dev.tierstar.tools.output.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Where a search's gap is: its open subproblems, what is left of each pair, its rounds and its
 * tables.
 */
public final class BoundView implements StoreView {
  /** What survives of a pair, whose sequences count from 1. */
  private record Pair(int first, int second, long cells, long gridCells) {}

  private record Round(long round, double seconds, long lowerBound, long gap) {}

  private record Held(long table, String name, String tier, long bytes) {}

  private final StoredSearch search;
  private final int listed;
  private final List<StoredSubproblem> subproblems;
  private final StoredBands bands;
  private final List<Pair> pairs;
  private final List<Round> rounds;
  private final List<Held> tables;

  /** Its text has at most so many rows in each list. */
  public BoundView(StoredSearch search, int listed) {
    if (listed < 2) {
      throw new InputException("--top is at least 2; --json gives every row");
    }
    this.search = search;
    this.listed = listed;
    this.subproblems = StoredSubproblem.of(search);

    Problem problem = search.problem;
    List<int[]> all = new ArrayList<>();
    Workers.SERIAL.forEachPair(
        subproblems.isEmpty() || problem.size() > OrderingBounds.MOST_SEQUENCES
            ? 0
            : problem.size(),
        (first, second) -> all.add(new int[] {first, second}));
    long[] cells = new long[all.size()];
    this.bands =
        new StoredBands(
            search,
            subproblems,
            all.toArray(int[][]::new),
            (pair, x, from, to) -> cells[pair] += to - from);
    this.pairs =
        all.stream()
            .map(
                pair ->
                    new Pair(
                        pair[0] + 1,
                        pair[1] + 1,
                        cells[EventCosts.index(pair[0], pair[1])],
                        (problem.length(pair[0]) + 1L) * (problem.length(pair[1]) + 1)))
            .toList();

    Map<Long, Round> byNumber = new TreeMap<>();
    search.samples().stream()
        .filter(sample -> sample.rounds() > 0)
        .forEach(
            sample ->
                byNumber.put(
                    sample.rounds(),
                    new Round(
                        sample.rounds(), sample.seconds(), sample.lowerBound(), sample.gap())));
    this.rounds = List.copyOf(byNumber.values());

    TableNames names = search.tableNames();
    this.tables =
        search.store.usage().stream()
            .filter(usage -> usage.region().isTable())
            .map(
                usage ->
                    new Held(
                        usage.region().index(),
                        names.of(usage.region()),
                        usage.tier(),
                        usage.bytes()))
            .sorted(Comparator.comparingLong(Held::bytes).reversed().thenComparingLong(Held::table))
            .toList();
  }

  @Override
  public String shows() {
    Checkpoint checkpoint = search.checkpoint;
    if (checkpoint == null || subproblems.isEmpty()) {
      return checkpoint == null
          ? "There is no bound yet."
          : "The bounds have met, so no subproblem is open.";
    }
    return "The "
        + checkpoint.heuristic()
        + " bound leaves a gap of "
        + Units.gap(checkpoint.cost(), checkpoint.lowerBound())
        + ", in "
        + subproblems.stream()
            .mapToInt(subproblem -> subproblem.lastColumn() - subproblem.firstColumn() + 1)
            .sum()
        + " of "
        + checkpoint.alignment(search.problem).columns()
        + " columns.";
  }

  @Override
  public String text() {
    return Stream.of(subproblemsText(), pairsText(), roundsText(), tablesText())
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("\n"));
  }

  @Override
  public List<Object> jsonParts() {
    record Lists(
        List<?> pieces, boolean corridorsComplete, List<?> pairs, List<?> rounds, List<?> tables) {}
    Lists lists =
        new Lists(StoredSubproblem.rows(subproblems), bands.areComplete(), pairs, rounds, tables);
    return search.checkpoint == null
        ? List.of(lists)
        : List.of(StoredSearch.Bounds.of(search.checkpoint), lists);
  }

  private String subproblemsText() {
    Table table =
        new Table("subproblem", "columns", "residues", "cost", "lower bound", "gap", "nodes");
    subproblems.stream()
        .sorted(Comparator.comparingLong(StoredSubproblem::gap).reversed())
        .limit(listed)
        .sorted(Comparator.comparingInt(StoredSubproblem::firstColumn))
        .forEach(
            subproblem ->
                table.row(
                    subproblems.indexOf(subproblem) + 1,
                    subproblem.firstColumn() + "-" + subproblem.lastColumn(),
                    subproblem.problem().lastLayer(),
                    subproblem.cost(),
                    subproblem.lowerBound(),
                    subproblem.gap(),
                    subproblem.nodes()));
    return section("open subproblems", subproblems.size(), "those with the largest gaps", table);
  }

  private String pairsText() {
    Table table = new Table("pair", "names", "cells left", "of", "share");
    List<Sequence> sequences = search.problem.sequences();
    pairs.stream()
        .sorted(Comparator.comparingLong(Pair::cells).reversed())
        .limit(listed)
        .forEach(
            pair ->
                table.row(
                    pair.first + "," + pair.second,
                    Names.brief(sequences.get(pair.first - 1).name())
                        + " "
                        + Names.brief(sequences.get(pair.second - 1).name()),
                    pair.cells,
                    pair.gridCells,
                    Table.decimal(100.0 * pair.cells / pair.gridCells, 2) + "%"));
    return section("pairs", pairs.size(), "those with the most cells in their bands", table)
        + (pairs.isEmpty() ? "" : bands.meaning() + "\n");
  }

  private String roundsText() {
    Table table = new Table("round", "time", "lower bound", "gap");
    HistoryView.thinned(rounds, listed)
        .forEach(
            round ->
                table.row(round.round, Units.duration(round.seconds), round.lowerBound, round.gap));
    return rounds.isEmpty() ? "" : "rounds: " + rounds.get(rounds.size() - 1).round + "\n" + table;
  }

  private String tablesText() {
    Table table = new Table("table", "name", "tier", "size");
    tables.stream()
        .limit(listed)
        .forEach(each -> table.row(each.table, each.name, each.tier, Units.size(each.bytes)));
    return section(
        "tables, " + Units.size(tables.stream().mapToLong(Held::bytes).sum()) + " in all",
        tables.size(),
        "the largest",
        table);
  }

  private String section(String title, int rows, String chosen, Table table) {
    return rows == 0
        ? ""
        : title + ": " + rows + (rows > listed ? "; these are " + chosen : "") + "\n" + table;
  }
}
