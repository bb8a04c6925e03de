package dev.tierstar.engine.checkpoint;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.util.Map;

/** Writes records as JSON. A field has the name of its component, unless its format has another. */
public final class Json {
  /** By record and component: the names that stores and traces use in place of the code's. */
  private static final Map<String, String> STORED_NAMES =
      Map.of(
          "Checkpoint.dual",
          "shared",
          "SavedBound.subproblems",
          "pieces",
          "SavedDuals.bands",
          "corridors",
          "SavedSubproblem.cutoff",
          "ceiling",
          "SavedSubproblem.duals",
          "shares",
          "SavedProof.subproblems",
          "pieces",
          "Subproblem.nodes",
          "cases",
          "Line.subproblem",
          "piece");

  public static final Gson GSON =
      new GsonBuilder()
          .setFieldNamingStrategy(
              field ->
                  STORED_NAMES.getOrDefault(
                      field.getDeclaringClass().getSimpleName() + "." + field.getName(),
                      field.getName()))
          .disableHtmlEscaping()
          .create();

  private Json() {}

  /** A null component is left out. */
  public static String of(Object record) {
    return GSON.toJson(record);
  }
}
