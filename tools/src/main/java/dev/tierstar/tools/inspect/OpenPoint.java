package dev.tierstar.tools.inspect;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import dev.tierstar.engine.search.StoredState;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.text.Names;
import dev.tierstar.storage.record.Region;
import dev.tierstar.tools.output.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** An open state of an alignment's search. */
record OpenPoint(StoredSearch search, StoredState stored) implements OpenState {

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
        .map(path -> new Partial(search.searcher().orElseThrow(), search.problem.alignment(path)));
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
    public JsonObject json() {
      JsonObject json = new JsonObject();
      json.add("alignment", new Gson().toJsonTree(alignment));
      return json;
    }
  }
}
