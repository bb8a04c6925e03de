package dev.tierstar.tools.inspect;

import static java.util.Objects.requireNonNull;

import dev.tierstar.engine.status.Histogram;
import dev.tierstar.model.InputException;
import dev.tierstar.storage.record.Region;
import dev.tierstar.tools.output.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The states of a store that wait to be expanded, or some of them. */
public final class OpenStates {
  /** Which states to take. Null means any. */
  public record Filter(
      @Nullable Long leastF,
      @Nullable Long greatestF,
      @Nullable Integer layer,
      @Nullable Long region) {
    public static final Filter ANY = new Filter(null, null, null, null);

    boolean takes(OpenState stored) {
      return (leastF == null || stored.f() >= leastF)
          && (greatestF == null || stored.f() <= greatestF)
          && (layer == null || stored.layer() == layer);
    }
  }

  private static final int MOST_LISTED = 10_000;

  private final StoredRun search;
  private final Filter filter;

  public OpenStates(StoredRun search, Filter filter) {
    this.search = search;
    this.filter = filter;
  }

  /** Says whose states these are. */
  public String shows() {
    return search
        .searcher()
        .map(searcher -> "These are the open states of " + searcher + ".")
        .orElse("No state is open between searches; 'inspect bound' shows where any gap is.");
  }

  /** Returns a histogram of f, and the best few states. */
  public StoreView overview(int listed) {
    if (listed < 0 || listed > MOST_LISTED) {
      throw new InputException("--top is from 0 to " + MOST_LISTED + "; --tsv gives every state");
    }
    Histogram histogram = new Histogram(Bars.MOST);
    PriorityQueue<OpenState> best = new PriorityQueue<>(OpenState.BEST_FIRST.reversed());
    forEach(
        state -> {
          histogram.add(state.f());
          best.add(state);
          if (best.size() > listed) {
            best.remove();
          }
        });
    return new Overview(histogram.bins(), best.stream().sorted(OpenState.BEST_FIRST).toList());
  }

  /** Writes every state, a line each, as it is read. */
  public void export(Writer out) throws IOException {
    out.write(String.join("\t", columns()) + "\n");
    try {
      forEach(
          state -> {
            try {
              out.write(String.join("\t", cells(state)) + "\n");
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  /**
   * Returns what leads to the best state that is listed under some name, such as 12,10,11; or to
   * the "best" of all.
   */
  public StoreView wayTo(String name) {
    OpenState[] found = new OpenState[1];
    forEach(
        state -> {
          if ((found[0] == null || OpenState.BEST_FIRST.compare(state, found[0]) < 0)
              && (name.equals("best") || name.equals(cell(state.fields().get(0))))) {
            found[0] = state;
          }
        });
    if (found[0] == null) {
      throw new InputException(
          "no open state is at '"
              + name
              + "'; give a "
              + search.stateFields().get(0)
              + " as the frontier lists it, or 'best'");
    }
    return new Way(
        found[0],
        found[0]
            .wayThere()
            .orElseThrow(
                () ->
                    new InputException(
                        "this search has deleted the way back to that state, to save memory")));
  }

  void forEach(Consumer<OpenState> action) {
    for (Region region : search.regions()) {
      if (filter.region == null || filter.region == region.index()) {
        search.forEachOpen(
            region,
            state -> {
              if (filter.takes(state)) {
                action.accept(state);
              }
            });
      }
    }
  }

  private List<String> columns() {
    return Stream.of(List.of("region", "layer"), search.stateFields(), List.of("g", "h", "f"))
        .flatMap(List::stream)
        .toList();
  }

  /** Returns a value for each column. */
  private static List<Object> values(OpenState state) {
    List<Object> values = new ArrayList<>(List.of(state.region().toString(), state.layer()));
    values.addAll(state.fields());
    Collections.addAll(values, state.g(), state.f() - state.g(), state.f());
    return values;
  }

  private static List<String> cells(OpenState state) {
    return values(state).stream().map(OpenStates::cell).toList();
  }

  private static String cell(Object value) {
    return value instanceof List<?> numbers
        ? numbers.stream().map(String::valueOf).collect(Collectors.joining(","))
        : value.toString();
  }

  private Table table(List<OpenState> states) {
    Table table = new Table(columns().toArray(String[]::new));
    states.forEach(state -> table.row(cells(state).toArray()));
    return table;
  }

  private Map<String, Object> row(OpenState state) {
    Map<String, Object> row = new LinkedHashMap<>();
    Iterator<Object> values = values(state).iterator();
    columns().forEach(column -> row.put(column, values.next()));
    return row;
  }

  private final class Overview implements StoreView {
    private final List<Histogram.Bin> bins;
    private final List<OpenState> best;
    private final long states;

    Overview(List<Histogram.Bin> bins, List<OpenState> best) {
      this.bins = bins;
      this.best = best;
      this.states = bins.stream().mapToLong(Histogram.Bin::states).sum();
    }

    @Override
    public String shows() {
      return OpenStates.this.shows();
    }

    @Override
    public String text() {
      return states
          + " open states\n"
          + (bins.isEmpty() ? "" : "\n" + Bars.table(bins) + "\n" + table(best));
    }

    @Override
    public List<Object> jsonParts() {
      return List.of(
          Map.of("states", states),
          Map.of("histogram", bins),
          Map.of("best", best.stream().map(OpenStates.this::row).toList()));
    }
  }

  private final class Way implements StoreView {
    private final OpenState state;
    private final StoreView way;

    Way(OpenState state, StoreView way) {
      this.state = state;
      this.way = way;
    }

    @Override
    public String shows() {
      return way.shows();
    }

    @Override
    public String text() {
      return table(List.of(state)) + "\n" + way.text();
    }

    @Override
    public List<Object> jsonParts() {
      return List.of(row(state), way.json());
    }
  }
}
