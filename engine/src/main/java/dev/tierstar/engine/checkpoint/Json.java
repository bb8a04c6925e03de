package dev.tierstar.engine.checkpoint;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;

/** Writes records as JSON. The names of their components are the names of its fields. */
public final class Json {
  public static final Gson GSON = new GsonBuilder().disableHtmlEscaping().create();

  private Json() {}

  /** A null component is left out. */
  public static String of(Object record) {
    return GSON.toJson(record);
  }
}
