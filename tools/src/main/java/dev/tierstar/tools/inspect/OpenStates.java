package dev.tierstar.tools.inspect;

import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import dev.tierstar.engine.search.StoredState;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.InputException;
import dev.tierstar.model.text.Names;
import dev.tierstar.storage.record.Region;
import dev.tierstar.tools.output.Printout;
import dev.tierstar.tools.output.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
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

    boolean takes(StoredState stored) {
      return (leastF == null || stored.f() >= leastF)
          && (greatestF == null || stored.f() <= greatestF)
          && (layer == null || stored.state().layer() == layer);
    }
  }

  private record Row(
      String region, int layer, List<Integer> point, String move, long g, long h, long f) {}

  private static final int BAR = 40;
  private static final int MOST_LISTED = 10_000;

  private final StoredSearch search;
  private final Filter filter;

  public OpenStates(StoredSearch search, Filter filter) {
    this.search = search;
    this.filter = filter;
  }

  /** Returns a histogram of f, and the best few states. */
  public Printout overview(int listed) {
    if (listed < 0 || listed > MOST_LISTED) {
      throw new InputException("--top is from 0 to " + MOST_LISTED + "; --tsv gives every state");
    }
    Histogram histogram = new Histogram();
    PriorityQueue<StoredState> best = new PriorityQueue<>(StoredState.BEST_FIRST.reversed());
    forEach(
        state -> {
          histogram.add(state.f());
          best.add(state);
          if (best.size() > listed) {
            best.remove();
          }
        });
    return new Overview(histogram.bins(), best.stream().sorted(StoredState.BEST_FIRST).toList());
  }

  /** Writes every state, a line each, as it is read. */
  public void export(Writer out) throws IOException {
    out.write("region\tlayer\tpoint\tmove\tg\th\tf\n");
    try {
      forEach(
          s -> {
            try {
              out.write(
                  s.region()
                      + "\t"
                      + s.state().layer()
                      + "\t"
                      + s.point()
                      + "\t"
                      + s.move()
                      + "\t"
                      + s.state().g()
                      + "\t"
                      + s.h()
                      + "\t"
                      + s.f()
                      + "\n");
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  /** Returns the alignment that leads to the best state at a point such as 12,10,11, or "best". */
  public Printout partialAlignment(String point) {
    StoredState[] found = new StoredState[1];
    forEach(
        state -> {
          if ((found[0] == null || StoredState.BEST_FIRST.compare(state, found[0]) < 0)
              && (point.equals("best") || point.equals(state.point()))) {
            found[0] =
                new StoredState(state.region(), state.state(), state.f(), state.record().clone());
          }
        });
    if (found[0] == null) {
      throw new InputException(
          "no open state is at '" + point + "'; give a point as the frontier lists it, or 'best'");
    }
    long[] path =
        search
            .pathTo(found[0])
            .orElseThrow(
                () ->
                    new InputException(
                        "this search has deleted the way back to that state, to save memory"));
    return new Partial(found[0], search.problem.alignment(path));
  }

  void forEach(Consumer<StoredState> action) {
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

  private static Table table(List<StoredState> states) {
    Table table = new Table("region", "layer", "point", "move", "g", "h", "f");
    states.forEach(
        s ->
            table.row(
                s.region(), s.state().layer(), s.point(), s.move(), s.state().g(), s.h(), s.f()));
    return table;
  }

  private static Row row(StoredState s) {
    return new Row(
        s.region().toString(),
        s.state().layer(),
        Arrays.stream(s.state().point()).boxed().toList(),
        s.move(),
        s.state().g(),
        s.h(),
        s.f());
  }

  private record Overview(List<Histogram.Bin> bins, List<StoredState> best) implements Printout {
    long states() {
      return bins.stream().mapToLong(Histogram.Bin::states).sum();
    }

    @Override
    public String text() {
      long tallest = bins.stream().mapToLong(Histogram.Bin::states).max().orElse(1);
      Table bars = new Table("f from", "to", "states", "");
      bins.forEach(
          bin ->
              bars.row(
                  bin.from(),
                  bin.to(),
                  bin.states(),
                  "#".repeat((int) Math.ceil((double) BAR * bin.states() / tallest))));
      return states() + " open states\n" + (bins.isEmpty() ? "" : "\n" + bars + "\n" + table(best));
    }

    @Override
    public JsonObject json() {
      JsonObject json = new JsonObject();
      json.addProperty("states", states());
      json.add("histogram", new Gson().toJsonTree(bins));
      json.add("best", new Gson().toJsonTree(best.stream().map(OpenStates::row).toList()));
      return json;
    }
  }

  private record Partial(StoredState state, Alignment alignment) implements Printout {
    @Override
    public String text() {
      Table rows = new Table();
      for (int row = 0; row < alignment.rows().size(); row++) {
        rows.row(Names.of(alignment.headers().get(row)), alignment.rows().get(row));
      }
      return table(List.of(state)) + "\n" + rows;
    }

    @Override
    public JsonObject json() {
      JsonObject json = new Gson().toJsonTree(row(state)).getAsJsonObject();
      json.add("alignment", new Gson().toJsonTree(alignment));
      return json;
    }
  }
}
