package dev.tierstar.tools.output;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;

/** A tool's findings, which can be shown to a person or handed to a script. */
public interface Printout {
  /** Returns aligned tables. */
  String text();

  JsonObject json();

  /** Returns one form or the other, ending with a line end. */
  default String render(boolean asJson) {
    return asJson
        ? new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(json()) + "\n"
        : text();
  }
}
