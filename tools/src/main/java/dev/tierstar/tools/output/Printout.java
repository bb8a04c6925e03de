package dev.tierstar.tools.output;

import com.google.gson.JsonObject;
import dev.tierstar.engine.checkpoint.Json;
import java.util.List;

/** A tool's findings, which can be shown to a person or handed to a script. */
public interface Printout {
  /** Returns aligned tables. */
  String text();

  /** Returns some records or maps, whose fields together are those of its JSON. */
  List<Object> jsonParts();

  default JsonObject json() {
    JsonObject json = new JsonObject();
    jsonParts()
        .forEach(each -> Json.GSON.toJsonTree(each).getAsJsonObject().asMap().forEach(json::add));
    return json;
  }

  /** Returns one form or the other, ending with a line end. */
  default String render(boolean asJson) {
    return asJson
        ? Json.GSON.newBuilder().setPrettyPrinting().create().toJson(json()) + "\n"
        : text();
  }
}
